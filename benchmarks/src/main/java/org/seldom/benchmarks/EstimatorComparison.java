package org.seldom.benchmarks;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import org.seldom.framework.Study;

/** Each estimator's variance a run, and how auto's variance × time stands to the best of them. */
public final class EstimatorComparison {
  static final List<String> ESTIMATORS =
      List.of(
          "raw",
          "conditioning",
          "chen-stein",
          "cbse",
          "best-linear",
          "post-stratification",
          "fitted-stein",
          "importance",
          "auto");

  private static final int ROUNDS = 3;
  private static final double SECONDS = 0.3;

  private EstimatorComparison() {}

  static void run(List<String> files) throws IOException, InterruptedException {
    System.out.println(
        "| Study | "
            + String.join(" | ", ESTIMATORS)
            + " | `auto` chose | Its variance × time, over the best |");
    System.out.println("|---|" + "--:|".repeat(ESTIMATORS.size()) + "---|--:|");
    for (String name :
        files.isEmpty() ? KnownStudy.HEADLINE.stream().map(KnownStudy::name).toList() : files) {
      Processes.fork(EstimatorComparison.class, name);
    }
  }

  /** Prints the row of a headline study or a study file. */
  public static void main(String[] args) {
    Locale.setDefault(Locale.ROOT);
    Study study =
        KnownStudy.headline(args[0])
            .map(KnownStudy::study)
            .orElseGet(() -> Study.read(Path.of(args[0])));
    Map<String, List<Timed>> rounds = new LinkedHashMap<>();
    for (int round = 0; round <= ROUNDS; round++) {
      for (String estimator : ESTIMATORS) {
        Optional<Timed> timed = Timed.of(study.with("seed", round), estimator, SECONDS, 1);
        List<Timed> kept = rounds.computeIfAbsent(estimator, key -> new ArrayList<>());
        if (round > 0) {
          timed.ifPresent(kept::add);
        }
      }
    }
    List<Timed> auto = Objects.requireNonNull(rounds.get("auto"));
    // Runs that missed what matters show too little variance, but are not thereby the best.
    double best =
        rounds.values().stream()
            .filter(kept -> isKnown(kept) || kept.equals(auto))
            .mapToDouble(kept -> Timed.median(kept, Timed::varianceTimesNanos))
            .min()
            .orElse(Double.NaN);
    double own = Timed.median(auto, Timed::varianceTimesNanos);
    System.out.printf(
        "| %s | %s | %s | %s%.2f |%n",
        Path.of(args[0]).getFileName(),
        rounds.values().stream()
            .map(EstimatorComparison::variance)
            .collect(Collectors.joining(" | ")),
        auto.get(0).choices().entrySet().stream()
            .map(
                choice ->
                    choice.getKey().equals("chosen")
                        ? choice.getValue().toString()
                        : choice.toString())
            .collect(Collectors.joining(", ")),
        isKnown(auto) ? "" : "~",
        own == best ? 1 : own / best);
  }

  private static boolean isKnown(List<Timed> rounds) {
    return !rounds.isEmpty() && rounds.stream().allMatch(Timed::varianceIsKnown);
  }

  /** A tilde marks a variance that rests on few informative runs. */
  private static String variance(List<Timed> rounds) {
    if (rounds.isEmpty()) {
      return "skipped";
    }
    return String.format(
        "%s%.2g", isKnown(rounds) ? "" : "~", Timed.median(rounds, Timed::variance));
  }
}
