package org.seldom.problems.reliability.internal.repair;

import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;

/**
 * How long a component stays up, or in repair.
 *
 * @param rate that of an exponential time, if it has no other law
 * @param law as a rising function of a standard normal
 */
record Spell(double rate, Optional<DoubleUnaryOperator> law, boolean isFixed) {
  private static final double REACH = 12;

  static Spell ofRate(double rate) {
    return new Spell(rate, Optional.empty(), false);
  }

  /**
   * The mean, by the trapezoid rule with this step. It converges fast for a smooth law with light
   * tails.
   */
  double mean(double step) {
    return law.map(
            time ->
                isFixed
                    ? time.applyAsDouble(0)
                    : IntStream.rangeClosed((int) (-REACH / step), (int) (REACH / step))
                        .mapToDouble(
                            i ->
                                time.applyAsDouble(i * step)
                                    * Math.exp(-i * step * i * step / 2)
                                    * step
                                    / Math.sqrt(2 * Math.PI))
                        .sum())
        .orElse(1 / rate);
  }

  double mean() {
    return mean(1.0 / 64);
  }

  /** Whether {@link #mean} has all its digits. */
  boolean hasKnownMean() {
    return law.map(
            time ->
                Math.abs(mean(1.0 / 23) / mean() - 1) < 1e-10
                    && time.applyAsDouble(REACH) * Math.exp(-REACH * REACH / 2) < 1e-12 * mean())
        .orElse(true);
  }
}
