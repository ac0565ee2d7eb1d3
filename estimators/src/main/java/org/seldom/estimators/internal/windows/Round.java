package org.seldom.estimators.internal.windows;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.framework.estimator.Pilot;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.internal.Bisection;

/**
 * One round of a pilot on one way to the goal. Its runs start from the states at the top of the
 * way's ladder, and show how to extend it.
 */
final class Round implements Walker.Watcher {
  /** A branch has raised its greatest score. Its state is kept if its run goes on. */
  private record Climb(
      double from, double to, double weight, int run, @Nullable Particle particle) {}

  /** This bounds the memory. */
  private static final int MOST_CLIMBS = 20_000;

  /**
   * A rung must have this many times what any one run gave it, as the copies of a run err together.
   */
  private static final double LEAST_RUNS = 10;

  private static final double LEAST_RISE = 0.4;
  private static final int MOST_EDGES = 200;
  private static final int STARTS = 300;

  private final Scheme scheme;
  private final Ladder old;
  private final List<Climb> climbs = new ArrayList<>();
  private int runs;
  private double reached;
  private double greatestHit;
  private double hit;

  /**
   * @param scheme has the one way
   */
  Round(Scheme scheme) {
    this.scheme = scheme;
    old = scheme.guide().ladders().get(0);
  }

  /** Makes runs for this much work, from these states in turn, or without any from the start. */
  Round run(List<Particle> starts, double work, Pilot pilot) {
    Walker walker = new Walker(scheme.by(scheme.guide().extended()), this, work / 10);
    while (walker.work() < work && climbs.size() < MOST_CLIMBS && pilot.mayGoOn()) {
      hit = 0;
      double unused =
          starts.isEmpty()
              ? walker.run(pilot.random())
              : walker.run(starts.get(runs % starts.size()).copy(), -old.depth(), pilot.random());
      runs++;
      reached += hit;
      greatestHit = Math.max(greatestHit, hit);
    }
    return this;
  }

  @Override
  public void moved(Branch branch, Course.Status status, double[] scores, double importance) {
    double from = Math.max(branch.best, old.top());
    if (scores[0] > from && climbs.size() < 2 * MOST_CLIMBS && branch.logWeight > -deepest() - 30) {
      climbs.add(
          new Climb(
              from,
              scores[0],
              Math.exp(branch.logWeight),
              runs,
              status == Course.Status.GOING ? branch.particle.copy() : null));
    }
    branch.best = Math.max(from, scores[0]);
    if (scheme.course().kind() == Course.Kind.LONG_RUN_SHARE
        && !branch.hasEntered
        && scheme.course().goal().contains(branch.particle.value)) {
      branch.hasEntered = true;
      hit += Math.exp(branch.logWeight);
    }
  }

  @Override
  public void yielded(Branch branch, double amount) {
    hit += scheme.course().kind() == Course.Kind.LONG_RUN_SHARE ? 0 : amount;
  }

  /** The probability of the goal by way of this round's starts; 0 if too few runs show it. */
  double goal() {
    return reached > 2 * greatestHit ? reached / runs : 0;
  }

  /**
   * Ordinary steps can have come this deep. Beyond it only shocks have been, which show too little
   * of a score's probability.
   */
  private double deepest() {
    return old.depth() + Math.log(100.0 * Math.max(100, runs));
  }

  /** The old ladder, with the rungs that this round supports. */
  Ladder ladder() {
    double[] scores =
        climbs.stream()
            .filter(climb -> Math.log(climb.weight) > -deepest() - 8)
            .mapToDouble(Climb::to)
            .sorted()
            .toArray();
    int stride = 1 + scores.length / MOST_EDGES;
    double[] edges =
        IntStream.range(0, scores.length)
            .filter(i -> i % stride == 0 || Integer.bitCount(scores.length - i) == 1)
            .mapToDouble(i -> scores[i])
            .distinct()
            .toArray();
    double[] flux = new double[edges.length + 1];
    double[] greatest = new double[edges.length];
    double[] own = new double[edges.length];
    int[] lastRun = new int[edges.length];
    for (Climb climb : climbs) {
      for (int edge = Bisection.first(0, edges.length, i -> edges[i] > climb.from);
          edge < edges.length && edges[edge] <= climb.to;
          edge++) {
        own[edge] = climb.weight + (lastRun[edge] == climb.run ? own[edge] : 0);
        lastRun[edge] = climb.run;
        flux[edge] += climb.weight;
        greatest[edge] = Math.max(greatest[edge], own[edge]);
      }
    }
    int count = 0;
    while (count < edges.length
        && flux[count] > LEAST_RUNS * greatest[count]
        && (count == 0 || Math.log(runs / flux[count]) < deepest())) {
      count++;
    }
    Ladder ladder = old;
    for (int edge = 0; edge < count; edge++) {
      double depth = Math.max(ladder.depth(), Math.log(runs / flux[edge]));
      // A rung also stands at the foot of a steep step, so that the step stays where it is.
      if (edge == 0
          || edge == count - 1
          || depth > ladder.depth() + LEAST_RISE
          || flux[edge + 1] < 0.5 * flux[edge]) {
        ladder = ladder.with(edges[edge], depth);
      }
    }
    return ladder;
  }

  /** States in which a score was first reached, drawn by their weights. */
  List<Particle> startsAt(double score, RandomGenerator random) {
    List<Climb> crossing =
        climbs.stream()
            .filter(climb -> climb.from < score && score <= climb.to && climb.particle != null)
            .toList();
    if (crossing.isEmpty()) {
      return List.of();
    }
    double greatest = crossing.stream().mapToDouble(Climb::weight).max().orElseThrow();
    AliasTable table =
        AliasTable.of(crossing.stream().mapToDouble(climb -> climb.weight / greatest).toArray());
    return Stream.generate(
            () -> Objects.requireNonNull(crossing.get(table.sample(random)).particle))
        .limit(STARTS)
        .toList();
  }
}
