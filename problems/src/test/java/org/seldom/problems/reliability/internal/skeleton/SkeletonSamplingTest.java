package org.seldom.problems.reliability.internal.skeleton;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.problems.reliability.TestNetworks;
import org.seldom.problems.reliability.internal.components.Failures;
import org.seldom.problems.reliability.internal.graph.Frontier;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.problems.reliability.internal.network.NetworkProblem;
import org.seldom.samplers.Budget;
import org.seldom.samplers.RandomStream;

/** Each comparison allows 5 standard errors: together, about one false alarm in 5,000. */
class SkeletonSamplingTest {
  private static final int RUNS = 20_000;
  private static final Goal DOWN = Goal.of("W > 0");

  /** Checks the mean and the bound, and returns the mean's share of the bound. */
  private static double assertUnbiased(Network network, List<Skeleton> skeletons, double exact) {
    Failures failures = new Failures(network.chances.toArray());
    SkeletonSampling sampling = new SkeletonSampling(network, failures, skeletons);
    assertThat(sampling.bound()).isGreaterThanOrEqualTo(exact * (1 - 1e-12));
    if (sampling.isUseful()) {
      assertMean(sampling.plan(), exact);
    }
    return exact / sampling.bound();
  }

  private static void assertMean(Plan plan, double exact) {
    Summary summary =
        new Pilot(RandomStream.of(1), Budget.whilst(() -> true)).trial(plan, RUNS).orElseThrow();
    double unseen = 15 * (summary.reachBelow() + summary.reachAbove()) / RUNS;
    assertThat(summary.mean())
        .isCloseTo(exact, within(5 * summary.deviation() / Math.sqrt(RUNS) + unseen));
  }

  private static double solved(Network network) {
    return Frontier.probability(network, true, Budget.of(1e10)).orElseThrow();
  }

  @Test
  void isUnbiasedHoweverFarTheSkeletonsGrew() {
    for (int seed = 0; seed < 60; seed++) {
      Network network = TestNetworks.small(seed);
      boolean[] down = TestNetworks.states(network);
      double exact = TestNetworks.probability(network.chances.toArray(), set -> down[set]);
      for (int rounds : new int[] {2, 1000}) {
        int[] left = {rounds};
        assertUnbiased(
            network, SkeletonSearch.grow(network, Budget.whilst(() -> left[0]-- > 0)), exact);
      }
    }
  }

  @Test
  void staysTightOnRareFailuresOfAGrid() {
    List<Network> networks =
        List.of(
            TestNetworks.grid(7, link -> 1e-5, 0, 48),
            TestNetworks.grid(7, link -> 1e-40, 8, 40),
            TestNetworks.grid(7, link -> 0.05),
            TestNetworks.grid(7, link -> Math.pow(10, -1 - link * 5 % 7), 3, 16, 24, 42));
    for (Network network : networks) {
      assertThat(
              assertUnbiased(
                  network,
                  SkeletonSearch.grow(network, Budget.whilst(() -> true)),
                  solved(network)))
          .isGreaterThan(0.2);
    }
  }

  /** Two paths of often failing links, whose inner nodes would double the cuts again and again. */
  @Test
  void countsAChainAsOneLink() {
    List<int[]> ring = IntStream.range(0, 12).mapToObj(i -> new int[] {i, (i + 1) % 12}).toList();
    Network network = TestNetworks.of(12, ring, link -> link < 6 ? 0.3 : 0.1, 0, 6);
    double exact = (1 - Math.pow(0.7, 6)) * (1 - Math.pow(0.9, 6));
    Skeleton both =
        Skeleton.of(network, 1, IntStream.range(0, 12).toArray(), 100, work -> {}).orElseThrow();
    assertThat(both.bound()).isCloseTo(exact, within(1e-15));
    Skeleton one =
        Skeleton.of(network, 1, IntStream.range(0, 6).toArray(), 100, work -> {}).orElseThrow();
    assertUnbiased(network, List.of(one), exact);
  }

  /** The likeliest cut is neither at a terminal nor the one with fewest links. */
  @Test
  void findsAWeakSeamInTheMiddle() {
    Network plain = TestNetworks.grid(6, link -> 0);
    Network network =
        TestNetworks.grid(
            6, link -> plain.from[link] < 18 && plain.to[link] >= 18 ? 0.01 : 1e-8, 0, 35);
    assertThat(solved(network)).isCloseTo(1e-12, within(1e-15));
    assertThat(
            assertUnbiased(
                network, SkeletonSearch.grow(network, Budget.whilst(() -> true)), solved(network)))
        .isGreaterThan(0.2);
  }

  /** Gilbert's recursion, in "Random Graphs", over the size of one node's component. */
  @Test
  void matchesTheRecursionForACompleteGraphTooWideToSolve() {
    double[] down = new double[25];
    for (int n = 2; n < down.length; n++) {
      double ways = 1;
      for (int size = 1; size < n; size++) {
        down[n] += ways * (1 - down[size]) * Math.pow(0.3, size * (n - size));
        ways = ways * (n - size) / size;
      }
    }
    Network network = TestNetworks.complete(24, 0.3);
    assertThat(
            assertUnbiased(
                network, SkeletonSearch.grow(network, Budget.whilst(() -> true)), down[24]))
        .isGreaterThan(0.1);
  }

  @Test
  void answersBothWhetherItFailsAndWhetherItWorksButNoMore() {
    Network network = TestNetworks.grid(3, link -> 0.02, 0, 8);
    Problem problem = NetworkProblem.of(network, TestNetworks.names(network));
    Estimator skeleton =
        Objects.requireNonNull(((TailoredEstimators) problem).tailoredEstimators().get("skeleton"));
    Pilot pilot = new Pilot(RandomStream.of(2), Budget.whilst(() -> true));
    assertMean(skeleton.bind(Model.of(problem, DOWN), pilot), solved(network));
    assertMean(skeleton.bind(Model.of(problem, DOWN.complement()), pilot), 1 - solved(network));
    assertThatThrownBy(() -> skeleton.bind(Model.of(problem, Goal.of("W = 1")), pilot))
        .isInstanceOf(NotApplicableException.class);
  }

  @Test
  void sampledRankingHoldsTheEnumeratedMeasures() {
    for (double scale : new double[] {0.05, 1e-7}) {
      Network network = TestNetworks.grid(3, link -> scale * (1 + link % 5), 0, 5, 7);
      boolean[] down = TestNetworks.states(network);
      double failure = TestNetworks.probability(network.chances.toArray(), set -> down[set]);
      NetworkProblem problem = new NetworkProblem(network, TestNetworks.names(network));
      List<ComponentRanking.Component> ranking =
          problem.ranked(
              problem.sampleImportances(
                  RandomStream.of(3), Budget.whilst(() -> true), warning -> {}));
      for (ComponentRanking.Component link : ranking) {
        double birnbaum = TestNetworks.birnbaum(network, down, Integer.parseInt(link.name()));
        assertThat(link.birnbaum())
            .isCloseTo(birnbaum, within(5 * link.birnbaumError() + 1e-12 * birnbaum));
        assertThat(link.fussellVesely())
            .isCloseTo(
                link.probability() * birnbaum / failure, within(5 * link.fussellVeselyError()));
        assertThat(link.fussellVeselyError()).isLessThan(0.005);
      }
    }
  }
}
