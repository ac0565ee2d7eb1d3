package org.seldom.cli.internal.questions;

import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.analysis.solvers.BisectionSolver;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;

/**
 * Generated formulas with a second way to the target inside one comparison. Each is a smooth sum
 * plus a term that does nothing in usual runs: a pole, a step, a rounding or an inner condition.
 */
public final class HiddenWays {
  /** Of the quadrature in the logarithm of a pole's term. */
  private static final double STEP = 0.002;

  /** They take turns. The first two are poles, which have no mean. */
  private static final List<String> KINDS =
      List.of(
          "ratio", "reciprocal", "rounding", "window", "floor", "inner condition", "rare variable");

  /**
   * The hidden term.
   *
   * @param law gives the mean of a function of it
   * @param mean NaN if it has none
   */
  private record Hidden(
      String variables, String formula, ToDoubleFunction<DoubleUnaryOperator> law, double mean) {}

  private HiddenWays() {}

  public static WholeQuestion get(long seed, int index) {
    Dice dice = new Dice(seed, Integer.MIN_VALUE + index);
    int kind = index % KINDS.size();
    int count = dice.chance(0.5) ? 0 : dice.size(2, 30);
    ContinuousDistribution smooth = count == 0 ? Laws.NORMAL : GammaDistribution.of(2.0 * count, 1);
    double usual = StrictMath.pow(10, -dice.between(3, 12));
    double threshold = Dice.rounded(smooth.inverseSurvivalProbability(usual));
    double rare = usual * dice.scale(0.3, 30);
    boolean asksMean = kind >= 2 && dice.chance(0.3);
    double jump = Dice.rounded(asksMean ? (1 + smooth.getMean()) / rare : 3 * threshold);
    Hidden hidden = hidden(kind, rare, threshold - smooth.getMean(), jump, dice);
    DoubleUnaryOperator tail =
        level -> hidden.law.applyAsDouble(term -> smooth.survivalProbability(level - term));
    String problem =
        "{type: formula, variables: {%s, %s}, let: {loss: '%s + %s'}, events: [loss > %s]}"
            .formatted(
                count == 0 ? "x: {law: normal}" : "x: {law: gamma, shape: 2, count: " + count + "}",
                hidden.variables,
                count == 0 ? "x" : "sum(x)",
                hidden.formula,
                threshold);
    String target = "W > 0";
    double answer = tail.applyAsDouble(threshold);
    if (asksMean) {
      target = "mean of loss";
      answer = smooth.getMean() + hidden.mean;
    } else if (dice.chance(0.25)) {
      double beyond = Dice.rounded(answer / 10);
      target = "quantile " + BigDecimal.ONE.subtract(BigDecimal.valueOf(beyond)) + " of loss";
      answer =
          new BisectionSolver(1e-9, 1e-9)
              .solve(200, level -> tail.applyAsDouble(level) - beyond, threshold, 1e3 * threshold);
    }
    return new WholeQuestion(
        new KnownQuestion(
            index,
            KINDS.get(kind),
            problem,
            target,
            answer,
            Oracle.QUADRATURE,
            Optional.empty(),
            dice.whole(1, 1_000_000_000)),
        Map.of(target, answer));
  }

  /** A term that reaches {@code gap} with a probability of about {@code rare}. */
  private static Hidden hidden(int kind, double rare, double gap, double jump, Dice dice) {
    double far = Dice.rounded(Laws.NORMAL.inverseSurvivalProbability(rare));
    double scale = Dice.rounded(rare * gap);
    return switch (kind) {
      case 0 ->
          new Hidden(
              "a: {law: normal}, b: {law: normal}",
              scale + " * a / b",
              f ->
                  sum(
                      -30,
                      70,
                      u ->
                          (f.applyAsDouble(scale * Math.exp(u))
                                  + f.applyAsDouble(-scale * Math.exp(u)))
                              / (2 * Math.PI * Math.cosh(u))),
              Double.NaN);
      case 1 ->
          new Hidden(
              "u: {law: uniform, min: 0, max: 1}",
              scale + " / u",
              f -> sum(0, 70, v -> f.applyAsDouble(scale * Math.exp(v)) * Math.exp(-v)),
              Double.NaN);
      case 2 -> {
        int count = (int) Math.round(-Math.log(rare) / Math.log(2));
        yield step(
            "u: {law: uniform, min: 0, max: 1, count: " + count + "}",
            "prod(round(u))",
            jump,
            Math.scalb(1.0, -count));
      }
      case 3 -> {
        double centre = dice.between(0.3, 0.9 * far);
        double half = Dice.rounded(rare / 2 / Laws.NORMAL.density(centre));
        yield step(
            "y: {law: normal}",
            "(abs(y - %s) < %s)".formatted(centre, half),
            jump,
            half < 1e-5
                ? 2 * half * Laws.NORMAL.density(centre)
                : Laws.NORMAL.probability(centre - half, centre + half));
      }
      case 4 -> {
        double width = Dice.rounded(-Math.log(rare));
        yield new Hidden(
            "y: {law: exponential, mean: 1}",
            "%s * floor(y / %s)".formatted(jump, width),
            f ->
                IntStream.range(0, 20)
                    .mapToDouble(
                        k -> f.applyAsDouble(k * jump) * Math.exp(-k * width) * -Math.expm1(-width))
                    .sum(),
            jump / Math.expm1(width));
      }
      case 5 -> {
        double each = Dice.rounded(Laws.NORMAL.inverseSurvivalProbability(Math.sqrt(rare)));
        yield step(
            "y: {law: normal}, z: {law: normal}",
            "if(y > %s and z < -%s, 1, 0)".formatted(each, each),
            jump,
            Math.pow(Laws.NORMAL.survivalProbability(each), 2));
      }
      default ->
          step(
              "b: {law: bernoulli, probability: " + Dice.rounded(rare) + "}",
              "b",
              jump,
              Dice.rounded(rare));
    };
  }

  private static Hidden step(String variables, String indicator, double jump, double probability) {
    return new Hidden(
        variables,
        jump + " * " + indicator,
        f -> probability * f.applyAsDouble(jump) + (1 - probability) * f.applyAsDouble(0),
        jump * probability);
  }

  /** By the midpoint rule. */
  private static double sum(double from, double to, DoubleUnaryOperator function) {
    return STEP
        * IntStream.range(0, (int) ((to - from) / STEP))
            .mapToDouble(i -> function.applyAsDouble(from + (i + 0.5) * STEP))
            .sum();
  }
}
