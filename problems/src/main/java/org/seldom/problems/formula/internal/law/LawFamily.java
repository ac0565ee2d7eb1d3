package org.seldom.problems.formula.internal.law;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.analysis.UnivariateFunction;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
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
  GUMBEL("mean sd location scale min max"),
  UNIFORM("min max"),
  TRIANGULAR("min mode max"),
  EXPONENTIAL("mean rate min max"),
  GAMMA("shape scale mean sd min max"),
  WEIBULL("shape scale mean sd min max"),
  PARETO("shape scale min max"),
  CHI_SQUARE("df min max"),
  STUDENT("df min max"),
  BETA("alpha beta min max"),
  BERNOULLI("probability"),
  BINOMIAL("trials probability"),
  POISSON("mean"),
  EMPIRICAL("values probabilities"),
  INTEGER("min max"),
  SHUFFLE("values"),
  GEOMETRIC("probability"),
  NEGATIVE_BINOMIAL("successes probability"),
  GEV("location scale shape"),
  GPD("location scale shape");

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

  private static final double MOST_INTEGERS = 1e5;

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

  /** The law under which each of the numbers is as likely as its weight says. */
  public static Law empirical(double[] numbers, double[] weights) {
    return Discrete.empirical(numbers, weights);
  }

  /**
   * Whether fixed parameters give it a table of a useful size. If not, it is made by its {@link
   * Recipe}.
   */
  public boolean isTabled(Given given) {
    return switch (this) {
      case GEV, GPD, SHUFFLE -> false;
      case INTEGER -> !(given.whole("max") - given.whole("min") > MOST_INTEGERS);
      case GEOMETRIC, NEGATIVE_BINOMIAL ->
          given.between("probability", Double.MIN_NORMAL, 1)
              > 1e-3 * Math.max(1, given.number("successes", 1) / 700);
      default -> true;
    };
  }

  /**
   * The variable with these parameters. Not for a list of values, or a law that has only a {@link
   * Recipe}.
   *
   * @param made the laws made so far, to be used again
   */
  public Member member(Given given, Map<List<Object>, Law> made) {
    return switch (this) {
      case NORMAL -> placed(given, given.number("mean", 0), given.positive("sd", 1), 0, made);
      case LOGNORMAL -> lognormal(given, made);
      case GUMBEL -> {
        if (!given.isByMoments("location", "scale")) {
          yield placed(given, given.number("location", 0), given.positive("scale", 1), 0, made);
        }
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
          given.isByMoments("shape", "scale")
              ? byMoments(given, made)
              : placed(given, 0, given.positive("scale", 1), shape(given, "shape"), made);
      case CHI_SQUARE -> placed(given, 0, 2, shape(given, "df") / 2, made);
      case STUDENT -> placed(given, 0, 1, shape(given, "df"), made);
      default ->
          new Member(
              made.computeIfAbsent(List.of(this, given.values()), key -> whole(given)), 0, 1);
    };
  }

  private Member byMoments(Given given, Map<List<Object>, Law> made) {
    double mean = given.positive("mean");
    double spread = Math.pow(given.positive("sd") / mean, 2);
    UnivariateFunction excess =
        shape ->
            LogGamma.value(1 + 2 / shape) - 2 * LogGamma.value(1 + 1 / shape) - Math.log1p(spread);
    if (!(spread > 1 / MOST_SHAPE && spread < 1 / LEAST_SHAPE)) {
      throw InputException.forKey("sd", "it must be from 0.001 to 31 times the mean");
    }
    double shape =
        this == GAMMA
            ? 1 / spread
            : new BrentSolver(1e-15, 1e-15, 0).solve(500, excess, 0.05, 2000);
    return placed(
        given,
        0,
        this == GAMMA ? mean * spread : mean / Math.exp(LogGamma.value(1 + 1 / shape)),
        shape,
        made);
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
      case INTEGER -> {
        double min = given.whole("min");
        double[] values =
            DoubleStream.iterate(min, value -> value + 1)
                .limit((long) (given.between("max", min, min + MOST_INTEGERS) - min) + 1)
                .toArray();
        yield given.whole("max") == min
            ? Discrete.certain(min)
            : Discrete.empirical(
                values, DoubleStream.generate(() -> 1).limit(values.length).toArray());
      }
      case GEOMETRIC, NEGATIVE_BINOMIAL -> {
        double successes = this == GEOMETRIC ? 1 : shape(given, "successes");
        double p = given.between("probability", Double.MIN_NORMAL, 1);
        yield p == 1
            ? Discrete.certain(0)
            : Discrete.of(
                successes * (1 - p) / p,
                Double.MAX_VALUE,
                k ->
                    successes * Math.log(p)
                        + k * Math.log1p(-p)
                        - Math.log(successes + k)
                        - LogBeta.value(successes, k + 1.0));
      }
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
