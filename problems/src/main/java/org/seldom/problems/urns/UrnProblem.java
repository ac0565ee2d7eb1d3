package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.ProbeBatch;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.internal.Lazy;

/** The coupon collector's or the birthday problem, with any quotas and probabilities. */
final class UrnProblem implements Problem {
  private static final int MOST_SINGLE_BALLS = 5000;

  private final Urns urns;
  private final Lazy<UrnPicker> singly;
  private final Placement.Option placement;
  private final EventCounts[] eventCounts;
  private final EventProbabilities probabilities;
  private final int fewestEvents;
  private final int mostEvents;
  private final @Nullable UrnInputs inputs;
  private final Costs costs;
  private final Lazy<Tables> tables = new Lazy<>(this::makeTables);

  /** What simulations share; made when the first is, since exact answers need none of it. */
  private record Tables(Placement placement, Forcing forcing) {}

  UrnProblem(Urns urns) {
    this(urns, Placement.cheapest(urns));
  }

  UrnProblem(Urns urns, Placement.Option placement) {
    this.urns = urns;
    this.placement = placement;
    singly = new Lazy<>(() -> UrnPicker.singly(urns.shares()));
    eventCounts = new EventCounts[urns.size()];
    for (int urn = 0; urn < eventCounts.length; urn++) {
      eventCounts[urn] = urns.repeats(urn) ? eventCounts[urn - 1] : new EventCounts(urns, urn);
    }
    probabilities =
        EventProbabilities.of(
            IntStream.range(0, urns.size())
                .mapToDouble(
                    urn ->
                        Math.max(
                            urns.isPossible(urn) ? Double.MIN_VALUE : 0,
                            eventCounts[urn].probability()))
                .toArray());
    fewestEvents = urns.fewestEvents();
    mostEvents = urns.mostEvents();
    inputs =
        PoissonisedEvents.of(urns, probabilities.total())
            .or(() -> TellingBalls.of(urns))
            .orElse(null);
    costs = estimateCosts();
  }

  private Costs estimateCosts() {
    double tally = Contents.listsBalls(urns) ? 1.5 * urns.balls() : 0.4 * urns.size();
    double run = 15 + tally + placement.cost();
    double moves =
        Arrays.stream(eventCounts).mapToDouble(c -> c.probability() * c.typicalMove()).sum();
    double probe = Forcing.cost(urns, moves == 0 ? 0 : moves / probabilities.total());
    return new Costs(
        run,
        probe,
        inputs == null ? run : 15 + tally + inputs.cost(),
        placement.batchCost().orElse(run));
  }

  private Tables makeTables() {
    return new Tables(placement.builder().get(), new Forcing(urns, eventCounts));
  }

  @Override
  public int eventCount() {
    return urns.size();
  }

  @Override
  public Simulation newSimulation() {
    return placement.batchCost().isPresent() && tables.get().placement instanceof Halving halving
        ? new BatchedThrows(new HalvingBatch(urns, halving))
        : new Throws();
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(probabilities);
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.ofNullable(inputs);
  }

  @Override
  public Optional<ExponentialTilts> exponentialTilts() {
    return Optional.of(new UrnTilts(urns));
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(new UrnSolver(urns, probabilities));
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(costs);
  }

  @Override
  public int fewestEvents() {
    return fewestEvents;
  }

  @Override
  public int mostEvents() {
    return mostEvents;
  }

  @Override
  public String eventName(int event) {
    return "type " + (event + 1);
  }

  private final class BatchedThrows extends Throws implements BatchSimulation {
    private final HalvingBatch batch;

    BatchedThrows(HalvingBatch batch) {
      this.batch = batch;
    }

    @Override
    public int countHits(RandomGenerator random, int runs, Goal goal) {
      return batch.countHits(random, runs, goal);
    }

    @Override
    public void countValues(RandomGenerator random, int runs, int[] counts) {
      batch.countValues(random, runs, counts);
    }

    @Override
    public Optional<ProbeBatch> newProbeBatch() {
      return tables.get().forcing.inBatches(batch);
    }
  }

  private class Throws implements ForcingSimulation, MarginSimulation {
    private final Tables shared = tables.get();
    private final Contents contents = new Contents(urns);
    private final BallMoves moves = new BallMoves(urns, contents);

    @Override
    public void simulate(RandomGenerator random, Events events) {
      contents.clear();
      shared.placement.place(urns.balls(), random, contents);
      contents.report(events);
    }

    /** Ball by ball where that is affordable, so that changing one draw moves one ball. */
    @Override
    public void margins(RandomGenerator random, double[] margins) {
      contents.clear();
      if (urns.balls() <= MOST_SINGLE_BALLS) {
        contents.drop(urns.balls(), singly.get(), random);
      } else {
        shared.placement.place(urns.balls(), random, contents);
      }
      for (int urn = 0; urn < margins.length; urn++) {
        double surplus = contents.counts[urn] - urns.quotas()[urn] + 0.5;
        margins[urn] = urns.shortage() ? -surplus : surplus;
      }
    }

    @Override
    public void force(int urn, RandomGenerator random, Events events) {
      shared.forcing.force(urn, contents.counts[urn], moves, random, events);
    }
  }
}
