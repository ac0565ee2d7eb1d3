package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.net.URISyntaxException;
import java.nio.file.Path;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.framework.Catalog;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.input.Node;

/**
 * Every registered estimator on every registered problem, against values found another way.
 *
 * <p>Each estimate must lie within 4.5 standard errors, which about 130 rows all do for 999 seeds
 * in 1,000. The standard errors are held below 1.5% of the answer, and most are far smaller.
 */
class ContractTest {
  private static final String BRIDGE_FAILURES = "[1/2, 5/12, 1/3, 1/4, 1/6]";

  /** The bridge works unless {1, 2}, {4, 5}, {1, 3, 5} or {2, 3, 4} all fail: 32 states summed. */
  private static final double BRIDGE_WORKS = 0.732060185185;

  private static final Set<String> POISSON_BASED =
      Set.of("chen-stein", "best-linear", "post-stratification", "fitted-stein");

  /** These two are offered by some problems only. */
  private static final Set<String> OPTIONAL = Set.of("exact", "tailored");

  private record Case(String keys, String target, double truth) {}

  private static final Map<String, Case> CASES = new LinkedHashMap<>();

  static {
    // Ross's Example 1.
    add(
        "independent",
        "probabilities: " + IntStream.rangeClosed(1, 20).mapToObj(i -> i + "/50").toList(),
        "W >= 5",
        0.4143221438);
    add(
        "cut-sets",
        "components: {1: 1/2, 2: 5/12, 3: 1/3, 4: 1/4, 5: 1/6}, cut-sets: [[1, 2], [4, 5], [1, 3, 5], [2, 3, 4]]",
        "W = 0",
        BRIDGE_WORKS);
    add(
        "network",
        "links: [[s, a], [s, b], [a, b], [a, t], [b, t]], terminals: [s, t], failure: "
            + BRIDGE_FAILURES,
        "W = 0",
        BRIDGE_WORKS);
    add("fault-tree", "file: bridge.xml", "W = 0", BRIDGE_WORKS);
    // Ten throws of a die show every face in 6! S(10, 6) ways, with Stirling's S(10, 6) = 22,827.
    add(
        "coupon-collector",
        "types: 6, draws: 10, quotas: 1",
        "W = 0",
        16_435_440 / Math.pow(6, 10));
    add(
        "birthday",
        "types: 365, draws: 23, quotas: 2",
        "W = 0",
        IntStream.range(0, 23).mapToDouble(i -> 1 - i / 365.0).reduce(1, (x, y) -> x * y));
    add(
        "pattern",
        "alphabet: [a, b, c], transitions: [[0.1, 0.7, 0.2], [0.2, 0.1, 0.7], [0.7, 0.2, 0.1]], length: 9, patterns: [abca]",
        "W = 1",
        oneAbca());
    // By quadrature over the walk, the autoregression, the queue's waiting time and one pair's
    // density.
    add("partial-sums", "steps: 20, threshold: 2", "W = 0", 0.7701766262);
    add("gaussian", "dimension: 20, autocorrelation: 0.9, thresholds: 2", "W > 0", 0.144228713281);
    add(
        "queue",
        "arrival-rate: 0.5, service-rate: 1, customers: 20, threshold: 4",
        "W >= 5",
        0.21929);
    add(
        "paired-lifetimes",
        "pairs: 5, beta: 1, gamma: 2, delta: 3, mission-time: 0.05",
        "W = 0",
        0.1430315164);
    // By Sparre Andersen's theorem, a symmetric walk stays below 0 for 3 steps with probability
    // 5/16.
    add(
        "formula",
        "variables: {z: {law: normal, count: 3}}, events: cumsum(z) > 0",
        "W = 0",
        0.3125);
    // By enumeration of all pairs of sequences.
    add(
        "sequence-match",
        "probabilities: [0.3, 0.7], lengths: [12, 10], word-length: 6",
        "W >= 3",
        0.172780190049);
    // The odds are 1/4, 2/3, 3/2 and 4, and of the six pairs just {2, 4} and {3, 4} total above 5.
    add(
        "fixed-sum",
        "probabilities: [0.2, 0.4, 0.6, 0.8], sum: 2, weights: [1, 2, 3, 4]",
        "T > 5",
        (8.0 / 3 + 6) / (1.0 / 6 + 3.0 / 8 + 1 + 1 + 8.0 / 3 + 6));
  }

  static {
    // Two arrivals of rate 1 within one unit of time.
    add(
        "process",
        "state: {n: 0}, transitions: [{rate: 1, set: {n: n + 1}}], events: [n >= 1, n >= 2, n >= 3, n >= 4], horizon: 1",
        "W >= 2",
        1 - 2 / Math.E);
  }

  private static void add(String type, String keys, String target, double truth) {
    CASES.put(type, new Case(keys, target, truth));
  }

  /** Sums over all 3^9 sequences of a chain that is not reversible and is uniform at rest. */
  private static double oneAbca() {
    double[] byStep = {0.1, 0.7, 0.2};
    double total = 0;
    for (int code = 0; code < 19_683; code++) {
      String letters = Integer.toString(19_683 + code, 3).substring(1);
      double probability = 1.0 / 3;
      for (int i = 1; i < 9; i++) {
        probability *= byStep[Math.floorMod(letters.charAt(i) - letters.charAt(i - 1), 3)];
      }
      total +=
          IntStream.range(0, 9).filter(i -> letters.startsWith("0120", i)).count() == 1
              ? probability
              : 0;
    }
    return total;
  }

  /** For each problem, a target and any change of keys that make 0.5% to 8% of its runs meet it. */
  private static final Map<String, String> RARER =
      Map.ofEntries(
          Map.entry("independent", "W >= 8"),
          Map.entry("cut-sets", "W >= 2"),
          Map.entry("network", "W >= 2"),
          Map.entry("fault-tree", "W >= 2"),
          Map.entry("coupon-collector", "W >= 3"),
          Map.entry("birthday", "W >= 3"),
          Map.entry("pattern", "W >= 3; length=12; patterns=[ac]"),
          Map.entry("partial-sums", "W >= 8"),
          Map.entry("gaussian", "W >= 5"),
          Map.entry("queue", "W >= 15"),
          Map.entry("paired-lifetimes", "W >= 5"),
          Map.entry("formula", "W = 0; events=cumsum(z) > -1.5"),
          Map.entry("sequence-match", "W >= 8"),
          Map.entry("fixed-sum", "T <= 3"),
          Map.entry("process", "W >= 4"));

  /**
   * The known targets are too common to split. Plain runs, which those tie to the truth, are the
   * yardstick here.
   */
  @ParameterizedTest
  @MethodSource("problems")
  void splittingSplitsAndAgreesWithPlainRuns(String type) throws URISyntaxException {
    assertThat(RARER).containsKey(type);
    String[] changes = RARER.get(type).split("; ", -1);
    Study study = study(type).with("target", changes[0]).with("runs", 10_000_000);
    for (int i = 1; i < changes.length; i++) {
      String[] change = changes[i].split("=", 2);
      study = study.with("problem." + change[0], Node.parse(change[1], type, Path.of("")));
    }
    Estimate plain =
        Seldom.run(study.with("estimators", "raw").with("precision", "0.7%")).estimate("raw");
    Result split =
        Seldom.run(study.with("estimators", "splitting").with("precision", "1.2%"))
            .results()
            .get(0);

    assertThat(split.estimation().orElseThrow().choices())
        .containsKey(type.equals("process") ? "route" : "population");
    assertThat(split.estimate().value())
        .isCloseTo(
            plain.value(),
            within(4.5 * Math.hypot(plain.standardError(), split.estimate().standardError())));
    assertThat(split.estimate().standardError()).isLessThan(0.015 * plain.value());
  }

  private static Study study(String type) throws URISyntaxException {
    Path folder = Path.of(ContractTest.class.getResource("bridge.xml").toURI()).getParent();
    return Study.of(
        Node.parse(
            "problem: {type: " + type + ", " + CASES.get(type).keys() + "}\nruns: 60000\nseed: 1",
            type,
            folder));
  }

  /** A PRISM model states its own target, and becomes a process. */
  static List<String> problems() {
    return Seldom.injector().getInstance(Catalog.class).problems().keySet().stream()
        .filter(type -> !type.equals("prism"))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("problems")
  void everyEstimatorFindsTheKnownValue(String type) throws URISyntaxException {
    assertThat(CASES).as("a known value for each registered problem").containsKey(type);
    Case known = CASES.get(type);
    Set<String> estimators = Seldom.injector().getInstance(Catalog.class).estimators().keySet();
    Study study =
        study(type).with("target", known.target()).with("estimators", List.copyOf(estimators));

    List<Result> results = Seldom.run(study).results();

    assertThat(results).extracting(Result::estimator).containsExactlyElementsOf(estimators);
    for (Result result : results) {
      // A process does not know the probabilities of its events.
      boolean hasNoForm =
          ((known.target().startsWith("T") || type.equals("process"))
                  && POISSON_BASED.contains(result.estimator()))
              || (type.equals("process")
                  && Set.of("cbse", "control-variates").contains(result.estimator()));
      if (result.skipped().isPresent() && (hasNoForm || OPTIONAL.contains(result.estimator()))) {
        continue;
      }
      Estimate estimate = result.estimate();
      assertThat(estimate.value())
          .as(result.estimator())
          .isCloseTo(known.truth(), within(4.5 * estimate.standardError() + 1e-9));
      assertThat(estimate.standardError()).as(result.estimator()).isLessThan(0.015 * known.truth());
    }
  }
}
