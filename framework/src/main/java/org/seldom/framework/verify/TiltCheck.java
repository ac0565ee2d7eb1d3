package org.seldom.framework.verify;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.LongStream;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;

/** Weighs tilted runs back, and compares them with plain runs, the solver and the last tilt. */
final class TiltCheck {
  /** In units of about one over the standard deviation of W. */
  private static final double[] THETAS = {-1, -0.2, 0.2, 1, 3, 8};

  private static final int PILOT_RUNS = 32;

  /** Runs under a tilt, with their median from other runs. */
  private record Tilted(double theta, double logScale, Histogram values, long median) {
    /** What they show of the values from a level outwards. */
    BoundedSample beyond(long level, Goal goal) {
      return values.sample(
          value -> goal.contains(value - 1) && value > 0 ? weight(value - 1) : 0, weight(level));
    }

    private double weight(long value) {
      return Math.exp(logScale - theta * (double) value);
    }
  }

  private TiltCheck() {}

  static CheckOutcome run(Subject subject) {
    ExponentialTilts tilts = subject.problem().ability(ExponentialTilts.class).orElse(null);
    if (tilts == null || subject.problem().runsAreDependent()) {
      return CheckOutcome.notApplicable("the problem has no exponential tilts");
    }
    Comparisons comparisons = new Comparisons();
    double error = Double.POSITIVE_INFINITY;
    Tilted last = null;
    for (double theta : THETAS) {
      Tilted tilted =
          draw(subject, tilts, theta / Math.sqrt((double) subject.typicalCount())).orElse(null);
      if (tilted == null) {
        continue;
      }
      String target = (theta > 0 ? "W >= " : "W <= ") + tilted.median;
      Goal goal = Goal.of(target);
      BoundedSample own = tilted.beyond(tilted.median, goal);
      if (!(own.bound() > 1e-290 && own.bound() < 1e290)) {
        continue;
      }
      Map<String, BoundedSample> rivals = new LinkedHashMap<>();
      rivals.put(
          "plain runs", subject.plain().counts().sample(count -> goal.contains(count) ? 1 : 0, 1));
      if (last != null && last.theta > 0) {
        rivals.put("a weaker tilt", last.beyond(tilted.median, goal));
      }
      for (Map.Entry<String, BoundedSample> rival : rivals.entrySet()) {
        comparisons.add(
            own.surprise(rival.getValue()),
            () -> fault(tilted, target, own, rival.getKey(), rival.getValue().mean()));
        error = Math.min(error, Math.hypot(own.relativeError(), rival.getValue().relativeError()));
      }
      Optional<Double> solved =
          subject
              .problem()
              .ability(Solver.class)
              .flatMap(solver -> AnswerChecks.solve(subject, target, goal));
      if (solved.isPresent()) {
        comparisons.add(
            own.surprise(solved.get()),
            () -> fault(tilted, target, own, "the solver", solved.get()));
        error = Math.min(error, own.relativeError());
      }
      last = tilted;
    }
    comparisons.judge();
    return last == null
        ? CheckOutcome.notApplicable("the problem declined every tilt")
        : CheckOutcome.agreed(error, "tilted runs weigh back to the law of W");
  }

  /** Values are kept plus 1, so that a rejected draw is 0. */
  private static Optional<Tilted> draw(Subject subject, ExponentialTilts tilts, double theta) {
    long top = subject.problem().mostEvents() - 1L;
    ExponentialTilts.Tilt tilt;
    ExponentialTilts.Draws draws;
    try {
      tilt = tilts.at(Goal.of(theta > 0 ? "W > 0" : "W <= " + Math.max(0, top)), theta);
      draws = tilt.draws().get();
    } catch (NotApplicableException declined) {
      return Optional.empty();
    }
    RandomGenerator random = subject.stream("tilt " + theta);
    long[] pilot =
        LongStream.generate(() -> draws.next(random))
            .limit(PILOT_RUNS)
            .filter(value -> value >= 0)
            .sorted()
            .toArray();
    long median = pilot.length == 0 ? 0 : pilot[pilot.length / 2];
    Histogram values = new Histogram();
    for (int left = subject.runs(0.03, tilt.cost() + 20); left > 0; left--) {
      long value = draws.next(random);
      if (value < ExponentialTilts.REJECTED || value > top + 1) {
        throw new Fault(Fault.NO_EVENT, "a tilted run gave %d, which is no value of W", value);
      }
      values.add(value + 1);
    }
    return Optional.of(
        new Tilted(
            theta,
            tilt.logScale(),
            values,
            theta > 0 ? Math.max(1, median) : Math.max(0, Math.min(top, median))));
  }

  private static Fault fault(
      Tilted tilted, String target, BoundedSample own, String rival, double other) {
    return new Fault(
        Fault.NO_EVENT,
        "exponentialTilts at θ = %.3g give %.4g for %s, against %.4g from %s; the tilt's logScale or its draws are wrong",
        tilted.theta,
        own.mean(),
        target,
        other,
        rival);
  }
}
