package org.seldom.cli.trial;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.seldom.cli.internal.questions.KnownQuestion;
import org.seldom.cli.internal.questions.Verdict;
import org.seldom.framework.Estimate;
import org.seldom.samplers.Budget;

/**
 * Holds an estimator's estimates and intervals against the answers. The four tests share the
 * trial's false-alarm rate: one estimate far off, all a little off to one side, and too few
 * intervals that hold, on one question or on all.
 *
 * @param series the replications on each question that had them
 */
record Accuracy(List<Series> series) {
  /** The replications of one question, and their mean. */
  record Series(Verdict pooled, String keys, List<Verdict> each) {
    long held() {
      return each.stream().filter(Verdict::holds).count();
    }

    /** The pooled estimate's distance from the answer, in standard errors and with its sign. */
    double errors() {
      return Z
          * Math.copySign(pooled.miss(), pooled.estimate().value() - pooled.question().answer());
    }

    double precision() {
      return pooled.estimate().standardError() / Math.abs(pooled.question().answer());
    }
  }

  private static final double Z = 1.96;
  private static final double RATE = EstimatorTrial.FALSE_ALARM_RATE / 4;

  /**
   * A miss by this many half-widths is six standard errors. It leaves room for skewed estimates.
   */
  private static final double FAR_MISS = 3;

  /** The same for the sum of the errors, whose false alarms are 1 in 150,000 if it is normal. */
  private static final double JOINT_ERRORS = 4.5;

  /** A 95% interval is sound if it holds this often. One a third too narrow holds 81%. */
  private static final double SOUND_COVERAGE = 0.93;

  /** At this precision a replication is near normal, and its interval no wider than it needs. */
  private static final double PRECISION = 0.03;

  private static final int MOST_REPLICATIONS = 60;
  private static final double SECONDS_A_QUESTION = 1.2;

  static Accuracy check(
      Examiner examiner, List<Race> races, List<Verdict> quickest, Budget budget) {
    races.stream()
        .flatMap(race -> race.own().stream())
        .forEach(one -> checkMiss(examiner, one, Race.KEYS));
    List<Series> all = new ArrayList<>();
    for (Verdict first : byTurns(quickest.stream().filter(Verdict::reached).toList())) {
      if (all.isEmpty() || budget.mayGoOn()) {
        replicate(examiner, first).ifPresent(all::add);
      }
    }
    all.forEach(one -> checkMiss(examiner, one.pooled, one.keys));
    Accuracy accuracy = new Accuracy(all);
    accuracy.checkBias(examiner);
    accuracy.checkCoverage(examiner);
    return accuracy;
  }

  /** The quickest of each type, then the second quickest, and so on. */
  private static List<Verdict> byTurns(List<Verdict> quickest) {
    Map<String, Integer> seen = new HashMap<>();
    Map<Verdict, Integer> turns = new HashMap<>();
    quickest.forEach(one -> turns.put(one, seen.merge(one.question().type(), 1, Integer::sum)));
    return quickest.stream()
        .sorted(Comparator.comparing(one -> turns.getOrDefault(one, 0)))
        .toList();
  }

  private static Optional<Series> replicate(Examiner examiner, Verdict first) {
    KnownQuestion question = first.question().withSeed(first.question().seed() + 1);
    Estimate seen = first.estimate();
    double more = Math.max(1, Math.pow(seen.standardError() / seen.value() / PRECISION, 2));
    double runSeconds = first.seconds() - first.pilotSeconds();
    more = Math.max(1, Math.min(more, SECONDS_A_QUESTION / 2 / runSeconds));
    long count =
        (long)
            Math.max(
                2,
                Math.min(
                    MOST_REPLICATIONS,
                    SECONDS_A_QUESTION / (first.pilotSeconds() + more * runSeconds)));
    String keys =
        "runs: %d\nreplications: %d\ntime-limit: 1s"
            .formatted((long) (more * (double) seen.runs()), count);
    return examiner
        .ask(question, keys)
        .map(
            result ->
                new Series(
                    Verdict.of(question, result, 0),
                    keys,
                    result.estimation().orElseThrow().replicates().stream()
                        .map(
                            estimate ->
                                new Verdict(question, result.estimator(), estimate, 0, 0, true))
                        .toList()));
  }

  private static void checkMiss(Examiner examiner, Verdict one, String keys) {
    if (one.miss() > FAR_MISS) {
      examiner.fail(
          "bias",
          one.question(),
          keys,
          String.format(
              Locale.ROOT,
              "it gave %.4g in [%.4g, %.4g], and the answer is %.4g",
              one.estimate().value(),
              one.estimate().low(),
              one.estimate().high(),
              one.question().answer()));
    }
  }

  private List<Series> precise() {
    return series.stream()
        .filter(one -> one.precision() < 0.05 && Double.isFinite(one.errors()))
        .toList();
  }

  private void checkBias(Examiner examiner) {
    List<Series> precise = precise();
    double joint = precise.stream().mapToDouble(Series::errors).sum() / Math.sqrt(precise.size());
    if (Math.abs(joint) > JOINT_ERRORS) {
      Series worst =
          Collections.max(
              precise, Comparator.comparingDouble(one -> one.errors() * Math.signum(joint)));
      examiner.fail(
          "bias",
          worst.pooled.question(),
          worst.keys,
          String.format(
              Locale.ROOT,
              "the estimates of %d questions are too %s by %.1f standard errors together, and most so here",
              precise.size(),
              joint > 0 ? "high" : "low",
              Math.abs(joint)));
    }
  }

  private void checkCoverage(Examiner examiner) {
    List<Series> wrong =
        series.stream()
            .filter(one -> chanceOfSoFew(one.held(), one.each.size()) < RATE / series.size())
            .toList();
    wrong.forEach(
        one ->
            examiner.fail(
                "coverage",
                one.pooled.question(),
                one.keys,
                "only %d of %d intervals at 95%% held the answer"
                    .formatted(one.held(), one.each.size())));
    if (wrong.isEmpty() && chanceOfSoFew(held(), intervals()) < RATE) {
      Series worst =
          Collections.min(
              series,
              Comparator.comparingDouble(one -> chanceOfSoFew(one.held(), one.each.size())));
      examiner.fail(
          "coverage",
          worst.pooled.question(),
          worst.keys,
          "over all questions only %d of %d intervals at 95%% held the answer, and %d of %d here"
              .formatted(held(), intervals(), worst.held(), worst.each.size()));
    }
  }

  private static double chanceOfSoFew(long held, int count) {
    return BinomialDistribution.of(count, SOUND_COVERAGE).cumulativeProbability((int) held);
  }

  long held() {
    return series.stream().mapToLong(Series::held).sum();
  }

  int intervals() {
    return series.stream().mapToInt(one -> one.each.size()).sum();
  }

  /** The least relative bias that would nearly always have failed, had all questions had it. */
  double biasShown() {
    List<Series> precise = precise();
    return precise.isEmpty()
        ? Double.POSITIVE_INFINITY
        : (JOINT_ERRORS + 2)
            * Math.sqrt(precise.size())
            / precise.stream().mapToDouble(one -> 1 / one.precision()).sum();
  }

  /** Whether there were enough intervals for those a third too narrow to fail nearly always. */
  boolean showsNarrowIntervals() {
    return intervals() >= 200;
  }
}
