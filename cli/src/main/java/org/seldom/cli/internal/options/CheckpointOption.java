package org.seldom.cli.internal.options;

import com.google.inject.Module;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.CheckpointFile;
import org.seldom.framework.Study;
import picocli.CommandLine.Option;

/** The option {@code --checkpoint}. Without it, each method here does nothing. */
public final class CheckpointOption {
  @Option(
      names = "--checkpoint",
      paramLabel = "FILE",
      order = 31,
      description = "Save the work in this file as it goes, and go on from it if it exists.")
  private @Nullable Path file;

  private @Nullable CheckpointFile opened;

  /** Takes the file, and returns the study to run: one without a seed gets the saved one. */
  public Study open(Study study, UnaryOperator<Path> naming, Terminal terminal) {
    if (file == null) {
      return study;
    }
    opened =
        CheckpointFile.open(naming.apply(file), study, note -> terminal.tell("seldom: " + note));
    return opened.study();
  }

  public List<Module> modules() {
    return opened == null ? List.of() : List.of(opened);
  }

  public Optional<Path> file() {
    return Optional.ofNullable(file);
  }

  /** Saves for the last time. Further calls do nothing. */
  public void close() {
    if (opened != null) {
      opened.close();
      opened = null;
    }
  }
}
