package org.seldom.samplers;

import java.util.Locale;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.LogSums;
import org.seldom.samplers.internal.OddsTilt;
import org.seldom.samplers.internal.fixedsum.Units;

/** Draws the units freely until their sum fits. Stateless. */
final class Rejection implements FixedSumSampler {
  private static final double MAX_TRIES = 1e6;
  private static final double MAX_UNIFORMS = 2e9;

  private final double[] p;
  private final int needed;

  private Rejection(double[] p, int needed) {
    this.p = p;
    this.needed = needed;
  }

  static Supplier<FixedSumSampler> plain(Units units, int needed) {
    var tilt = OddsTilt.toMean(units.logOdds(), needed);
    // Undoes the tilt: P(S = s) = P(tilted S = s) θ^-s ∏ (1 - p) / (1 - tilted p).
    double logRate = logRateAtMean(tilt) - needed * tilt.logTheta();
    for (int i = 0; i < units.p.length; i++) {
      logRate += Math.log1p(-units.p[i]) + LogSums.add(0, tilt.logOdds()[i]);
    }
    return unlessHopeless(units.p, needed, logRate, "rejection", "direct or tilted-rejection");
  }

  static Supplier<FixedSumSampler> tilted(Units units, int needed) {
    var tilt = OddsTilt.toMean(units.logOdds(), needed);
    return unlessHopeless(
        tilt.probabilities(), needed, logRateAtMean(tilt), "tilted-rejection", "direct");
  }

  /** The saddle-point value: good to a small factor, and O(n), so that a refusal is prompt. */
  private static double logRateAtMean(OddsTilt tilt) {
    return Math.min(0, -0.5 * Math.log(2 * Math.PI * tilt.variance()));
  }

  private static Supplier<FixedSumSampler> unlessHopeless(
      double[] p, int needed, double logRate, String name, String remedy) {
    if (Math.exp(-logRate) > Math.min(MAX_TRIES, MAX_UNIFORMS / p.length)) {
      double digits = logRate / Math.log(10);
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "%s is hopeless for this sum: its acceptance rate is about %.1fe%.0f, with %d variables to draw at each try; use %s",
              name,
              Math.pow(10, digits - Math.floor(digits)),
              Math.floor(digits),
              p.length,
              remedy));
    }
    var sampler = new Rejection(p, needed);
    return () -> sampler;
  }

  @Override
  public void draw(RandomGenerator random, int[] chosen) {
    boolean accepted;
    do {
      accepted = attempt(random, chosen);
    } while (!accepted);
  }

  private boolean attempt(RandomGenerator random, int[] chosen) {
    int ones = 0;
    int unit = 0;
    for (; unit < p.length && ones < needed; unit++) {
      chosen[ones] = unit;
      ones += (int) (Double.doubleToRawLongBits(random.nextDouble() - p[unit]) >>> 63);
    }
    for (; unit < p.length; unit++) {
      if (random.nextDouble() < p[unit]) {
        return false;
      }
    }
    return ones == needed;
  }
}
