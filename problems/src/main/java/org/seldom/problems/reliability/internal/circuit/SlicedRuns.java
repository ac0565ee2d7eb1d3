package org.seldom.problems.reliability.internal.circuit;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Goal;
import org.seldom.problems.reliability.internal.components.Failures;
import org.seldom.samplers.internal.Bits;

/** Makes and evaluates a system's runs 64 at a time, on one thread. */
public final class SlicedRuns {
  private final Failures failures;
  private final Circuit circuit;
  private final long[] values;

  public SlicedRuns(Failures failures, Circuit circuit) {
    this.failures = failures;
    this.circuit = circuit;
    values = circuit.newValues();
  }

  /** Draws the components, and returns their words, which may be changed before {@link #down}. */
  public long[] draw(RandomGenerator random) {
    failures.drawSlice(random, values);
    return values;
  }

  /** In which of the first {@code runs} runs drawn, up to 64, the system is down. */
  public long down(int runs) {
    return circuit.evaluate(values) & Bits.lowest(runs);
  }

  /** In which runs the system is down, given the components' words. */
  public long down(long[] words) {
    System.arraycopy(words, 0, values, 0, circuit.inputs());
    return circuit.evaluate(values);
  }

  /** Whether the system is down, given the bit set of failed components. */
  public boolean isDown(long[] failed) {
    for (int i = 0; i < circuit.inputs(); i++) {
      values[i] = Bits.bit(failed, i);
    }
    return down(1) != 0;
  }

  /** Makes runs, and counts those that meet a goal which asks only whether the system is down. */
  public int countHits(RandomGenerator random, int runs, Goal goal) {
    int down = 0;
    for (int left = runs; left > 0; left -= Long.SIZE) {
      failures.drawSlice(random, values);
      down += Long.bitCount(down(left));
    }
    return (goal.contains(1) ? down : 0) + (goal.contains(0) ? runs - down : 0);
  }
}
