package org.seldom.problems.formula.internal.law;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.ExponentialDistribution;
import org.apache.commons.statistics.distribution.GumbelDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.apache.commons.statistics.distribution.ParetoDistribution;
import org.apache.commons.statistics.distribution.PoissonDistribution;
import org.apache.commons.statistics.distribution.UniformContinuousDistribution;
import org.apache.commons.statistics.distribution.WeibullDistribution;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Numbers;

/** The laws that a variable may name, with their parameters. */
public enum LawFamily {
  NORMAL("mean sd min max"),
  LOGNORMAL("mean sd log-mean log-sd min max"),
  GUMBEL("mean sd min max"),
  UNIFORM("min max"),
  TRIANGULAR("min mode max"),
  EXPONENTIAL("mean rate min max"),
  GAMMA("shape scale min max"),
  WEIBULL("shape scale min max"),
  PARETO("shape scale min max"),
  CHI_SQUARE("df min max"),
  STUDENT("df min max"),
  BETA("alpha beta min max"),
  BERNOULLI("probability"),
  BINOMIAL("trials probability"),
  POISSON("mean"),
  EMPIRICAL("values");

  /**
   * One variable, as {@code shift + factor × X}, or the exponential of that for an untruncated
   * lognormal one. Variables that differ only in place and size so share their tables.
   *
   * @param law that of X; null for a standard normal
   */
  public record Member(@Nullable Law law, double shift, double factor) {}

  private static final double EULER = 0.5772156649015329;
  private static final double LEAST_MASS = 1e-100;
  private static final double MOST_COUNT = 1e9;
  private static final double LEAST_SHAPE = 1e-3;
  private static final double MOST_SHAPE = 1e6;

  private final String keys;

  LawFamily(String keys) {
    this.keys = keys;
  }

  /** The families by the names that a study gives them. */
  public static Map<String, LawFamily> byName() {
    Map<String, LawFamily> names = new LinkedHashMap<>();
    for (LawFamily family : values()) {
      names.put(family.name().toLowerCase(Locale.ROOT).replace('_', '-'), family);
    }
    return names;
  }

  public List<String> keys() {
    return List.of(keys.split(" "));
  }

  /** The law under which each of the numbers is equally likely. */
  public static Law empirical(double[] numbers) {
    return Discrete.empirical(numbers);
  }

  /**
   * The variable with these parameters. Not for {@link #EMPIRICAL}.
   *
   * @param made the laws made so far, to be used again
   */
  public Member member(Given given, Map<List<Object>, Law> made) {
    return switch (this) {
      case NORMAL -> placed(given, given.number("mean", 0), given.positive("sd", 1), 0, made);
      case LOGNORMAL -> lognormal(given, made);
      case GUMBEL -> {
        double scale = given.positive("sd") * Math.sqrt(6) / Math.PI;
        yield placed(given, given.number("mean") - EULER * scale, scale, 0, made);
      }
      case EXPONENTIAL -> {
        given.refuseBoth("mean", "rate");
        yield placed(
            given,
            0,
            given.has("rate") ? 1 / given.positive("rate") : given.positive("mean"),
            0,
            made);
      }
      case GAMMA, WEIBULL, PARETO ->
          placed(given, 0, given.positive("scale", 1), shape(given, "shape"), made);
      case CHI_SQUARE -> placed(given, 0, 2, shape(given, "df") / 2, made);
      case STUDENT -> placed(given, 0, 1, shape(given, "df"), made);
      default ->
          new Member(
              made.computeIfAbsent(List.of(this, given.values()), key -> whole(given)), 0, 1);
    };
  }

  private static double shape(Given given, String key) {
    given.positive(key);
    return given.between(key, LEAST_SHAPE, MOST_SHAPE);
  }

  private Member lognormal(Given given, Map<List<Object>, Law> made) {
    for (String plain : List.of("mean", "sd")) {
      given.refuseBoth(plain, "log-mean");
      given.refuseBoth(plain, "log-sd");
    }
    if (!given.has("mean") && !given.has("sd")) {
      return placed(given, given.number("log-mean", 0), given.positive("log-sd", 1), 0, made);
    }
    double mean = given.positive("mean");
    double variance = Math.log1p(Math.pow(given.positive("sd") / mean, 2));
    return placed(given, Math.log(mean) - variance / 2, Math.sqrt(variance), 0, made);
  }

  /** A law with a place and a size, which stay outside its table unless it is truncated. */
  private Member placed(
      Given given, double shift, double factor, double shape, Map<List<Object>, Law> made) {
    if (!(Double.isFinite(shift) && Double.isFinite(factor) && factor > 0)) {
      throw new InputException("these parameters are too large or too small to compute with");
    }
    if (given.has("min") || given.has("max")) {
      return new Member(
          made.computeIfAbsent(
              List.of(this, given.values()),
              key -> truncated(given, quantiles(shift, factor, shape))),
          0,
          1);
    }
    if (this == NORMAL || this == LOGNORMAL) {
      return new Member(null, shift, factor);
    }
    return new Member(
        made.computeIfAbsent(List.of(this, shape), key -> truncated(given, quantiles(0, 1, shape))),
        shift,
        factor);
  }

  private InvertibleLaw quantiles(double shift, double factor, double shape) {
    return switch (this) {
      case NORMAL -> InvertibleLaw.of(NormalDistribution.of(shift, factor));
      case LOGNORMAL -> InvertibleLaw.of(LogNormalDistribution.of(shift, factor));
      case GUMBEL -> InvertibleLaw.of(GumbelDistribution.of(shift, factor));
      case EXPONENTIAL -> InvertibleLaw.of(ExponentialDistribution.of(factor));
      case WEIBULL -> InvertibleLaw.of(WeibullDistribution.of(shape, factor));
      case PARETO -> InvertibleLaw.of(ParetoDistribution.of(factor, shape));
      case STUDENT -> InvertibleLaw.student(shape);
      default -> InvertibleLaw.gamma(shape, factor);
    };
  }

  /** A law that is tabled as it is. */
  private Law whole(Given given) {
    return switch (this) {
      case UNIFORM, TRIANGULAR -> {
        double min = given.number("min");
        double max = given.number("max");
        requireRange(min, max);
        if (Double.isInfinite(max - min)) {
          throw InputException.forKey("max", "the range is too wide to compute with");
        }
        yield truncated(
            given,
            this == UNIFORM
                ? InvertibleLaw.of(UniformContinuousDistribution.of(min, max))
                : InvertibleLaw.triangular(min, given.between("mode", min, max), max));
      }
      case BETA ->
          truncated(given, InvertibleLaw.beta(shape(given, "alpha"), shape(given, "beta")));
      case BERNOULLI -> Discrete.bernoulli(given.between("probability", 0, 1));
      case BINOMIAL -> {
        double trials = given.between("trials", 0, MOST_COUNT);
        double p = given.between("probability", 0, 1);
        if (trials != Math.rint(trials)) {
          throw InputException.forKey("trials", Numbers.format(trials) + " is not a whole number");
        }
        yield trials * p == 0 || p == 1
            ? Discrete.certain(trials * p)
            : Discrete.of(BinomialDistribution.of((int) trials, p));
      }
      default -> {
        double mean = given.between("mean", 0, MOST_COUNT);
        yield mean == 0 ? Discrete.certain(0) : Discrete.of(PoissonDistribution.of(mean));
      }
    };
  }

  private Law truncated(Given given, InvertibleLaw quantiles) {
    double min = given.number("min", Double.NEGATIVE_INFINITY);
    double max = given.number("max", Double.POSITIVE_INFINITY);
    requireRange(min, max);
    Truncation exact = new Truncation(quantiles, min, max);
    if (!(exact.mass >= LEAST_MASS)) {
      throw InputException.forKey(
          given.has("min") ? "min" : "max",
          "the law has no probability between 'min' and 'max', or less than 1e-100; widen the range");
    }
    boolean unitExponential = this == EXPONENTIAL && !given.has("min") && !given.has("max");
    return new Continuous(
        exact,
        this == UNIFORM
            ? Continuous.Shortcut.UNIFORM
            : unitExponential ? Continuous.Shortcut.UNIT_EXPONENTIAL : Continuous.Shortcut.NONE);
  }

  private static void requireRange(double min, double max) {
    if (!(Math.nextUp(min) < max)) {
      throw InputException.forKey(
          "max",
          "%s is not above 'min', which is %s".formatted(Numbers.format(max), Numbers.format(min)));
    }
  }
}
