package org.seldom.cli.internal.sample;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.samplers.HusebySequences;
import org.seldom.samplers.SequenceSampler;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom sample sequence}. */
@Command(
    name = "sequence",
    description =
        "Draw for every sum at once. A line a draw: a permutation whose first s entries are a draw with sum s.",
    sortOptions = false,
    abbreviateSynopsis = true)
final class SampleSequenceCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private UnitOptions units = new UnitOptions();
  @Mixin private DrawOptions drawing = new DrawOptions();

  @Option(
      names = "--sum",
      paramLabel = "S",
      order = 10,
      description = "With --sizes: the sum at which inclusion is proportional to size. Default: 1.")
  private @Nullable String sum;

  @Option(
      names = "--method",
      paramLabel = "NAME",
      order = 11,
      description = "sequential, which is direct for every sum at once.")
  private String method = "sequential";

  SampleSequenceCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    if (!Names.same(method, "sequential") && !Names.same(method, "direct")) {
      throw Arguments.value("--method", method)
          .error(
              Names.quote(method)
                  + " does not draw sequences; use sequential, or 'sample fixed-sum'");
    }
    long draws = drawing.draws();
    Frame frame = units.read(terminal::warn);
    if (sum != null && !frame.bySize()) {
      throw new InputException(
          "a sequence serves every sum; remove --sum, or use 'sample fixed-sum'");
    }
    double[] working =
        sum == null
            ? frame.working()
            : frame.working((int) Arguments.count("--sum", sum, 0, Integer.MAX_VALUE));
    SequenceSampler sampler = Arguments.checkedBy(() -> HusebySequences.of(working)).newSampler();
    RandomGenerator random = drawing.random(terminal);
    if (sum == null && frame.bySize()) {
      terminal.warn(
          "inclusion is proportional to size for the first entry, and only roughly for more; --sum S makes it so for the first S");
    }
    int[] order = new int[frame.size()];
    OutputFile.print(
        out -> {
          for (long draw = 0; draw < draws; draw++) {
            sampler.draw(random, order);
            frame.writeLine(order, out);
          }
        },
        terminal);
  }
}
