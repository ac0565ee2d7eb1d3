package org.seldom.framework.problem;

import java.util.random.RandomGenerator;

/**
 * A simulation that also says how near each event is. That gives {@code splitting} and {@code
 * importance} a sharp way towards a far tail, where they would otherwise go by the count alone.
 */
public interface MarginSimulation extends Simulation {
  /**
   * Makes one run, with the same law as {@link #simulate}, and sets every event's margin: above 0
   * exactly when the event occurs, and nearer 0 the nearer it is to changing. A load less its limit
   * is one. The margins of different events should be in comparable units.
   *
   * <p>The stream may be one that records the draws, changes some, and plays them again. That works
   * best if each random quantity takes one draw ({@code nextGaussian}, {@code nextDouble}, {@code
   * nextExponential} or {@code nextInt(bound)}), in the same order in every run.
   */
  void margins(RandomGenerator random, double[] margins);
}
