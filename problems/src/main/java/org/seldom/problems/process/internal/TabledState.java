package org.seldom.problems.process.internal;

import java.util.Arrays;
import org.seldom.framework.process.StochasticProcess;

/**
 * A state of a chain whose transitions are looked up in a {@link GuardTable}, when they are first
 * asked for.
 */
final class TabledState extends ChainState {
  private static final int[] NONE = {};

  private final GuardTable table;

  /**
   * The transitions whose rates are above 0, ascending; their number, which is −1 until they are
   * listed; and their total.
   */
  private int[] enabled = NONE;

  private int count = -1;
  private double total;

  TabledState(StochasticProcess process, Machine machine, GuardTable table) {
    super(process, machine);
    this.table = table;
  }

  private TabledState(TabledState other) {
    super(other);
    table = other.table;
  }

  @Override
  public TabledState copy() {
    return new TabledState(this);
  }

  private void list() {
    if (count >= 0) {
      return;
    }
    int found = 0;
    double sum = 0;
    for (int word = 0; word < table.words(); word++) {
      for (long open = table.open(word, memory); open != 0; open &= open - 1) {
        int transition = 64 * word + Long.numberOfTrailingZeros(open);
        double rate = keptRate(transition);
        if (found == enabled.length) {
          enabled = Arrays.copyOf(enabled, 8 + 2 * found);
        }
        enabled[found] = transition;
        found += rate > 0 ? 1 : 0;
        sum += rate;
      }
    }
    count = found;
    total = sum;
  }

  @Override
  double totalRate() {
    list();
    return total;
  }

  @Override
  double weight(int transition) {
    return firstEnabledFrom(transition) == transition ? memory[machine.rateAt[transition]] : 0;
  }

  @Override
  public int firstEnabledFrom(int transition) {
    list();
    int found = Arrays.binarySearch(enabled, 0, count, transition);
    return found >= 0 ? transition : ~found < count ? enabled[~found] : machine.rateCount;
  }

  @Override
  int pick(double point) {
    int place = 0;
    double rest = point;
    while (place + 1 < count && (rest -= memory[machine.rateAt[enabled[place]]]) >= 0) {
      place++;
    }
    return enabled[place];
  }

  @Override
  void make(int transition) {
    count = -1;
    super.make(transition);
  }
}
