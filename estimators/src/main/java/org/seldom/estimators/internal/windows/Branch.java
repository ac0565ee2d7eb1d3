package org.seldom.estimators.internal.windows;

import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.course.Particle;

/** A particle with its weight, and what the windows and a pilot remember of its line. */
public final class Branch {
  /** A state on the line that a pilot or a drawing has kept. */
  public static final class Mark {
    final @Nullable Mark before;
    final double time;
    final double[] coordinates;
    final double importance;
    final double weight;
    final int transition;

    /** What the line's descendants from here have added to the estimate. */
    double yield;

    Mark(Branch branch, double importance) {
      before = branch.mark;
      time = branch.particle.time;
      coordinates = branch.particle.state.coordinates();
      this.importance = importance;
      weight = Math.exp(branch.logWeight);
      transition = branch.transition;
    }
  }

  Particle particle;
  double logWeight;

  /** Importance that it has been lent, for having taken an unlikely step. */
  double credit;

  /** The copies of it that are still to be followed. */
  long copies = 1;

  /** For a pilot, the greatest score so far. */
  double best = Double.NEGATIVE_INFINITY;

  boolean hasEntered;
  int transition = -1;
  @Nullable Mark mark;

  Branch(Particle particle, double logWeight) {
    this.particle = particle;
    this.logWeight = logWeight;
  }

  Branch copy() {
    Branch copy = new Branch(particle.copy(), logWeight);
    copy.best = best;
    copy.credit = credit;
    copy.mark = mark;
    copy.hasEntered = hasEntered;
    return copy;
  }
}
