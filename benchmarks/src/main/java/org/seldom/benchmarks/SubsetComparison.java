package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;

/**
 * The time to 1% of {@code auto} and of OpenTURNS's subset sampling, on a folder of formula
 * studies.
 */
final class SubsetComparison {
  private static final int ROUNDS = 3;
  private static final int PEER_SECONDS = 3;

  private SubsetComparison() {}

  static void run(List<String> arguments) throws IOException, InterruptedException {
    List<Path> files = Processes.models(arguments, ".yaml");
    Optional<OpenTurns> openTurns = OpenTurns.find();
    System.out.println(
        "| Study | Seldom, s | OpenTURNS, s | Ratio | Its 95% intervals that hold |\n|---|--:|--:|--:|--:|");
    List<Double> ratios = new ArrayList<>();
    int held = 0;
    int intervals = 0;
    for (Path file : files) {
      Study study = Study.read(file).with("estimators", "auto").with("time-limit", "20s");
      if (!study.definition().require("problem").require("type").text().equals("formula")) {
        continue;
      }
      // This run warms the code, and its answer is what the peer's intervals are held against.
      StudyResult answer = Seldom.run(study.with("precision", "0.3%").with("time-limit", "2s"));
      double ours = seconds(study.with("precision", "1%"));
      Optional<OpenTurns.Trial> peer =
          openTurns.isEmpty()
              ? Optional.empty()
              : openTurns.get().run(answer, "time", PEER_SECONDS);
      if (peer.isEmpty()) {
        System.out.printf("| %s | %s | none | | |%n", file.getFileName(), Figures.of(ours));
        continue;
      }
      double theirs = peer.get().cost();
      ratios.add(theirs / ours);
      held += peer.get().held();
      intervals += peer.get().intervals();
      System.out.printf(
          "| %s | %s | %s | %s× | %s of %s |%n",
          file.getFileName(),
          Figures.of(ours),
          Figures.of(theirs),
          Figures.of(theirs / ours),
          peer.get().held(),
          peer.get().intervals());
    }
    if (!ratios.isEmpty()) {
      System.out.printf(
          "%nOn %d studies the ratio is %s× in geometric mean, and at least %s×. %d of OpenTURNS's %d intervals hold.%n",
          ratios.size(),
          Figures.of(Math.exp(ratios.stream().mapToDouble(Math::log).average().orElseThrow())),
          Figures.of(ratios.stream().mapToDouble(ratio -> ratio).min().orElseThrow()),
          held,
          intervals);
    }
  }

  /**
   * One thread, with the pilot; neither side counts reading the model. A study that the time limit
   * stops is scaled up to 1%.
   */
  private static double seconds(Study study) {
    double[] seconds = new double[ROUNDS];
    for (int round = 0; round < ROUNDS; round++) {
      Estimation made =
          Seldom.run(
                  study.with("seed", round),
                  binder -> binder.bind(BlockExecutor.class).toInstance(BlockExecutor.onThreads(1)))
              .results()
              .get(0)
              .estimation()
              .orElseThrow();
      Estimate estimate = made.estimate();
      seconds[round] =
          (made.pilotSeconds() + made.seconds())
              * Math.max(1, Math.pow(100 * estimate.standardError() / estimate.value(), 2));
    }
    return Median.of(seconds);
  }
}
