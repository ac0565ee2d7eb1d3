package org.seldom.framework.estimator;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.population.Level;

/** Says only whether some event occurs, which can be far quicker than counting them. */
final class AnyLevel implements Level<long[]> {
  private final SlicedSimulation system;
  private final boolean wantsNone;
  private final long[] words;
  private boolean any;

  AnyLevel(SlicedSimulation system, Goal goal, int inputs) {
    this.system = system;
    wantsNone = goal.contains(0);
    words = new long[inputs];
  }

  @Override
  public void run(long[] bits, RandomGenerator random) {
    for (int i = 0; i < words.length; i++) {
      words[i] = -Bits.bit(bits, i);
    }
    any = system.anyEvent(words) != 0;
  }

  @Override
  public double value() {
    return any == wantsNone ? -1 : 1;
  }
}
