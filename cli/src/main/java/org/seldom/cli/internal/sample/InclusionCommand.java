package org.seldom.cli.internal.sample;

import java.io.IOException;
import java.io.Writer;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.terminal.OutputFile;
import org.seldom.cli.internal.terminal.Terminal;
import org.seldom.framework.internal.text.Csv;
import org.seldom.samplers.Inclusion;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code seldom inclusion}. */
@Command(
    name = "inclusion",
    description = "Compute the inclusion probabilities of 'sample fixed-sum', as CSV.",
    sortOptions = false,
    abbreviateSynopsis = true)
public final class InclusionCommand implements Runnable {
  private final Terminal terminal;

  @Mixin private UnitOptions units = new UnitOptions();

  @Option(
      names = "--sum",
      paramLabel = "S",
      required = true,
      order = 10,
      description = "The units in a draw.")
  private String sum = "";

  @Option(
      names = "--joint",
      order = 11,
      description = "Give the matrix of second-order inclusion probabilities.")
  private boolean joint;

  public InclusionCommand(Terminal terminal) {
    this.terminal = terminal;
  }

  @Override
  public void run() {
    int ones = (int) Arguments.count("--sum", sum, 0, Integer.MAX_VALUE);
    Frame frame = units.read(terminal::warn);
    double[] working = frame.working(ones);
    if (joint) {
      Inclusion design = Arguments.checkedBy(() -> Inclusion.of(working, ones));
      OutputFile.print(out -> writeMatrix(frame, design, out), terminal);
    } else {
      double[] inclusion = frame.inclusion(ones);
      OutputFile.print(out -> writeUnits(frame, inclusion, working, out), terminal);
    }
  }

  private static void writeUnits(Frame frame, double[] inclusion, double[] working, Writer out)
      throws IOException {
    out.write("unit,inclusion,working\n");
    for (int i = 0; i < frame.size(); i++) {
      out.write(frame.name(i) + "," + Csv.cell(inclusion[i]) + "," + Csv.cell(working[i]) + "\n");
    }
  }

  /** Row by row, so that memory does not grow with the square of the units. */
  private static void writeMatrix(Frame frame, Inclusion design, Writer out) throws IOException {
    boolean labelled = !frame.ids().isEmpty();
    if (labelled) {
      out.write("unit," + String.join(",", frame.ids()) + "\n");
    }
    for (int i = 0; i < frame.size(); i++) {
      out.write(labelled ? frame.name(i) + "," : "");
      for (int j = 0; j < frame.size(); j++) {
        // One order for both halves makes the matrix symmetric to the last digit.
        out.write(Csv.cell(design.secondOrder(Math.max(i, j), Math.min(i, j))));
        out.write(j == frame.size() - 1 ? '\n' : ',');
      }
    }
  }
}
