package org.seldom.estimators.internal.variance;

import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.Replay;

/** Plays the random numbers of a run more than once. For one thread. */
final class Repeater {
  /** The nominal nanoseconds that recording adds to a draw. */
  private static final double DRAW_COST = 6;

  private final Recording recording = new Recording(0);
  private final Replay replay = new Replay();
  private RandomGenerator source = replay;

  /** The stream of a new run. */
  RandomGenerator fresh(RandomGenerator random) {
    source = random;
    recording.clear();
    return again();
  }

  /** The stream of the same run. */
  RandomGenerator again() {
    return replay.start(recording, source);
  }

  /** The stream of its mirror image. */
  RandomGenerator mirrored() {
    recording.mirror();
    return again();
  }

  static double extraCost(Variable x) {
    return DRAW_COST * draws(x);
  }

  /**
   * About how many numbers a run draws. They are counted on a fixed stream, as they are a property
   * of the problem.
   *
   * @throws NotApplicableException if the runs come from a Markov chain
   */
  static int draws(Variable x) {
    Model.of(x.problem(), Goal.of("W > 0")).requireIndependentRuns();
    Repeater run = new Repeater();
    double unused = x.newDraws().applyAsDouble(run.fresh(RandomStream.of(0)));
    return run.recording.length();
  }
}
