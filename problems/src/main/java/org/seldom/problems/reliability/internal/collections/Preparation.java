package org.seldom.problems.reliability.internal.collections;

import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.seldom.samplers.Budget;

/**
 * Something that pilots share, and that time can cut short. Another process repeats a pilot by
 * counting how often it asked whether to go on, so a kept result asks as often as its making did.
 */
public final class Preparation<T> {
  private final Function<Budget, T> maker;
  private @Nullable T kept;
  private long questions;

  public Preparation(Function<Budget, T> maker) {
    this.maker = maker;
  }

  public synchronized T get(Budget budget) {
    long[] asked = {0};
    if (kept != null) {
      while (asked[0] < questions && budget.mayGoOn()) {
        asked[0]++;
      }
      return asked[0] == questions ? kept : maker.apply(Budget.whilst(() -> asked[0]-- > 0));
    }
    boolean[] whole = {true};
    T made =
        maker.apply(
            Budget.whilst(
                () -> {
                  asked[0]++;
                  whole[0] &= budget.mayGoOn();
                  return whole[0];
                }));
    kept = whole[0] ? made : null;
    questions = asked[0];
    return made;
  }
}
