package org.seldom.framework.estimator;

import java.util.LinkedHashMap;
import java.util.Locale;
import java.util.Map;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.population.Level;
import org.seldom.samplers.population.MarginLevel;
import org.seldom.samplers.population.RareSet;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.Replay;
import org.seldom.samplers.states.StateSpace;

/**
 * A goal as a set of states: the binary inputs where those settle the events, and otherwise the
 * random numbers that a run draws.
 */
final class RareSets {
  /** The most coordinates of a state, so that a few populations fit in memory. */
  private static final int MOST_COORDINATES = 200_000;

  private static final int COUNTED_RUNS = 8;

  /** About what telling whether any event occurs costs, for each input. */
  private static final double SLICE_COST = 15;

  private RareSets() {}

  static RareSet<long[]> ofInputs(Model model, BinaryInputs inputs) {
    double[] ones = inputs.probabilities();
    int size = ones.length;
    requireFew(size, "takes at most %,d binary inputs, and this problem has more; use auto");
    double[] zeros = inputs.complements();
    double[] logOdds =
        IntStream.range(0, size).mapToDouble(i -> Math.log(ones[i]) - Math.log(zeros[i])).toArray();
    Goal goal = model.goal();
    double cost = model.costs().inputRun();
    boolean sliced =
        goal.asksOnlyWhetherAny()
            && cost > SLICE_COST * size
            && model.problem().ability(SlicedSimulation.class).isPresent();
    Supplier<Level<long[]>> count =
        sliced
            ? () ->
                new AnyLevel(
                    model.problem().ability(SlicedSimulation.class).orElseThrow(), goal, size)
            : () -> new CountLevel<>(goal, inputs.newSimulation()::simulate);
    return new RareSet<>(
        StateSpace.ofBits(
            logOdds, !inputs.monotone() || !goal.isThreshold() ? 0 : goal.contains(0) ? -1 : 1),
        Map.of("count", count),
        60 + (sliced ? SLICE_COST * size : 1.5 * cost) + size / 8.0);
  }

  static RareSet<Recording> ofRecordings(Model model) {
    Problem problem = model.problem();
    boolean hasMargins = problem.ability(MarginSimulation.class).isPresent();
    Map<String, Supplier<Level<Recording>>> levels = new LinkedHashMap<>();
    if (hasMargins) {
      levels.put("margins", () -> byMargins(model));
    }
    // With margins it goes through them, so that a recording means one run under every level.
    levels.put(
        "count",
        () ->
            new CountLevel<>(
                model.goal(),
                hasMargins ? eventsOf(byMargins(model)) : replayOf(problem.newSimulation())));

    // Counted on a fixed stream: it is a property of the problem, not of the seed.
    RandomGenerator random = RandomStream.of(0);
    Level<Recording> level = levels.values().iterator().next().get();
    int size = 1;
    for (int run = 0; run < COUNTED_RUNS; run++) {
      Recording recording = new Recording(0);
      level.run(recording, random);
      size = Math.max(size, recording.length());
      requireFew(size, "replays runs of at most %,d random numbers, and these draw more; use auto");
    }
    double run = problem.ability(Costs.class).map(Costs::run).orElse(4.0 * size);
    return new RareSet<>(
        StateSpace.ofRecordings(size),
        levels,
        30 + run + 4.0 * size + (hasMargins ? problem.eventCount() : 0));
  }

  private static void requireFew(int coordinates, String refusal) {
    if (coordinates > MOST_COORDINATES) {
      throw new NotApplicableException(String.format(Locale.ROOT, refusal, MOST_COORDINATES));
    }
  }

  private static MarginLevel byMargins(Model model) {
    return new MarginLevel(
        model.problem().ability(MarginSimulation.class).orElseThrow()::margins,
        IntStream.range(0, model.problem().eventCount()).mapToLong(model.goal()::weight).toArray(),
        model.goal().edges());
  }

  private static CountLevel.EventSource<Recording> eventsOf(MarginLevel level) {
    return (recording, random, events) -> {
      level.run(recording, random);
      double[] margins = level.margins();
      for (int first = 0; first < margins.length; first += Long.SIZE) {
        long occurring = 0;
        for (int i = first; i < Math.min(margins.length, first + Long.SIZE); i++) {
          occurring |= Double.doubleToRawLongBits(0 - margins[i]) >>> 63 << i;
        }
        events.addBits(first, occurring);
      }
    };
  }

  private static CountLevel.EventSource<Recording> replayOf(Simulation simulation) {
    Replay replay = new Replay();
    return (recording, random, events) -> {
      simulation.simulate(replay.start(recording, random), events);
      replay.finish();
    };
  }
}
