package org.seldom.samplers;

import java.util.Locale;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegrator;
import org.apache.commons.math3.analysis.integration.gauss.GaussIntegratorFactory;
import org.seldom.samplers.internal.Checks;

/**
 * Arnold and Strauss's pair of lifetimes, each exponential given the other: the density is
 * proportional to exp(-βx - γy - δβγxy). Immutable; a draw allocates nothing.
 *
 * <p>Draws follow Yu, "Efficient simulation of a bivariate exponential conditionals distribution".
 * By his rule the default is algorithm C for δ &lt; 1, and otherwise B with c = 0.7. Probabilities
 * keep about thirteen digits however small they are.
 */
public final class ExponentialConditionals {
  private static final double DEFAULT_CUT = 0.7;
  private static final double MAX_DELTA = 1e300;
  private static final double HOPELESS_RATE = 1e-6;
  private static final double INFINITY = Double.POSITIVE_INFINITY;

  /** The standardised marginal has less than e^-40 of its mass beyond this. */
  private static final double FAR = 40;

  private static final GaussIntegrator RULE = new GaussIntegratorFactory().legendre(16);

  private final double beta;
  private final double gamma;
  private final double delta;

  /** Whether X and Y are proposed together, as in algorithm A. */
  private final boolean joint;

  /** Where the envelope of X turns exponential; 0 makes algorithm B into C. */
  private final double cut;

  private final double headArea;
  private final double envelopeArea;
  private final double area;

  private ExponentialConditionals(
      double beta, double gamma, double delta, boolean joint, double cut) {
    this.beta = beta;
    this.gamma = gamma;
    this.delta = delta;
    this.joint = joint;
    this.cut = cut;
    headArea = headArea(cut);
    envelopeArea = headArea + Math.exp(-cut) / (1 + delta * cut);
    area = integral(delta, INFINITY, INFINITY);
    if (acceptanceRate() < HOPELESS_RATE) {
      throw new IllegalArgumentException(
          String.format(
              Locale.ROOT,
              "this algorithm is hopeless for delta = %s: its acceptance rate is %.1e; use algorithm B with c = %s",
              delta,
              acceptanceRate(),
              DEFAULT_CUT));
    }
  }

  /** The law with rates β, γ &gt; 0 and dependence δ ≥ 0, where 0 means independence. */
  public static ExponentialConditionals of(double beta, double gamma, double delta) {
    Checks.positive("beta", beta);
    Checks.positive("gamma", gamma);
    if (Checks.nonNegative("delta", delta) > MAX_DELTA) {
      throw new IllegalArgumentException(
          "delta is " + delta + ", but must be at most " + MAX_DELTA);
    }
    return new ExponentialConditionals(beta, gamma, delta, false, delta < 1 ? 0 : DEFAULT_CUT);
  }

  /** The same law, drawn by proposing two independent exponentials. Slow for large δ. */
  public ExponentialConditionals withAlgorithmA() {
    return new ExponentialConditionals(beta, gamma, delta, true, 0);
  }

  /** The same law, with βX drawn under 1 / (1 + δx) up to c and under an exponential beyond. */
  public ExponentialConditionals withAlgorithmB(double c) {
    return new ExponentialConditionals(beta, gamma, delta, false, Checks.nonNegative("c", c));
  }

  /** The same law, with X drawn under an exponential. Slow for large δ. */
  public ExponentialConditionals withAlgorithmC() {
    return withAlgorithmB(0);
  }

  /** The share of its proposals that the algorithm accepts. */
  public double acceptanceRate() {
    return area / envelopeArea;
  }

  /** The integral of exp(-βx - γy - δβγxy), which divides it to give the density. */
  public double normalisingConstant() {
    return area / beta / gamma;
  }

  /** P(X ≤ x). */
  public double cumulativeProbabilityOfX(double x) {
    return cumulativeProbability(x, INFINITY);
  }

  /** P(Y ≤ y). */
  public double cumulativeProbabilityOfY(double y) {
    return cumulativeProbability(INFINITY, y);
  }

  /** P(X ≤ x and Y ≤ y). */
  public double cumulativeProbability(double x, double y) {
    return Math.min(1, integral(delta, standardised(beta, x), standardised(gamma, y)) / area);
  }

  /** P(X &gt; x and Y &gt; y). With one bound 0 it is the other's survival function. */
  public double survivalProbability(double x, double y) {
    double a = standardised(beta, x);
    double b = standardised(gamma, y);
    double corner = a + b < INFINITY ? Math.exp(-a - b - delta * a * b) : 0;
    if (corner == 0) {
      return 0;
    }
    // Beyond a corner the law has the same form again, with greater rates and a smaller δ.
    double growth = (1 + delta * a) * (1 + delta * b);
    return corner * (integral(delta / growth, INFINITY, INFINITY) / growth / area);
  }

  /** Draws X into {@code pair[0]} and Y into {@code pair[1]}. */
  public void draw(RandomGenerator random, double[] pair) {
    if (!joint) {
      complete(marginal(random), 0, random, pair);
      return;
    }
    Checks.room("pair", pair.length, 2);
    double x;
    double y;
    do {
      x = random.nextExponential();
      y = random.nextExponential();
    } while (random.nextExponential() < delta * x * y);
    pair[0] = x / beta;
    pair[1] = y / gamma;
  }

  /** Draws the pair given X ≤ x, in constant time however unlikely that is. */
  public void drawGivenXAtMost(double x, RandomGenerator random, double[] pair) {
    complete(marginalUpTo(beta * checkedBound(x), random), 0, random, pair);
    pair[0] = Math.min(pair[0], x);
  }

  /** Draws the pair given Y ≤ y, in constant time however unlikely that is. */
  public void drawGivenYAtMost(double y, RandomGenerator random, double[] pair) {
    complete(marginalUpTo(gamma * checkedBound(y), random), 1, random, pair);
    pair[1] = Math.min(pair[1], y);
  }

  private void complete(double first, int firstIndex, RandomGenerator random, double[] pair) {
    Checks.room("pair", pair.length, 2);
    pair[firstIndex] = first;
    pair[1 - firstIndex] = random.nextExponential() / (1 + delta * first);
    pair[0] /= beta;
    pair[1] /= gamma;
  }

  /** βX and γY both have a density proportional to exp(-x) / (1 + δx). */
  private double marginal(RandomGenerator random) {
    while (true) {
      if (cut > 0 && random.nextDouble() * envelopeArea < headArea) {
        double x = head(headArea, random);
        if (random.nextExponential() > x) {
          return x;
        }
      } else {
        double x = cut + random.nextExponential();
        if (random.nextDouble() * (1 + delta * x) < 1 + delta * cut) {
          return x;
        }
      }
    }
  }

  private double marginalUpTo(double bound, RandomGenerator random) {
    boolean near = bound <= 1;
    double boundArea = near ? headArea(bound) : 0;
    while (true) {
      double x = near ? head(boundArea, random) : marginal(random);
      if (near ? random.nextExponential() > x : x <= bound) {
        return x;
      }
    }
  }

  /** The integral of 1 / (1 + δx) from 0. */
  private double headArea(double bound) {
    return delta * bound < 0x1p-53 ? bound : Math.log1p(delta * bound) / delta;
  }

  /** Inverts {@link #headArea} at a uniform share of the area, never none of it. */
  private double head(double total, RandomGenerator random) {
    double part = (1 - random.nextDouble()) * total;
    return delta * part < 0x1p-53 ? part : Math.expm1(delta * part) / delta;
  }

  /**
   * The integral of exp(-x - y - δxy) over [0, a] × [0, b]. No panel is wider than its distance
   * from the pole at -1/δ, so the Gauss rule reaches full precision on each.
   */
  private static double integral(double delta, double a, double b) {
    double total = 0;
    double end = Math.min(a, FAR);
    for (double from = 0; from < end; ) {
      double to = Math.min(end, from + Math.min(4, from + 1 / Math.abs(delta)));
      double half = (to - from) / 2;
      for (int node = 0; node < RULE.getNumberOfPoints(); node++) {
        double x = from + half * (1 + RULE.getPoint(node));
        double rate = 1 + delta * x;
        total += RULE.getWeight(node) * half * Math.exp(-x) * -Math.expm1(-rate * b) / rate;
      }
      from = to;
    }
    return total;
  }

  private static double standardised(double rate, double time) {
    if (Double.isNaN(time)) {
      throw new IllegalArgumentException("the time is NaN, but must be a number");
    }
    return rate * Math.max(0, time);
  }

  private static double checkedBound(double time) {
    if (!(time > 0)) {
      throw new IllegalArgumentException("no lifetime is at most " + time);
    }
    return time;
  }
}
