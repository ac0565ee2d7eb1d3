package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.Objects;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Lazy;

/** The problem under test, with the work allowed and the runs that several checks share. */
final class Subject {
  /** What a check spends on a run, and on each of its events, in nominal nanoseconds. */
  private static final double RUN_OVERHEAD = 60;

  static final double EVENT_OVERHEAD = 50;

  private static final int FEWEST_RUNS = 4;
  private static final int MOST_RUNS = 1 << 30;
  private static final int MOST_PILOT_RUNS = 4096;
  private static final int MOST_CHAIN_STEPS = 64;
  private static final int QUANTILES = 12;

  private final Problem problem;
  private final long seed;
  private final double work;
  private Costs costs = Costs.of(1, 1);
  private @Nullable EventProbabilities probabilities;
  private final Lazy<AliasTable> index = new Lazy<>(this::makeIndex);
  private final Lazy<RareRuns> rareBySimulate = new Lazy<>(() -> seek(false, 1, 1.6));
  private final Lazy<RareRuns> rareByMargins = new Lazy<>(() -> seek(true, 1, 0.8));
  private final Lazy<RareRuns> rarePairs = new Lazy<>(() -> seek(hasMargins(), 2, 0.8));
  private boolean hasMargins;
  private boolean forces;
  private int chainSteps;
  private double runCost;
  private double meanEvents;
  private long[] levels = {};
  private @Nullable Census plain;
  private @Nullable ProbeCensus probes;

  Subject(Problem problem, long seed, double work) {
    this.problem = problem;
    this.seed = seed;
    this.work = work;
  }

  /**
   * Reads the abilities and makes a pilot. Apart from the constructor, as the problem may throw.
   */
  void prepare() {
    probabilities = problem.ability(EventProbabilities.class).orElse(null);
    if (probabilities != null && probabilities.count() != problem.eventCount()) {
      throw new Fault(
          Fault.NO_EVENT,
          "the problem has %,d events but states %,d probabilities",
          problem.eventCount(),
          probabilities.count());
    }
    costs = Model.of(problem, Goal.of("W > 0")).costs();
    forces = problem.ability(ForcingSimulation.class).isPresent();
    hasMargins = problem.ability(MarginSimulation.class).isPresent();
    runCost = problem.runsAreDependent() ? planChains() : costs.run();
    meanEvents = probabilities == null ? 0 : Math.min(probabilities.total(), problem.mostEvents());
    long[] counts = new long[Math.min(MOST_PILOT_RUNS, runs(0.02, runCost()))];
    Driver driver = new Driver(this);
    RandomGenerator random = stream("pilot");
    Events events = Events.listing();
    for (int run = 0; run < counts.length; run++) {
      driver.run(random, events);
      counts[run] = events.value();
    }
    meanEvents = Arrays.stream(counts).average().orElse(0);
    Arrays.sort(counts);
    levels =
        Stream.of(
                LongStream.of(1, 2, 3, 5, 6, 12),
                LongStream.range(2, 31).map(power -> 1L << power),
                IntStream.rangeClosed(0, QUANTILES)
                    .mapToLong(q -> counts[q * (counts.length - 1) / QUANTILES] + 1))
            .flatMapToLong(some -> some)
            .filter(level -> level == 1 || level <= problem.mostEvents())
            .distinct()
            .sorted()
            .toArray();
  }

  /** Only separate chains are independent, so each gives one run, from well after its burn-in. */
  private double planChains() {
    Simulation chain = problem.newSimulation();
    WatchedStream random = new WatchedStream(stream("chain"));
    chain.simulate(random, Events.counting());
    double first = (double) random.draws();
    chain.simulate(random, Events.counting());
    double burnIn = Math.max(1, first / Math.max(1, (double) random.draws() - first));
    chainSteps = (int) Math.min(MOST_CHAIN_STEPS, Math.max(4, burnIn / 2));
    return costs.run() * (burnIn + chainSteps + 4);
  }

  Problem problem() {
    return problem;
  }

  String name(int event) {
    return problem.eventName(event);
  }

  /** A stream of its own for each purpose. */
  RandomGenerator stream(String purpose) {
    return stream(purpose, -1);
  }

  RandomGenerator stream(String purpose, long run) {
    return RandomStream.of(seed, purpose.hashCode(), run);
  }

  double work(double share) {
    return share * work;
  }

  /** The number of runs that a share of the work pays for. */
  int runs(double share, double cost) {
    return (int) Math.max(FEWEST_RUNS, Math.min(MOST_RUNS, work(share) / cost));
  }

  Costs costs() {
    return costs;
  }

  /** The cost of looking at a run's events. */
  double overhead() {
    return RUN_OVERHEAD + EVENT_OVERHEAD * meanEvents;
  }

  double runCost() {
    return runCost + overhead();
  }

  double probeCost() {
    return costs.probe() + overhead() + 2 * EVENT_OVERHEAD;
  }

  int chainSteps() {
    return chainSteps;
  }

  /** Ascending counts k at which P(W ≥ k) is compared. They come from the pilot alone. */
  long[] levels() {
    return levels;
  }

  /** The mean of W in the pilot, rounded, and at least 1. */
  long typicalCount() {
    return Math.max(1, Math.round(meanEvents));
  }

  /** Why no estimator would probe this problem, if none would. */
  Optional<String> whyNoProbes() {
    if (!forces) {
      return Optional.of("the simulation is not a ForcingSimulation");
    }
    if (probabilities == null) {
      return Optional.of(
          "forcing is never used, because the problem states no event probabilities");
    }
    return probabilities.total() > 0 ? Optional.empty() : Optional.of("no event can occur");
  }

  EventProbabilities probabilities() {
    return Objects.requireNonNull(probabilities);
  }

  /** Draws an event in proportion to its probability, as estimators do. */
  int drawEvent(RandomGenerator random) {
    EventProbabilities known = probabilities();
    return known.allEqual() ? random.nextInt(known.count()) : index.get().sample(random);
  }

  private AliasTable makeIndex() {
    EventProbabilities known = probabilities();
    return AliasTable.of(
        IntStream.range(0, known.count()).mapToDouble(i -> known.get(i) / known.total()).toArray());
  }

  Census plain() {
    if (plain == null) {
      Driver driver = new Driver(this);
      plain = new Census(this, runs(0.35, runCost()), stream("plain"), driver::run);
    }
    return plain;
  }

  ProbeCensus probes() {
    if (probes == null) {
      probes = new ProbeCensus(this);
    }
    return probes;
  }

  boolean hasMargins() {
    return hasMargins && !problem.runsAreDependent();
  }

  /** Runs with an event: of the plain simulation, or by margins if only they lead there. */
  RareRuns rare() {
    return rareBySimulate().found() || !hasMargins() ? rareBySimulate() : rareByMargins();
  }

  RareRuns rareBySimulate() {
    return rareBySimulate.get();
  }

  RareRuns rareByMargins() {
    return rareByMargins.get();
  }

  /** Runs with two events or more, which are what forcing most often gets wrong. */
  RareRuns rarePairs() {
    return rarePairs.get();
  }

  private RareRuns seek(boolean byMargins, int least, double share) {
    return new RareRuns(this, new Replayed(this, byMargins), least, share);
  }
}
