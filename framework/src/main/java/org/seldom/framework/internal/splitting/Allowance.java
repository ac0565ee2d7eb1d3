package org.seldom.framework.internal.splitting;

import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Pilot;

/** The counted work that a search may do. It ends early too when its pilot is cut short. */
final class Allowance {
  private final Pilot pilot;
  private final @Nullable Allowance whole;
  private final double limit;
  private double spent;

  Allowance(Pilot pilot, double limit) {
    this(pilot, null, limit);
  }

  private Allowance(Pilot pilot, @Nullable Allowance whole, double limit) {
    this.pilot = pilot;
    this.whole = whole;
    this.limit = limit;
  }

  /** An allowance within this one. */
  Allowance part(double work) {
    return new Allowance(pilot, this, Math.min(work, left()));
  }

  RandomGenerator random() {
    return pilot.runs(0).random();
  }

  void spend(double work) {
    spent += work;
    if (whole != null) {
      whole.spend(work);
    }
  }

  double spent() {
    return spent;
  }

  double left() {
    return limit - spent;
  }

  boolean allows(double work) {
    return work <= left() && pilot.mayGoOn();
  }
}
