package org.seldom.benchmarks;

import java.io.IOException;
import java.io.InputStream;
import java.nio.charset.StandardCharsets;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.results.StudyValues;
import org.seldom.framework.internal.text.Json;

/**
 * The time to 1% of {@code auto} and of OpenTURNS's subset sampling, on a folder of formula
 * studies.
 */
final class SubsetComparison {
  private static final int ROUNDS = 3;
  private static final String PEER_SECONDS = "3";

  private SubsetComparison() {}

  static void run(List<String> arguments) throws IOException, InterruptedException {
    List<Path> files = Processes.models(arguments, ".yaml");
    Optional<String> python = python();
    if (python.isEmpty()) {
      System.out.println(
          "OpenTURNS is not installed, so only Seldom is timed. Debian's package is python3-openturns.\n");
    }
    String script;
    try (InputStream in =
        Objects.requireNonNull(SubsetComparison.class.getResourceAsStream("subset_sampling.py"))) {
      script = Processes.file(".py", new String(in.readAllBytes(), StandardCharsets.UTF_8));
    }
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
      Optional<Processes.Ended> peer =
          python.isEmpty()
              ? Optional.empty()
              : Processes.run(
                  List.of(
                      python.get(),
                      script,
                      Processes.file(".json", Json.line(new StudyValues(answer).definition())),
                      "" + answer.estimate("auto").value(),
                      PEER_SECONDS),
                  45);
      if (peer.isEmpty()) {
        System.out.printf("| %s | %s | none | | |%n", file.getFileName(), Figures.of(ours));
        continue;
      }
      String[] said = peer.get().output().strip().split(" ", -1);
      double theirs = Double.parseDouble(said[0]);
      ratios.add(theirs / ours);
      held += Integer.parseInt(said[1]);
      intervals += Integer.parseInt(said[2]);
      System.out.printf(
          "| %s | %s | %s | %s× | %s of %s |%n",
          file.getFileName(),
          Figures.of(ours),
          Figures.of(theirs),
          Figures.of(theirs / ours),
          said[1],
          said[2]);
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

  private static Optional<String> python() throws IOException, InterruptedException {
    for (String python : List.of("python3", "/usr/bin/python3")) {
      if (Processes.run(List.of(python, "-c", "import openturns"), 60).isPresent()) {
        return Optional.of(python);
      }
    }
    return Optional.empty();
  }
}
