package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.problem.Problem;

/**
 * The calls of a model that 10% takes, beside OpenTURNS, on a folder of formula studies. Both sides
 * get an {@link OpaqueModel}.
 */
final class CallComparison {
  private static final int SEEDS = 200;

  private CallComparison() {}

  static void run(List<String> arguments) throws IOException, InterruptedException {
    List<Path> files = Processes.models(arguments, ".yaml");
    Optional<OpenTurns> openTurns = OpenTurns.find();
    System.out.println(
        "| Study | Seldom's calls | Hold | Error at 500 calls | Hold | FORM and sampling | Hold | Subset sampling | Hold |\n|---"
            + "|--:".repeat(8)
            + "|");
    for (Path file : files) {
      Study study =
          Study.of(Study.read(file).definition().without("runs").without("precision"))
              .with("estimators", "auto");
      StudyResult answer = Seldom.run(study.with("precision", "0.1%").with("time-limit", "3s"));
      double truth = answer.estimate("auto").value();
      List<String> cells = new ArrayList<>(List.of(file.getFileName().toString()));
      cells.add(
          trial(
                  study.with("calls", 3000).with("precision", "10%"),
                  truth,
                  row ->
                      (double) row.calls().orElseThrow()
                          * Math.max(1, Math.pow(percent(row) / 10, 2)))
              .cells());
      cells.add(
          trial(study.with("calls", 500), truth, CallComparison::percent)
              .cells()
              .replaceFirst(" ", "% "));
      for (String method : List.of("form", "subset")) {
        cells.add(
            openTurns.isEmpty()
                ? "none | "
                : openTurns
                    .get()
                    .run(answer, method, SEEDS)
                    .map(OpenTurns.Trial::cells)
                    .orElse("none | "));
      }
      System.out.println("| " + String.join(" | ", cells) + " |");
    }
  }

  private static double percent(Result row) {
    Estimate estimate = row.estimate();
    return estimate.value() > 0 ? 100 * estimate.standardError() / estimate.value() : 100;
  }

  private static OpenTurns.Trial trial(Study study, double truth, ToDoubleFunction<Result> cost) {
    Problem model = OpaqueModel.of(study.definition().require("problem"));
    Study unbound = Study.of(study.definition().without("problem"));
    List<Result> rows =
        IntStream.range(0, SEEDS)
            .parallel()
            .mapToObj(
                seed ->
                    Seldom.run(
                            unbound.with("seed", seed),
                            binder -> binder.bind(Problem.class).toInstance(model))
                        .results()
                        .get(0))
            .toList();
    return new OpenTurns.Trial(
        Median.of(rows.stream().mapToDouble(cost).toArray()),
        (int)
            rows.stream()
                .map(Result::estimate)
                .filter(made -> made.low() <= truth && truth <= made.high())
                .count(),
        SEEDS);
  }
}
