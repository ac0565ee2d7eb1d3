package org.seldom.problems.gaussian;

import java.util.Arrays;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Cell;
import org.seldom.input.Default;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.input.PerItem;
import org.seldom.input.Warnings;

@Doc(
    "A multivariate normal or t vector Y. Event i is that Yi exceeds its threshold, or is outside its bounds.")
@Example("{dimension: 20, autocorrelation: 0.9, thresholds: 3}")
@SuppressWarnings("ArrayRecordComponent") // Read once and never compared.
record GaussianParameters(
    @Doc("A positive semi-definite matrix, as a list of rows or {file: covariance.csv}.")
        double @Nullable [][] covariance,
    @Doc("The number of variables, for equicorrelation or autocorrelation.")
        @AtLeast(1)
        @AtMost(1_000_000)
        @Nullable Integer dimension,
    @Doc("The correlation of every pair, from -1/(dimension - 1) to 1. Variances are 1.")
        @AtLeast(-1)
        @AtMost(1)
        @Nullable Double equicorrelation,
    @Doc("The correlation of neighbours in a stationary AR(1) series. Variances are 1.")
        @AtLeast(-1)
        @AtMost(1)
        @Nullable Double autocorrelation,
    @Doc("The mean of each variable, or one for all.") @Default("0") double[] mean,
    @Doc("The threshold of each variable, or one for all.") double @Nullable [] thresholds,
    @Doc("Whether event i is that |Yi| exceeds its threshold.") @Default("false") boolean twoSided,
    @Doc(
            "In place of thresholds: the lower bound of each variable, or one for all. It may be -Inf.")
        @Nullable Node lower,
    @Doc("The upper bounds, likewise. W = 0 is then that Y is inside the box.")
        @Nullable Node upper,
    @Doc("Degrees of freedom, which make Y multivariate t.") @AtLeast(1) @AtMost(1_000_000)
        @Nullable Double df) {
  private static final Pattern INFINITE =
      Pattern.compile("(?i)([-+−]?)(?:(?:np\\.|numpy\\.|math\\.|\\.)?inf(?:inity)?|∞)");

  Gaussian toProblem(Warnings warnings) {
    int size = size();
    double[] means = PerItem.expand(mean, size, "mean");
    if ((thresholds == null) == (lower == null && upper == null)) {
      throw new InputException("give either 'thresholds', or the bounds 'lower' and 'upper'");
    }
    if (twoSided && thresholds == null) {
      throw InputException.forKey(
          "two-sided", "it goes with 'thresholds'; with bounds, give both 'lower' and 'upper'");
    }
    double[] to =
        thresholds != null
            ? PerItem.expand(thresholds, size, "thresholds")
            : bounds(upper, "upper", Double.POSITIVE_INFINITY, size, warnings);
    double[] from =
        twoSided
            ? Arrays.stream(to).map(level -> -level).toArray()
            : bounds(lower, "lower", Double.NEGATIVE_INFINITY, size, warnings);
    int crossed = IntStream.range(0, size).filter(i -> from[i] > to[i]).findFirst().orElse(-1);
    if (crossed >= 0 && twoSided) {
      warnings.add("thresholds: a two-sided event with a threshold below 0 always occurs");
    } else if (crossed >= 0) {
      throw InputException.forKey(
          "lower",
          "variable %d has the lower bound %s, above its upper bound %s; swap them"
              .formatted(crossed + 1, Numbers.format(from[crossed]), Numbers.format(to[crossed])));
    }
    double[] deviations = new double[size];
    Correlation correlation;
    if (covariance != null) {
      Covariance matrix = new Covariance(covariance);
      correlation = matrix.correlation(warnings);
      Arrays.setAll(deviations, matrix::deviation);
    } else {
      correlation =
          equicorrelation != null
              ? new Equicorrelation(size, equicorrelation)
              : new Autocorrelation(size, Objects.requireNonNull(autocorrelation));
      Arrays.fill(deviations, 1);
    }
    return new Gaussian(
        correlation, new Bounds(means, deviations, from, to, df == null ? null : new Student(df)));
  }

  private static double[] bounds(
      @Nullable Node given, String key, double otherwise, int size, Warnings warnings) {
    return PerItem.expand(
        given == null
            ? new double[] {otherwise}
            : given.asCells(warnings).stream().mapToDouble(GaussianParameters::bound).toArray(),
        size,
        key);
  }

  /** A number, or an infinity as R, NumPy, YAML, JSON or Java spells it. */
  private static double bound(Cell cell) {
    Matcher infinite = INFINITE.matcher(cell.text());
    if (!infinite.matches()) {
      return cell.asDouble();
    }
    return infinite.group(1).matches("\\+?") ? Double.POSITIVE_INFINITY : Double.NEGATIVE_INFINITY;
  }

  private int size() {
    long given =
        Stream.<@Nullable Object>of(covariance, equicorrelation, autocorrelation)
            .filter(Objects::nonNull)
            .count();
    if (given != 1) {
      throw new InputException(
          "give "
              + (given == 0 ? "" : "only ")
              + "one of 'covariance', 'equicorrelation' and 'autocorrelation'"
              + (given == 0 ? "; for independent variables, write equicorrelation: 0" : ""));
    }
    if (covariance == null) {
      if (dimension == null) {
        throw new InputException("the key 'dimension' is missing; give the number of variables");
      }
      return dimension;
    }
    if (dimension != null && dimension != covariance.length) {
      throw InputException.forKey(
          "dimension",
          "it is "
              + dimension
              + ", but 'covariance' has "
              + covariance.length
              + " rows; leave 'dimension' out");
    }
    return covariance.length;
  }
}
