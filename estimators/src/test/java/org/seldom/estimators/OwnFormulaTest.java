package org.seldom.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.seldom.estimators.internal.stein.Cbse;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.RandomStream;

/**
 * Unbiasedness cannot tell one estimator from another. Each is held here to the variance that its
 * own formula gives, by enumeration. A variance may be 5 of its standard errors off, which is about
 * 3%: one false alarm in a million seeds.
 */
class OwnFormulaTest {
  private static final Ring RING = Ring.of(5, 0.8, true);
  private static final String TARGET = "W >= 2";
  private static final int STATES = 1 << 5;
  private static final double LAMBDA = RING.eventProbabilities().orElseThrow().total();
  private static final double ANSWER = RING.byEnumeration(TARGET);

  private static double chance(int state) {
    return IntStream.range(0, 5)
        .mapToDouble(i -> (state >> i & 1) == 1 ? RING.failures()[i] : 1 - RING.failures()[i])
        .reduce(1, (x, y) -> x * y);
  }

  private static int events(int state) {
    return state & (state >> 1 | (state & 1) << 4);
  }

  /**
   * The mean of a function of W and V, where a probe keeps a run that has its event and else draws
   * another.
   */
  private static double mean(ToDoubleBiFunction<Integer, Integer> value) {
    double sum = 0;
    for (int event = 0; event < 5; event++) {
      double lambda = RING.eventProbabilities().orElseThrow().get(event);
      for (int run = 0; run < STATES; run++) {
        for (int other = 0; other < STATES; other++) {
          int probed = (events(run) >> event & 1) == 1 ? run : other;
          double weight =
              (events(other) >> event & 1) * chance(other) / lambda * chance(run) * lambda / LAMBDA;
          sum +=
              weight == 0
                  ? 0
                  : weight
                      * value.applyAsDouble(
                          Integer.bitCount(events(run)), Integer.bitCount(events(probed)));
        }
      }
    }
    return sum;
  }

  private static double variance(ToDoubleBiFunction<Integer, Integer> value) {
    assertThat(mean(value)).isCloseTo(ANSWER, within(1e-9));
    return mean((w, v) -> Math.pow(value.applyAsDouble(w, v) - ANSWER, 2));
  }

  private static double cbse(int w, int v) {
    return v >= 2 ? LAMBDA / v : 0;
  }

  private static double chenStein(int w, int v) {
    return poisson() + LAMBDA * (stein(w + 1) - stein(v));
  }

  private static double poisson() {
    return 1 - Math.exp(-LAMBDA) * (1 + LAMBDA);
  }

  private static double stein(int j) {
    return j == 0 ? 0 : ((j - 1) * stein(j - 1) + (j - 1 >= 2 ? 1 : 0) - poisson()) / LAMBDA;
  }

  private static Estimation run(Problem problem, String target, String estimator) {
    return Studies.run(problem, target, estimator, "runs: 100000").estimation().orElseThrow();
  }

  private static void assertVariance(Estimation estimation, double variance) {
    Estimate estimate = estimation.estimate();
    assertThat(estimate.varianceError()).isLessThan(0.02);
    assertThat(estimate.variancePerRun())
        .isCloseTo(variance, withinPercentage(500 * estimate.varianceError()));
  }

  @Test
  void raw() {
    assertVariance(run(RING, TARGET, "raw"), ANSWER * (1 - ANSWER));
  }

  @Test
  void cbse() {
    assertVariance(run(RING, TARGET, "cbse"), variance(OwnFormulaTest::cbse));
  }

  @Test
  void chenStein() {
    assertVariance(run(RING, TARGET, "chen-stein"), variance(OwnFormulaTest::chenStein));
  }

  @Test
  void bestLinearIsTheMixThatItReports() {
    Estimation estimation = run(RING, TARGET, "best-linear");
    double beta = (Double) estimation.choices().get("cbse_share");
    assertVariance(
        estimation, variance((w, v) -> chenStein(w, v) + beta * (cbse(w, v) - chenStein(w, v))));
  }

  /**
   * The least variance over all the controls 1{W = j} − λ 1{V = j}/j, by descent along each in
   * turn.
   */
  @Test
  void fittedSteinReachesTheLeastSquares() {
    double[] c = new double[6];
    ToDoubleBiFunction<Integer, Integer> fitted = (w, v) -> cbse(w, v) + c[w] - LAMBDA * c[v] / v;
    for (int step = 0; step < 300; step++) {
      int j = new int[] {1, 2, 3, 5}[step % 4];
      ToDoubleBiFunction<Integer, Integer> control =
          (w, v) -> (w == j ? 1 : 0) - (v == j ? LAMBDA / j : 0);
      c[j] -=
          mean((w, v) -> fitted.applyAsDouble(w, v) * control.applyAsDouble(w, v))
              / mean((w, v) -> Math.pow(control.applyAsDouble(w, v), 2));
    }
    assertVariance(run(RING, TARGET, "{name: fitted-stein, probes: 1}"), variance(fitted));
  }

  /**
   * With one run, each event's mean of f(W) is that run's own, or the pooled one, which is the
   * same.
   */
  @Test
  void postStratificationOnARunThatNeverVaries() {
    Problem twoOfFive =
        new Problem() {
          @Override
          public int eventCount() {
            return 5;
          }

          @Override
          public Simulation newSimulation() {
            return (random, events) -> events.addBits(0, 0b101);
          }

          @Override
          public Optional<EventProbabilities> eventProbabilities() {
            return RING.eventProbabilities();
          }
        };
    assertThat(run(twoOfFive, TARGET, "post-stratification").estimate().value())
        .isCloseTo(chenStein(2, 2), within(1e-9));
  }

  /**
   * With equal components, a sequence is a shuffle, and its value is P(S ≥ the step that meets the
   * goal).
   */
  @Test
  void sequentialConditioning() {
    Ring even = new Ring(new double[] {0.5, 0.5, 0.5, 0.5, 0.5}, true);
    // Three components make two events if they are neighbours, as 5 of the 10 triples are. Four
    // always do.
    assertVariance(
        run(even, TARGET, "{name: conditioning, form: sequential}"),
        Math.pow(10.0 / 32 / 2, 2),
        0.01);
  }

  private static void assertVariance(Estimation estimation, double variance, double share) {
    assertThat(estimation.estimate().variancePerRun())
        .isCloseTo(variance, withinPercentage(100 * share));
  }

  private record Coins(int eventCount, double p) implements Problem {
    @Override
    public Simulation newSimulation() {
      return (random, events) ->
          IntStream.range(0, eventCount).filter(i -> random.nextDouble() < p).forEach(events::add);
    }

    @Override
    public Optional<EventProbabilities> eventProbabilities() {
      return Optional.of(EventProbabilities.equal(eventCount, p));
    }

    @Override
    public boolean eventsAreIndependent() {
      return true;
    }
  }

  /** Chernoff's tilt gives each of 40 coins the probability 30/40. */
  @Test
  void importanceByAnExponentialTilt() {
    var truth = BinomialDistribution.of(40, 0.1);
    var tilted = BinomialDistribution.of(40, 0.75);
    double squares =
        IntStream.rangeClosed(30, 40)
            .mapToDouble(w -> Math.pow(truth.probability(w), 2) / tilted.probability(w))
            .sum();
    Estimation estimation = run(new Coins(40, 0.1), "W >= 30", "importance");
    assertThat(estimation.estimate().basis()).isEqualTo(Basis.BOUNDED);
    assertVariance(estimation, squares - Math.pow(truth.survivalProbability(29), 2));
  }

  /** Twenty coins, with a hint of what a probe costs. */
  private record Hinted(double probeCost) implements Problem, ForcingSimulation {
    @Override
    public int eventCount() {
      return 20;
    }

    @Override
    public Simulation newSimulation() {
      return this;
    }

    @Override
    public void simulate(RandomGenerator random, Events events) {
      IntStream.range(0, 20).filter(i -> random.nextDouble() < 0.05).forEach(events::add);
    }

    @Override
    public void force(int event, RandomGenerator random, Events events) {
      events.clear();
      IntStream.range(0, 20)
          .filter(i -> i == event || random.nextDouble() < 0.05)
          .forEach(events::add);
    }

    @Override
    public Optional<EventProbabilities> eventProbabilities() {
      return Optional.of(EventProbabilities.equal(20, 0.05));
    }

    @Override
    public Optional<Costs> costs() {
      return Optional.of(Costs.of(1000, probeCost));
    }
  }

  @Test
  void neitherManyProbesNorACostHintShrinkTheBoundOfARun() {
    List<Double> reaches =
        Stream.of(1000.0, 0.01)
            .map(
                cost -> {
                  Pilot pilot = new Pilot(RandomStream.of(1), () -> true);
                  Summary summary =
                      pilot
                          .trial(
                              new Cbse(16)
                                  .bind(Model.of(new Hinted(cost), Goal.of("W > 0")), pilot),
                              2000)
                          .orElseThrow();
                  return summary.reachBelow() + summary.reachAbove();
                })
            .toList();
    assertThat(reaches)
        .allSatisfy(reach -> assertThat(reach).isCloseTo(1 - 1.0 / 20, within(1e-9)));
  }
}
