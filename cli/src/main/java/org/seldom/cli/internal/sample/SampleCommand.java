package org.seldom.cli.internal.sample;

import org.seldom.cli.internal.terminal.Terminal;
import picocli.CommandLine;
import picocli.CommandLine.Command;

/** {@code seldom sample}, which only holds the kinds of sample. */
@Command(
    name = "sample",
    description = "Draw Bernoulli variables given their sum, or pairs of lifetimes.",
    synopsisSubcommandLabel = "COMMAND")
public final class SampleCommand {
  private SampleCommand() {}

  public static CommandLine withSubcommands(Terminal terminal) {
    return new CommandLine(new SampleCommand())
        .addSubcommand(new SampleFixedSumCommand(terminal))
        .addSubcommand(new SampleSequenceCommand(terminal))
        .addSubcommand(new SampleBecCommand(terminal));
  }
}
