package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import org.seldom.input.Node;

/**
 * The variance × time of {@code auto} without its pilot, beside another build's. They take turns.
 */
final class Efficiency {
  private static final int TURNS = 7;

  private Efficiency() {}

  static void run(List<String> arguments) throws IOException, InterruptedException {
    if (arguments.size() != 1) {
      throw new IllegalArgumentException("give the launcher of another build of Seldom");
    }
    System.out.printf(
        "| Study | The other build's variance × time over ours, median of %d |%n|---|--:|%n",
        TURNS);
    for (KnownStudy known : KnownStudy.HEADLINE) {
      String file = Processes.file(".yaml", known.text() + "\nestimators: auto\ntime-limit: 3s");
      double[] ratios = new double[TURNS];
      for (int turn = 0; turn < TURNS; turn++) {
        ratios[turn] = measure(arguments.get(0), file) / measure(Processes.seldom().get(0), file);
      }
      System.out.printf("| %s | %.2f |%n", known.name(), Median.of(ratios));
    }
  }

  private static double measure(String launcher, String study)
      throws IOException, InterruptedException {
    String json =
        Processes.run(
                List.of(
                    launcher, "run", study, "--threads", "1", "--seed", "1", "--format", "json"),
                600)
            .orElseThrow(() -> new IllegalArgumentException(launcher + " did not run the study"))
            .output();
    Node row = Node.parse(json, launcher, Path.of("")).require("results").items().get(0);
    return row.require("variance_per_run").asDouble()
        * row.require("seconds").asDouble()
        / row.require("runs").asDouble();
  }
}
