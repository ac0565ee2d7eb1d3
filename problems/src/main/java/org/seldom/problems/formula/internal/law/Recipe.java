package org.seldom.problems.formula.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.seldom.input.InputException;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * A variable as a formula of its parameters and of one with a fixed law. It serves parameters that
 * depend on earlier variables, and laws that have no table. A parameter out of range makes it NaN.
 *
 * @param base the fixed law, with its parameters
 * @param values turns that one's values into the variable's, and rises with them
 */
public record Recipe(LawFamily base, Given parameters, UnaryOperator<Term> values) {
  private static final Term ZERO = Term.constant(0);
  private static final Term ONE = Term.constant(1);

  /** Parameters by their keys. */
  private record Terms(Map<String, Term> given) {
    boolean has(String key) {
      return given.containsKey(key);
    }

    Term get(String key) {
      Term term = given.get(key);
      if (term == null) {
        throw new InputException("the key '" + key + "' is missing");
      }
      return term;
    }

    Term get(String key, double otherwise) {
      return given.getOrDefault(key, Term.constant(otherwise));
    }

    Term positive(String key) {
      return checked(key, Term.compare(">", get(key), ZERO), "above 0");
    }

    Term positive(String key, double otherwise) {
      return has(key) ? positive(key) : Term.constant(otherwise);
    }

    Term probability() {
      return checked(
          "probability",
          Term.of(
              Op.AND,
              Term.compare(">=", get("probability"), ZERO),
              Term.compare("<=", get("probability"), ONE)),
          "from 0 to 1");
    }

    Term checked(String key, Term condition, String range) {
      if (condition.isConstant()
          && !Arrays.stream(condition.values()).allMatch(holds -> holds > 0)) {
        throw InputException.forKey(key, "this is out of range; use a number " + range);
      }
      return condition.isConstant()
          ? get(key)
          : Term.of(Op.IF, condition, get(key), Term.constant(Double.NaN));
    }

    Term width() {
      return minus(
          checked("max", Term.compare(">=", get("max"), get("min")), "not below 'min'"),
          get("min"));
    }
  }

  /** For a {@link LawFamily#SHUFFLE}, see {@link #shuffle}. */
  public static Recipe of(LawFamily family, Map<String, Term> given) {
    Terms p = new Terms(given);
    boolean moments = p.has("mean") || p.has("sd");
    if ((p.has("min") || p.has("max"))
        && !List.of(LawFamily.UNIFORM, LawFamily.TRIANGULAR, LawFamily.INTEGER).contains(family)) {
      throw InputException.forKey(
          p.has("min") ? "min" : "max",
          "a law whose parameters vary cannot be cut off; bound its value under 'let'");
    }
    if (moments
        && family != LawFamily.NORMAL
        && family != LawFamily.POISSON
        && !Set.of("mean", "sd").containsAll(given.keySet())) {
      throw InputException.forKey(
          p.has("mean") ? "mean" : "sd",
          "give either the mean and sd or the law's own parameters, not both");
    }
    return switch (family) {
      case NORMAL -> ofNormal(z -> z.affine(p.get("mean", 0), p.positive("sd", 1)));
      case LOGNORMAL -> {
        Term variance = moments ? Term.of(Op.LOG1P, spread(p)) : ZERO;
        yield ofNormal(
            z ->
                Term.of(
                    Op.EXP,
                    moments
                        ? z.affine(
                            variance.affine(
                                Term.of(Op.LOG, p.positive("mean")), Term.constant(-0.5)),
                            Term.of(Op.SQRT, variance))
                        : z.affine(p.get("log-mean", 0), p.positive("log-sd", 1))));
      }
      case GUMBEL ->
          moments
              ? on(
                  LawFamily.GUMBEL,
                  Map.of("mean", 0.0, "sd", 1.0),
                  g -> g.affine(p.get("mean"), p.positive("sd")))
              : ofGumbel(g -> g.affine(p.get("location", 0), p.positive("scale", 1)));
      case GEV -> ofGumbel(g -> bent(g, p));
      case GPD -> ofExponential(e -> bent(e, p));
      case EXPONENTIAL ->
          ofExponential(
              e -> p.has("rate") ? over(e, p.positive("rate")) : times(e, p.positive("mean")));
      case WEIBULL -> {
        if (moments) {
          throw InputException.forKey(
              "mean", "a weibull law whose parameters vary takes 'shape' and 'scale'");
        }
        yield ofExponential(
            e -> times(p.positive("scale", 1), Term.of(Op.POW, e, over(ONE, p.positive("shape")))));
      }
      case PARETO ->
          ofExponential(
              e -> times(p.positive("scale", 1), Term.of(Op.EXP, over(e, p.positive("shape")))));
      case GAMMA ->
          moments
              ? gamma(over(ONE, spread(p)), times(p.positive("mean"), spread(p)))
              : gamma(p.positive("shape"), p.positive("scale", 1));
      case CHI_SQUARE -> gamma(times(p.positive("df"), Term.constant(0.5)), Term.constant(2));
      case STUDENT -> ofNormal(z -> Term.of(Op.STUDENT_AT, z, p.positive("df")));
      case BETA -> ofNormal(z -> Term.of(Op.BETA_AT, z, p.positive("alpha"), p.positive("beta")));
      case UNIFORM -> ofUniform(u -> u.affine(p.get("min"), p.width()));
      case INTEGER ->
          ofUniform(
              u ->
                  Term.of(
                      Op.MIN,
                      Term.of(Op.FLOOR, p.get("max")),
                      Term.of(
                          Op.ADD,
                          Term.of(Op.CEIL, p.get("min")),
                          Term.of(
                              Op.FLOOR,
                              times(
                                  u,
                                  Term.of(
                                      Op.ADD,
                                      times(ZERO, p.width()),
                                      minus(
                                          Term.of(Op.ADD, Term.of(Op.FLOOR, p.get("max")), ONE),
                                          Term.of(Op.CEIL, p.get("min")))))))));
      case TRIANGULAR ->
          ofUniform(
              u ->
                  Term.of(
                      Op.IF,
                      Term.compare("<", times(u, p.width()), minus(p.get("mode"), p.get("min"))),
                      Term.of(
                          Op.ADD,
                          p.get("min"),
                          Term.of(
                              Op.SQRT,
                              times(
                                  times(u, p.width()),
                                  minus(
                                      p.checked(
                                          "mode",
                                          Term.compare("<=", p.get("mode"), p.get("max")),
                                          "up to 'max'"),
                                      p.get("min"))))),
                      minus(
                          p.get("max"),
                          Term.of(
                              Op.SQRT,
                              times(
                                  times(minus(ONE, u), p.width()),
                                  minus(
                                      p.get("max"),
                                      p.checked(
                                          "mode",
                                          Term.compare(">=", p.get("mode"), p.get("min")),
                                          "from 'min'")))))));
      case BERNOULLI ->
          ofNormal(
              z ->
                  Term.of(
                      Op.IF,
                      Term.compare(">", z, Term.of(Op.NEGATE, Term.of(Op.QNORM, p.probability()))),
                      ONE,
                      ZERO));
      case BINOMIAL -> ofNormal(z -> Term.of(Op.BINOMIAL_AT, z, p.get("trials"), p.probability()));
      case POISSON -> ofNormal(z -> Term.of(Op.POISSON_AT, z, p.get("mean")));
      case GEOMETRIC ->
          ofExponential(
              e ->
                  Term.of(
                      Op.FLOOR,
                      over(
                          e,
                          Term.of(
                              Op.NEGATE, Term.of(Op.LOG1P, Term.of(Op.NEGATE, p.probability()))))));
      case NEGATIVE_BINOMIAL ->
          ofNormal(
              z -> Term.of(Op.NEGATIVE_BINOMIAL_AT, z, p.positive("successes"), p.probability()));
      case EMPIRICAL, SHUFFLE -> throw new IllegalArgumentException("listed values do not vary");
    };
  }

  public static Recipe shuffle(double[] values) {
    return ofUniform(u -> u.deal(values));
  }

  private static Recipe on(
      LawFamily base, Map<String, Double> parameters, UnaryOperator<Term> values) {
    return new Recipe(base, new Given(parameters), values);
  }

  private static Recipe ofNormal(UnaryOperator<Term> values) {
    return on(LawFamily.NORMAL, Map.of(), values);
  }

  private static Recipe ofUniform(UnaryOperator<Term> values) {
    return on(LawFamily.UNIFORM, Map.of("min", 0.0, "max", 1.0), values);
  }

  private static Recipe ofExponential(UnaryOperator<Term> values) {
    return on(LawFamily.EXPONENTIAL, Map.of("mean", 1.0), values);
  }

  private static Recipe ofGumbel(UnaryOperator<Term> values) {
    return on(LawFamily.GUMBEL, Map.of("location", 0.0), values);
  }

  private static Recipe gamma(Term shape, Term scale) {
    return shape.isUniform()
        ? on(LawFamily.GAMMA, Map.of("shape", shape.value(0)), x -> times(x, scale))
        : ofNormal(z -> times(Term.of(Op.GAMMA_AT, z, shape), scale));
  }

  /** The location plus the scale times (exp(shape × x) − 1) / shape. */
  private static Term bent(Term x, Terms p) {
    Term shape = p.get("shape");
    Term curved = over(Term.of(Op.EXPM1, times(shape, x)), shape);
    boolean neverFlat =
        shape.isConstant() && Arrays.stream(shape.values()).noneMatch(value -> value == 0);
    return (shape.is(0)
            ? x
            : neverFlat ? curved : Term.of(Op.IF, Term.compare("=", shape, ZERO), x, curved))
        .affine(p.get("location", 0), p.positive("scale", 1));
  }

  /** The variance over the squared mean. */
  private static Term spread(Terms p) {
    return Term.of(Op.POW, over(p.positive("sd"), p.positive("mean")), Term.constant(2));
  }

  private static Term times(Term a, Term b) {
    return Term.of(Op.MULTIPLY, a, b);
  }

  private static Term over(Term a, Term b) {
    return Term.of(Op.DIVIDE, a, b);
  }

  private static Term minus(Term a, Term b) {
    return Term.of(Op.SUBTRACT, a, b);
  }
}
