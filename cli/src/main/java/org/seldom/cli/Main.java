package org.seldom.cli;

import com.google.inject.Module;
import java.util.List;
import org.seldom.cli.internal.commands.SeldomCommand;
import org.seldom.cli.internal.terminal.Terminal;

/** The {@code seldom} command. */
public final class Main {
  private Main() {}

  /** Runs a command and exits with its status. */
  public static void main(String[] args) {
    preferQuickStart();
    Runnable warmedUp = args.length > 0 && args[0].equals("run") ? WarmUp.start() : () -> {};
    System.exit(new SeldomCommand(Terminal.system(), List.of()).execute(warmedUp, args));
  }

  /**
   * Runs a command on the standard streams.
   *
   * @param overrides bindings that replace the command's own, such as another {@code
   *     BlockExecutor}. They can inject {@code @Named("plugins") List<Path>}, the plug-in jars
   * @return the exit status
   */
  public static int run(String[] args, Module... overrides) {
    return new SeldomCommand(Terminal.system(), List.of(overrides)).execute(args);
  }

  /** Turns off what the libraries would spend start-up time on, and Seldom does not use. */
  static void preferQuickStart() {
    System.getProperties().putIfAbsent("guice_bytecode_gen_option", "DISABLED");
    System.getProperties().putIfAbsent("guice_include_stack_traces", "OFF");
    System.getProperties().putIfAbsent("picocli.converters.excludes", "java\\.(sql|time)\\..*");
    System.getProperties().putIfAbsent("picocli.disable.closures", "true");
  }
}
