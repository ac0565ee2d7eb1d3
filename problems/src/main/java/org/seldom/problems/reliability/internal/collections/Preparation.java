package org.seldom.problems.reliability.internal.collections;

import java.util.function.BooleanSupplier;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/**
 * Something that pilots share, and that time can cut short. Another process repeats a pilot by
 * counting how often it asked whether to go on, so a kept result asks as often as its making did.
 */
public final class Preparation<T> {
  private final Function<BooleanSupplier, T> maker;
  private @Nullable T kept;
  private long questions;

  public Preparation(Function<BooleanSupplier, T> maker) {
    this.maker = maker;
  }

  public synchronized T get(BooleanSupplier mayGoOn) {
    long[] asked = {0};
    if (kept != null) {
      while (asked[0] < questions && mayGoOn.getAsBoolean()) {
        asked[0]++;
      }
      return asked[0] == questions ? kept : maker.apply(() -> asked[0]-- > 0);
    }
    boolean[] whole = {true};
    T made =
        maker.apply(
            () -> {
              asked[0]++;
              whole[0] &= mayGoOn.getAsBoolean();
              return whole[0];
            });
    kept = whole[0] ? made : null;
    questions = asked[0];
    return made;
  }
}
