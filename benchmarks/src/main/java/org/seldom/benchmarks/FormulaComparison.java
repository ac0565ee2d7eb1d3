package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.seldom.framework.Study;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Node;

/** A {@code raw} run of a formula problem against one of the same model in Java, on one thread. */
public final class FormulaComparison {
  private static final int ROUNDS = 7;
  private static final double SECONDS = 0.2;

  private FormulaComparison() {}

  static void run() throws IOException, InterruptedException {
    System.out.println(
        "| Model | Java, ns a run | Formulas, ns a run | Formulas over Java |\n|---|--:|--:|--:|");
    for (int i = 0; i < HandwrittenModel.ALL.size(); i++) {
      Processes.fork(FormulaComparison.class, Integer.toString(i));
    }
  }

  /** Prints the row of one model. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    HandwrittenModel model = HandwrittenModel.ALL.get(Integer.parseInt(args[0]));
    Study formulas =
        Study.of(
            Node.parse(
                "problem: {type: formula, " + model.keys() + "}", model.name(), Path.of(".")));
    List<Timed> byHand = new ArrayList<>();
    List<Timed> compiled = new ArrayList<>();
    for (int round = -2; round < ROUNDS; round++) {
      Timed java =
          Timed.of(
                  Study.of(Node.of(Map.of("seed", 100 + round))),
                  "raw",
                  SECONDS,
                  1,
                  binder -> binder.bind(Problem.class).toInstance(model))
              .orElseThrow();
      Timed ours = Timed.of(formulas.with("seed", 200 + round), "raw", SECONDS, 1).orElseThrow();
      if (Math.abs(java.estimate() - ours.estimate())
          > 5.5 * Math.hypot(java.standardError(), ours.standardError())) {
        throw new IllegalStateException(model.name() + ": " + java + " disagrees with " + ours);
      }
      if (round >= 0) {
        byHand.add(java);
        compiled.add(ours);
      }
    }
    System.out.printf(
        "| %s | %.1f | %.1f | %.2f× |%n",
        model.name(),
        Timed.median(byHand, Timed::nanosPerRun),
        Timed.median(compiled, Timed::nanosPerRun),
        Median.of(
            IntStream.range(0, ROUNDS)
                .mapToDouble(i -> compiled.get(i).nanosPerRun() / byHand.get(i).nanosPerRun())
                .toArray()));
  }
}
