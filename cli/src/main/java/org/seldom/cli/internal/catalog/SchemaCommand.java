package org.seldom.cli.internal.catalog;

import java.util.Map;
import org.seldom.cli.internal.options.PluginOptions;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.Catalog;
import org.seldom.framework.internal.text.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code seldom schema}. */
@Command(name = "schema", description = "Print a JSON Schema for study files, for an editor.")
public final class SchemaCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private PluginOptions plugins = new PluginOptions();

  public SchemaCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    Map<String, Object> schema = StudySchema.of(plugins.injector().getInstance(Catalog.class));
    OutputFile.print(out -> Json.write(schema, out), terminal);
  }
}
