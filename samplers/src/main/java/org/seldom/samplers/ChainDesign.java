package org.seldom.samplers;

import java.util.Arrays;
import java.util.Locale;
import org.seldom.samplers.internal.OddsTilt;
import org.seldom.samplers.internal.fixedsum.Units;

/**
 * The design that {@code swap-mcmc}, {@code gibbs-pairs} and {@code gibbs-triples} prepare.
 *
 * <p>The default schedule follows an estimate τ of the steps that the slowest variable needs to
 * forget its value: 2τ steps between draws, and a burn-in of (10 + ln n)τ. {@link ChainDiagnostics}
 * measures the dependence that remains.
 */
public final class ChainDesign implements FixedSumDesign {
  private static final double MAX_DEFAULT_BURN_IN = 1e10;

  private final Units units;
  private final Chain.Move move;
  private final double[] tilted;
  private final long burnIn;
  private final long thinning;
  private final ReducedDesign design;

  private ChainDesign(
      Units units, int sum, Chain.Move move, double[] tilted, long burnIn, long thinning) {
    this.units = units;
    this.move = move;
    this.tilted = tilted;
    this.burnIn = burnIn;
    this.thinning = thinning;
    double[] odds = units.scaledOdds();
    design =
        new ReducedDesign(
            units,
            sum,
            (unused, needed) -> () -> new Chain(move, odds, tilted, needed, burnIn, thinning));
  }

  static ChainDesign of(Units units, int sum, Chain.Move move) {
    int needed = units.needed(sum);
    int count = units.p.length;
    if (needed == 0 || needed == count) {
      return new ChainDesign(units, sum, move, units.p, 0, 1);
    }
    double[] tilted = OddsTilt.toMean(units.logOdds(), needed).probabilities();
    double relaxation = 1 + meetingsToForget(tilted) / move.meetingRate(count, needed);
    double burnIn = relaxation * (10 + Math.log(count));
    if (burnIn > MAX_DEFAULT_BURN_IN) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "a Markov chain mixes too slowly on these probabilities: it needs about %.0e steps to burn in; use direct",
              burnIn));
    }
    return new ChainDesign(
        units, sum, move, tilted, (long) Math.ceil(burnIn), (long) Math.ceil(2 * relaxation));
  }

  /**
   * Treats the units as independent, with variances v. When i meets j they exchange with chance
   * v(i) v(j) / P(they differ), so i forgets at the rate Σ v(j) / P(they differ). Jensen's
   * inequality bounds that by way of a typical partner.
   */
  private static double meetingsToForget(double[] p) {
    double variance = Arrays.stream(p).map(value -> value * (1 - value)).sum();
    if (variance <= 1) {
      // So few units are in doubt that one may have to wait for its only partner.
      return 1;
    }
    double partner = Arrays.stream(p).map(value -> value * value * (1 - value)).sum() / variance;
    double differ =
        Arrays.stream(p).map(value -> value + partner - 2 * value * partner).max().orElseThrow();
    return differ / variance;
  }

  /** The steps before the first draw, and after each restart. */
  public long burnIn() {
    return burnIn;
  }

  /** The steps from one draw to the next. */
  public long thinning() {
    return thinning;
  }

  /** The same chain on another schedule. */
  public ChainDesign withSchedule(long burnIn, long thinning) {
    if (burnIn < 0 || thinning < 1) {
      throw new IllegalArgumentException(
          "the burn-in must be 0 or more and the thinning 1 or more, but they are %s and %s"
              .formatted(burnIn, thinning));
    }
    return new ChainDesign(units, sum(), move, tilted, burnIn, thinning);
  }

  @Override
  public int size() {
    return design.size();
  }

  @Override
  public int sum() {
    return design.sum();
  }

  @Override
  public FixedSumSampler newSampler() {
    return design.newSampler();
  }
}
