package org.seldom.samplers;

import java.util.function.BooleanSupplier;
import org.jspecify.annotations.Nullable;

/**
 * The work and time that are left for a task, and whether it should stop. Whatever can take long is
 * handed one, and asks it every few milliseconds.
 *
 * <p>Work is counted and not timed, in nominal nanoseconds: about one for each simple step. So
 * choices that rest on it repeat with the seed. One thread may spend a budget, and any may ask
 * whether to go on.
 */
public final class Budget implements BooleanSupplier {
  private final @Nullable Budget whole;
  private final double work;
  private final BooleanSupplier wanted;
  private double spent;

  private Budget(@Nullable Budget whole, double work, BooleanSupplier wanted) {
    this.whole = whole;
    this.work = work;
    this.wanted = wanted;
  }

  /** So much work, however long it takes. */
  public static Budget of(double work) {
    return new Budget(null, work, () -> true);
  }

  /** Any amount of work, for as long as {@code mayGoOn} says yes. */
  public static Budget whilst(BooleanSupplier mayGoOn) {
    return new Budget(null, Double.POSITIVE_INFINITY, mayGoOn);
  }

  /** At most so much of this budget's work. What the part spends, this one has spent. */
  public Budget part(double most) {
    return new Budget(this, Math.min(most, left()), wanted);
  }

  /** This budget, for at most so many seconds from now. */
  public Budget lasting(double seconds) {
    long start = System.nanoTime();
    return new Budget(
        this, left(), () -> mayGoOn() && (double) (System.nanoTime() - start) <= 1e9 * seconds);
  }

  /** Counts work as done, and says whether there was enough left for it. */
  public boolean spend(double done) {
    for (Budget each = this; each != null; each = each.whole) {
      each.spent += done;
    }
    return spent <= work;
  }

  /** The work done so far. */
  public double spent() {
    return spent;
  }

  /** The work that may still be done. */
  public double left() {
    return work - spent;
  }

  /** Whether so much work is left, and there is time to go on. */
  public boolean allows(double more) {
    return more <= left() && mayGoOn();
  }

  /** False, for good, once the time is up or the task is called off. */
  public boolean mayGoOn() {
    return wanted.getAsBoolean();
  }

  /** The same as {@link #mayGoOn}. */
  @Override
  public boolean getAsBoolean() {
    return mayGoOn();
  }
}
