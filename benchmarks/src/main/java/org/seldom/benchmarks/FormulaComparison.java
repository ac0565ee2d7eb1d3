package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.IntStream;
import org.seldom.framework.Catalog;
import org.seldom.framework.Seldom;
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

  private static Timed timed(Problem problem, int seed) {
    return Timed.of(
            Study.of(Node.of(Map.of("seed", seed))),
            "raw",
            SECONDS,
            1,
            binder -> binder.bind(Problem.class).toInstance(problem))
        .orElseThrow();
  }

  /** Prints the row of one model. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    HandwrittenModel model = HandwrittenModel.ALL.get(Integer.parseInt(args[0]));
    // Made once, so that both sides are timed after Java has compiled them.
    Problem formulas =
        Seldom.injector()
            .getInstance(Catalog.class)
            .problem(
                Node.parse("{type: formula, " + model.keys() + "}", model.name(), Path.of(".")),
                warning -> {});
    List<Timed> byHand = new ArrayList<>();
    List<Timed> compiled = new ArrayList<>();
    for (int round = -2; round < ROUNDS; round++) {
      Timed java = timed(model, 100 + round);
      Timed ours = timed(formulas, 200 + round);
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
