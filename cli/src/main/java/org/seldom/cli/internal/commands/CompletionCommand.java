package org.seldom.cli.internal.commands;

import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import picocli.AutoComplete;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** {@code seldom completion}. */
@Command(
    name = "completion",
    description = "Print a completion script for bash or zsh.",
    footer = {"", "To use it: source <(seldom completion)"})
final class CompletionCommand implements Runnable {
  private static final List<String> SHELLS = List.of("bash", "zsh");

  private final Terminal terminal;

  @Spec private @Nullable CommandSpec spec;

  @Parameters(
      arity = "0..1",
      paramLabel = "SHELL",
      completionCandidates = Shells.class,
      description = "bash or zsh; one script serves both.")
  private String shell = "bash";

  /** The names, for completion. */
  static final class Shells implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return SHELLS.iterator();
    }
  }

  CompletionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (!SHELLS.contains(shell)) {
      throw new InputException(Names.unknown("shell", shell, SHELLS));
    }
    terminal.print(AutoComplete.bash("seldom", Objects.requireNonNull(spec).root().commandLine()));
  }
}
