package org.seldom.problems.reliability.internal.mef;

import java.util.Set;
import java.util.random.RandomGenerator;
import org.apache.commons.math3.special.Erf;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.internal.Gammas;

/** The random deviates of the Open-PSA format, given their arguments' values. */
final class MefDeviates extends MefArguments {
  private static final Set<String> TAGS =
      Set.of(
          "uniform-deviate",
          "normal-deviate",
          "lognormal-deviate",
          "gamma-deviate",
          "beta-deviate");

  MefDeviates(MefTerm term, double[] values) {
    super(term, values);
  }

  static boolean isDeviate(MefTerm term) {
    return TAGS.contains(term.tag);
  }

  /** A draw, or without a stream the mean. */
  double value(@Nullable RandomGenerator random) {
    if (term.tag.equals("lognormal-deviate")) {
      return lognormal(random);
    }
    term.requireArguments(2);
    return switch (term.tag) {
      case "uniform-deviate" -> {
        double upper = checked(1, "upper bound", values[1] >= values[0], "at least the lower one");
        yield random == null
            ? (values[0] + upper) / 2
            : values[0] + (upper - values[0]) * random.nextDouble();
      }
      case "gamma-deviate" -> {
        double shape = positive(0, "shape");
        yield (random == null ? shape : StrictMath.exp(Gammas.drawLog(shape, random)))
            * positive(1, "scale");
      }
      case "beta-deviate" -> {
        double alpha = positive(0, "alpha");
        double beta = positive(1, "beta");
        yield random == null
            ? alpha / (alpha + beta)
            : 1
                / (1
                    + StrictMath.exp(Gammas.drawLog(beta, random) - Gammas.drawLog(alpha, random)));
      }
      default ->
          values[0]
              + notNegative(1, "standard deviation") * (random == null ? 0 : random.nextGaussian());
    };
  }

  /**
   * Given by the mean and deviation of its logarithm, or by its mean and its quantile's ratio to
   * the median.
   */
  private double lognormal(@Nullable RandomGenerator random) {
    term.requireArguments(2, 3);
    if (values.length == 2) {
      double sigma = notNegative(1, "sigma");
      return StrictMath.exp(
          values[0] + sigma * (random == null ? sigma / 2 : random.nextGaussian()));
    }
    double factor = checked(1, "error factor", values[1] >= 1, "1 or more");
    double level = probability(2, "confidence level");
    double mean = notNegative(0, "mean");
    if (random == null) {
      return mean;
    }
    checked(2, "confidence level", level > 0.5 && level < 1, "between 0.5 and 1");
    double sigma = StrictMath.log(factor) / (Math.sqrt(2) * Erf.erfInv(2 * level - 1));
    return mean * StrictMath.exp(sigma * (random.nextGaussian() - sigma / 2));
  }
}
