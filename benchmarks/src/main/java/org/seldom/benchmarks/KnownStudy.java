package org.seldom.benchmarks;

import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seldom.framework.Study;
import org.seldom.input.Node;

/** A problem and target whose answer is known by recursion, enumeration or quadrature. */
record KnownStudy(String name, String problem, String target, double truth) {
  private static final String URNS =
      "type: coupon-collector, probabilities: "
          + IntStream.rangeClosed(11, 20).mapToObj(i -> i + "/155").toList();
  private static final String BRIDGE_SETS = "cut-sets: [[1, 2], [4, 5], [1, 3, 5], [2, 3, 4]]";
  private static final String MARKOV =
      "type: pattern, alphabet: [0, 1], length: 5009, patterns: [0000011111], transitions: ";

  static final KnownStudy PARTIAL_SUMS =
      new KnownStudy(
          "partial-sums-2-w0",
          "type: partial-sums, steps: 20, threshold: 2",
          "W = 0",
          0.7701766262);
  static final KnownStudy COUPONS =
      new KnownStudy(
          "coupons-1000",
          URNS + ", draws: 1000, quotas: [64, 68, 72, 76, 80, 84, 88, 92, 96, 100]",
          "W = 0",
          0.572836090186);
  static final KnownStudy EQUAL_RUNS =
      new KnownStudy(
          "equal-runs-6",
          "type: pattern, alphabet: [1, 2, 3, 4, 5], probabilities: 0.2, length: 1005, run-length: 6",
          "W = 0",
          0.773813551224);
  static final KnownStudy MARKOV_WORD =
      new KnownStudy("markov-1", MARKOV + "[[0.3, 0.7], [0.2, 0.8]]", "W = 0", 0.0747681348519);
  static final KnownStudy BRIDGE =
      new KnownStudy(
          "bridge-1",
          "type: cut-sets, components: {1: 1/10, 2: 1/12, 3: 1/15, 4: 1/20, 5: 1/30}, "
              + BRIDGE_SETS,
          "W = 0",
          0.989578703704);

  /** The five that are compared with SSJ. */
  static final List<KnownStudy> HEADLINE =
      List.of(PARTIAL_SUMS, COUPONS, EQUAL_RUNS, MARKOV_WORD, BRIDGE);

  static Optional<KnownStudy> headline(String name) {
    return HEADLINE.stream().filter(study -> study.name.equals(name)).findFirst();
  }

  String text() {
    return "problem: {" + problem + "}\ntarget: " + target + "\nseed: 1";
  }

  Study study() {
    return Study.of(Node.parse(text(), name, Path.of(".")));
  }

  /** A speed means nothing unless the answer is right. One false alarm in 2,000,000. */
  void check(String who, double estimate, double standardError) {
    if (Math.abs(estimate - truth) > 5 * standardError + 1e-10) {
      throw new IllegalStateException(
          who
              + " gave "
              + estimate
              + " ± "
              + standardError
              + " on "
              + name
              + ", where the answer is "
              + truth);
    }
  }
}
