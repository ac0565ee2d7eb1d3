package org.seldom.cli.internal.sample;

import java.util.random.RandomGenerator;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.internal.text.Csv;
import org.seldom.samplers.ExponentialConditionals;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom sample bec}. */
@Command(
    name = "bec",
    description =
        "Draw pairs with exponential conditionals, of density proportional to exp(-βx - γy - δβγxy). A line a draw: x,y.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class SampleBecCommand implements Runnable {
  private final Terminal terminal;

  @Option(names = "--beta", paramLabel = "RATE", order = 1, description = "Above 0. Default: 1.")
  private String beta = "1";

  @Option(names = "--gamma", paramLabel = "RATE", order = 2, description = "Above 0. Default: 1.")
  private String gamma = "1";

  @Option(
      names = "--delta",
      paramLabel = "NUMBER",
      required = true,
      order = 3,
      description = "The dependence, from 0 for none.")
  private String delta = "";

  @Mixin private DrawOptions drawing = new DrawOptions();

  SampleBecCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    long draws = drawing.draws();
    ExponentialConditionals law =
        Arguments.checkedBy(
            () ->
                ExponentialConditionals.of(
                    Arguments.value("--beta", beta).asDouble(),
                    Arguments.value("--gamma", gamma).asDouble(),
                    Arguments.value("--delta", delta).asDouble()));
    RandomGenerator random = drawing.random(terminal);
    double[] pair = new double[2];
    OutputFile.print(
        out -> {
          for (long draw = 0; draw < draws; draw++) {
            law.draw(random, pair);
            out.write(Csv.cell(pair[0]) + "," + Csv.cell(pair[1]) + "\n");
          }
        },
        terminal);
  }
}
