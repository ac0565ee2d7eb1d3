package org.seldom.cli.internal.questions;

import java.util.Arrays;
import org.apache.commons.statistics.distribution.BetaDistribution;
import org.apache.commons.statistics.distribution.ChiSquaredDistribution;
import org.apache.commons.statistics.distribution.ContinuousDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.LevyDistribution;
import org.apache.commons.statistics.distribution.LogNormalDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.seldom.cli.internal.questions.Laws.Bounds;

/** Drafts of the {@code formula} problem, whose conditions are on quantities with a known law. */
final class FormulaDrafts {
  /** A formula, the keys that define its variables, and its law. */
  record Quantity(String keys, String formula, ContinuousDistribution law) {}

  private FormulaDrafts() {}

  static Draft any(Dice dice, double depth) {
    if (dice.chance(0.2)) {
      return portfolio(dice);
    }
    if (dice.chance(0.2)) {
      return severalWays(dice, depth);
    }
    Quantity quantity = quantity(dice, dice.size(2, 40));
    double wanted = StrictMath.pow(10, -depth);
    boolean upper = dice.chance(0.6) && !(quantity.law() instanceof BetaDistribution);
    ContinuousDistribution law = quantity.law();
    double bound =
        Dice.rounded(
            upper
                ? law.inverseSurvivalProbability(wanted)
                : law.inverseCumulativeProbability(wanted));
    double occurs = upper ? law.survivalProbability(bound) : law.cumulativeProbability(bound);
    return Draft.counting(
        "formula, %s, events: ['%s %s %s']"
            .formatted(quantity.keys(), quantity.formula(), upper ? ">" : "<", bound),
        1,
        Oracle.of(new double[] {1 - occurs, occurs}, Oracle.ROUNDING));
  }

  static Quantity quantity(Dice dice, int count) {
    double[] sizes = Dice.each(count, () -> dice.scale(0.2, 3));
    String list = Arrays.toString(sizes);
    double sum = Arrays.stream(sizes).sum();
    double norm = Math.sqrt(Arrays.stream(sizes).map(size -> size * size).sum());
    String vector = "variables: {x: {count: " + count + ", law: %s}}";
    return switch (dice.whole(0, 5)) {
      case 0 ->
          new Quantity(
              vector.formatted("normal, mean: 1, sd: " + list),
              "sum(x)",
              NormalDistribution.of(count, norm));
      case 1 ->
          new Quantity(
              vector.formatted("gamma, scale: 2, shape: " + list),
              "sum(x)",
              GammaDistribution.of(sum, 2));
      case 2 ->
          new Quantity(
              vector.formatted("lognormal, log-mean: 0, log-sd: " + list),
              "prod(x)",
              LogNormalDistribution.of(0, norm));
      case 3 ->
          new Quantity(vector.formatted("normal"), "sum(x^2)", ChiSquaredDistribution.of(count));
      case 4 ->
          new Quantity(
              vector.formatted("gamma, scale: 1, shape: " + list),
              "x[1] / sum(x)",
              BetaDistribution.of(sizes[0], sum - sizes[0]));
      // Each 1/x² has Lévy's stable law, whose tail is so heavy that one term carries a large sum.
      default ->
          new Quantity(
              vector.formatted("chi-square, df: 1") + ", constants: {a: " + list + "}",
              "sum(a^2 / x)",
              LevyDistribution.of(0, sum * sum));
    };
  }

  /** Independent ways to fail with unlike laws and scales, each about as likely as the others. */
  private static Draft severalWays(Dice dice, double depth) {
    double each = StrictMath.pow(10, -depth) / 3;
    double stress =
        Dice.rounded(3e6 * Laws.NORMAL.inverseSurvivalProbability(each * dice.scale(0.1, 1) / 2));
    double shape = dice.between(1.5, 4);
    double flood = Dice.rounded(StrictMath.pow(each * dice.scale(0.1, 1), -1 / shape));
    double life = Dice.rounded(StrictMath.pow(each * dice.scale(0.1, 1), 1 / shape));
    double[] occurs = {
      2 * Laws.NORMAL.survivalProbability(stress / 3e6),
      Math.pow(flood, -shape),
      -Math.expm1(-Math.pow(life, shape))
    };
    double[] law =
        Laws.independent(
            occurs, Arrays.stream(occurs).map(p -> 1 - p).toArray(), new int[] {1, 1, 1});
    return Draft.counting(
        ("formula, variables: {stress: {law: normal, sd: 3e6}, flood: {law: pareto, shape: %s, scale: 1}, "
                + "life: {law: weibull, shape: %s, scale: 1}}, events: ['abs(stress) > %s or flood > %s or life < %s']")
            .formatted(shape, shape, stress, flood, life),
        1,
        Oracle.of(new double[] {law[0], law[1] + law[2] + law[3]}, Oracle.ROUNDING));
  }

  /** Loans that default together through one market factor. */
  private static Draft portfolio(Dice dice) {
    int loans = dice.size(10, 60);
    double[] loadings = Dice.each(loans, () -> dice.between(0.1, 0.6));
    double[] limits = Dice.each(loans, () -> dice.between(1.5, 3.5));
    int[] weights = dice.weights(loans, dice.chance(0.6) ? 10 : 1);
    Bounds[] bounds =
        Arrays.stream(limits)
            .mapToObj(limit -> new Bounds(Double.NEGATIVE_INFINITY, limit))
            .toArray(Bounds[]::new);
    return Draft.of(
        ("formula, variables: {market: {law: normal}, own: {law: normal, count: %d}}, constants: {a: %s, limit: %s}, "
                + "events: ['a * market + sqrt(1 - a^2) * own > limit']")
            .formatted(loans, Arrays.toString(loadings), Arrays.toString(limits)),
        weights,
        Oracle.of(Laws.oneFactor(loadings, bounds, weights), Oracle.QUADRATURE));
  }
}
