package org.seldom.problems.internal;

import org.seldom.framework.problem.Goal;
import org.seldom.samplers.internal.Arithmetic;

/** Laws on 0, 1, 2 and so on up to a cap, whose last place holds all the values from there on. */
public final class CappedLaws {
  private CappedLaws() {}

  /** All mass on 0. */
  public static double[] start(int cap, Arithmetic arithmetic) {
    double[] law = arithmetic.zeros(cap + 1);
    law[0] = arithmetic.of(1);
    return law;
  }

  /** The law after so many independent parts are added. A part's law may end short of the cap. */
  public static double[] add(double[] law, double[] part, int count, Arithmetic arithmetic) {
    double[] sum = law;
    double[] power = part;
    for (int rest = count; rest > 0; rest /= 2) {
      if (rest % 2 == 1) {
        sum = addOne(sum, power, arithmetic);
      }
      if (rest > 1) {
        double[] padded = arithmetic.zeros(Math.min(law.length, 2 * power.length - 1));
        System.arraycopy(power, 0, padded, 0, power.length);
        power = addOne(padded, power, arithmetic);
      }
    }
    return sum;
  }

  private static double[] addOne(double[] law, double[] part, Arithmetic arithmetic) {
    int cap = law.length - 1;
    double[] sum = arithmetic.zeros(law.length);
    double tail = arithmetic.zero();
    for (int value = 0; value < part.length; value++) {
      arithmetic.addMultiple(sum, value, part[value], law, 0, cap - value);
      tail = arithmetic.plus(tail, law[cap - value]);
      sum[cap] = arithmetic.plus(sum[cap], arithmetic.times(part[value], tail));
    }
    return sum;
  }

  /** The greatest value, up to one that cannot be passed, at which the goal's answer changes. */
  public static long lastChange(Goal goal, long greatest) {
    long last = 0;
    for (Goal.Range range : goal.ranges()) {
      if (range.first() <= greatest) {
        last = range.last() < greatest ? range.last() + 1 : range.first();
      }
    }
    return last;
  }

  /** The share of a law that meets the goal, when its last place stands for {@code lastValue}. */
  public static double share(double[] law, Goal goal, long lastValue, Arithmetic arithmetic) {
    double inside = arithmetic.zero();
    for (int value = 0; value < law.length; value++) {
      if (goal.contains(value == law.length - 1 ? lastValue : value)) {
        inside = arithmetic.plus(inside, law[value]);
      }
    }
    return arithmetic.over(inside, arithmetic.sum(law, 0, law.length));
  }
}
