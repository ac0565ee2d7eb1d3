package org.seldom.framework.process;

import java.util.Locale;
import org.seldom.input.InputException;

/** Watches the transitions of one run, and refuses a run that cannot end. */
public final class Runaway {
  /** The most transitions of a run, and the most in a row while no time passes. */
  public static final long MOST_STEPS = 100_000_000;

  public static final int MOST_AT_ONCE = 1_000_000;

  private final StochasticProcess process;
  private long steps;
  private int atOnce;

  /** For runs of this process, one after another. */
  public Runaway(StochasticProcess process) {
    this.process = process;
  }

  /** Starts another run. */
  public void restart() {
    steps = 0;
    atOnce = 0;
  }

  /**
   * Takes note of a transition.
   *
   * @param passed what {@link ProcessState#advance} returned
   * @return the time after it
   * @throws InputException if the run is beyond a limit
   */
  public double after(ProcessState state, double time, double passed) {
    double later = time + (process.isDiscrete() && passed < Double.POSITIVE_INFINITY ? 1 : passed);
    // Late in a very long run, a short time is lost in the sum, and still has passed.
    atOnce = later > time || passed > 1e-9 ? 0 : atOnce + 1;
    if (++steps > MOST_STEPS || atOnce > MOST_AT_ONCE || !(passed >= 0)) {
      throw refusal(state, time, passed);
    }
    return later;
  }

  private RuntimeException refusal(ProcessState state, double time, double passed) {
    String where =
        process.describe(state, time)
            + (state.lastTransition() < 0
                ? ""
                : ", after " + process.transitionName(state.lastTransition()));
    if (!(passed >= 0)) {
      return new IllegalStateException("advance gave the time " + passed + " " + where);
    }
    return new InputException(
        String.format(
            Locale.ROOT,
            atOnce > MOST_AT_ONCE
                ? "%,d transitions fired while no time passed, %s; give one of them a time above 0, or a condition that ends them"
                : "a run has not ended after %,d transitions, %s; give the model a nearer horizon, or an ending that every run comes to",
            atOnce > MOST_AT_ONCE ? MOST_AT_ONCE : MOST_STEPS,
            where));
  }
}
