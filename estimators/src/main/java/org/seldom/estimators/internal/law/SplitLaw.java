package org.seldom.estimators.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.internal.law.LawSampler;
import org.seldom.framework.internal.law.Masses;
import org.seldom.framework.internal.law.Sketch;
import org.seldom.framework.internal.replay.Space;
import org.seldom.framework.internal.splitting.Ladder;

/**
 * A run is one population that climbs to the upper tail, and one to the lower if that is needed.
 */
final class SplitLaw<S> implements LawSampler {
  /** The nominal work that finding the floors of one side may take. */
  private static final double SEARCH_WORK = 8e8;

  /** A lower tail that is needed no further than this is seen well enough from the first stage. */
  private static final double COMMON = 1e-2;

  /** A way to one tail. */
  record Side<S>(Altitude<S> altitude, Ladder<S> ladder) {}

  final Space<S> space;
  final List<Side<S>> sides = new ArrayList<>();
  private final double seam;

  SplitLaw(LawQuestion question, Space<S> space, Sketch plain, Pilot pilot) {
    this.space = space;
    boolean descends =
        !question.isReached(plain, false) || plain.head(question.farEnd(plain, false)) < COMMON;
    for (int sign : descends ? new int[] {1, -1} : new int[] {1}) {
      Altitude<S> altitude = new Altitude<>(question.variable(), space, sign);
      sides.add(
          new Side<>(
              altitude,
              new Ladder<>(
                  space,
                  altitude::newLevel,
                  (level, side) -> question.needsMore(sign > 0, altitude.valueAt(level), side),
                  pilot,
                  SEARCH_WORK)));
    }
    // Where the median is the least value, the next one is the first edge with anything below it.
    seam =
        descends
            ? Math.max(plain.quantile(1), question.variable().after(question.variable().least()))
            : Double.NEGATIVE_INFINITY;
  }

  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    List<BiConsumer<RandomGenerator, Ladder.Sink>> populations =
        sides.stream().map(side -> side.ladder.newPopulations()).toList();
    return (runs, masses) -> {
      while (runs.next()) {
        for (int k = 0; k < sides.size(); k++) {
          Altitude<S> altitude = sides.get(k).altitude;
          populations
              .get(k)
              .accept(
                  runs.independentRandom(),
                  (level, weight) -> {
                    double value = altitude.valueAt(level);
                    if (value >= seam == altitude.sign() > 0) {
                      masses.add(value, weight);
                    }
                  });
        }
        masses.endRun();
      }
    };
  }

  /** The nominal work that gives a relative variance of 1 at the far ends. */
  double effort() {
    return runCost()
        * sides.stream().mapToDouble(side -> side.ladder.relativeVariance()).max().orElseThrow();
  }

  @Override
  public double runCost() {
    return sides.stream().mapToDouble(side -> side.ladder.populationCost()).sum();
  }

  @Override
  public double heaviest(double edge, boolean above) {
    return 1;
  }

  @Override
  public boolean isBounded() {
    return false;
  }

  @Override
  public double seam() {
    return seam;
  }
}
