package org.seldom.cli.internal.questions;

import java.math.BigDecimal;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.apache.commons.math3.analysis.integration.IterativeLegendreGaussIntegrator;
import org.apache.commons.statistics.distribution.ContinuousDistribution;

/**
 * A generated study that asks for a law, a quantile with its shortfall, or a solution.
 *
 * @param study its target is the study's, with any further keys after it
 * @param answers the known values, by the row that gives each
 */
public record WholeQuestion(KnownQuestion study, Map<String, Double> answers) {
  private static final double DEEPEST_LEVEL = 9;
  private static final double DEEPEST_ROW = 20;

  /** Types that cannot count their events, and formulas, get a named quantity with a smooth law. */
  public static WholeQuestion get(long seed, int index) {
    Dice dice = new Dice(seed, -1 - index);
    boolean law = dice.chance(0.5);
    double depth = dice.between(0.5, law ? DEEPEST_ROW : DEEPEST_LEVEL);
    for (int attempt = 0; attempt < 5; attempt++) {
      Draft draft = KnownQuestions.draft(index, dice, depth);
      if (draft.most() == 1) {
        break;
      }
      double[] tails = tails(draft, StrictMath.pow(10, law ? -depth : -depth - 7));
      if (tails.length > 2 && Arrays.stream(tails).noneMatch(Double::isNaN)) {
        return law ? law(index, draft, tails, dice) : levels(index, draft, tails, depth, dice);
      }
    }
    return named(index, dice, Math.min(depth, DEEPEST_LEVEL));
  }

  /** P(X ≥ j) from j = 0, until it is below {@code least} or 0. */
  private static double[] tails(Draft draft, double least) {
    DoubleStream.Builder tails = DoubleStream.builder().add(1);
    double tail = 1;
    for (int j = 1; j <= draft.most() && tail >= least; j++) {
      tail = j > 400 ? Double.NaN : draft.probability(j, draft.most());
      if (tail != 0) {
        tails.add(tail);
      }
    }
    return tails.build().toArray();
  }

  /** Only three rows are judged, as the rows of one curve err together. */
  private static WholeQuestion law(int index, Draft draft, double[] tails, Dice dice) {
    int last = Math.max(1, tails.length - 2);
    int middle = dice.whole(1, last);
    int point = dice.whole(0, last);
    String x = draft.variable();
    Map<String, Double> answers =
        new HashMap<>(Map.of(x + " = " + point, draft.probability(point, point)));
    Stream.of(middle, last).forEach(j -> answers.put(x + " >= " + j, tails[j]));
    return of(index, draft, "law of " + x + " up to " + last, answers, dice);
  }

  private static WholeQuestion levels(
      int index, Draft draft, double[] tails, double depth, Dice dice) {
    double tail = Dice.rounded(StrictMath.pow(10, -depth));
    int quantile = (int) Arrays.stream(tails).filter(beyond -> beyond > tail).count() - 1;
    String level =
        " " + BigDecimal.ONE.subtract(BigDecimal.valueOf(tail)) + " of " + draft.variable();
    Map<String, Double> answers =
        Map.of(
            "quantile" + level,
            (double) quantile,
            "shortfall" + level,
            quantile + Arrays.stream(tails, quantile + 1, tails.length).sum() / tail,
            "mean of " + draft.variable(),
            Arrays.stream(tails).skip(1).sum());
    return of(index, draft, new TreeSet<>(answers.keySet()).toString(), answers, dice);
  }

  private static WholeQuestion named(int index, Dice dice, double depth) {
    FormulaDrafts.Quantity quantity = FormulaDrafts.quantity(dice, dice.size(2, 40));
    ContinuousDistribution law = quantity.law();
    double tail = Dice.rounded(StrictMath.pow(10, -depth));
    boolean upper = dice.chance(0.7) && Double.isInfinite(law.getSupportUpperBound());
    DoubleUnaryOperator at =
        upper ? law::inverseSurvivalProbability : law::inverseCumulativeProbability;
    double quantile = at.applyAsDouble(tail);
    Draft draft =
        Draft.counting(
            "formula, %s, let: {y: '%s'}, events: [y %s c]"
                .formatted(
                    (quantity.keys()
                            + (quantity.keys().contains("constants") ? "" : ", constants: {}"))
                        .replace("constants: {", "constants: {c: 1, "),
                    quantity.formula(),
                    upper ? ">" : "<"),
            1,
            Oracle.of(new double[0], Oracle.ROUNDING));
    if (dice.chance(0.3)) {
      String solve =
          "W > 0\nsolve: {key: problem.constants.c, between: [%s, %s], probability: %s}"
              .formatted(
                  Dice.rounded(at.applyAsDouble(0.7)),
                  Dice.rounded(at.applyAsDouble(tail / 100)),
                  tail);
      return of(index, draft, solve, Map.of("W > 0", quantile), dice);
    }
    String level =
        " "
            + (upper ? BigDecimal.ONE.subtract(BigDecimal.valueOf(tail)) : BigDecimal.valueOf(tail))
            + " of y";
    Map<String, Double> answers = new TreeMap<>(Map.of("quantile" + level, quantile));
    // The tail of a lognormal with a large spread has its mean far beyond any level.
    if (upper
        && Double.isFinite(law.getVariance())
        && law.getVariance() < 1e3 * (1 + law.getMean() * law.getMean())) {
      answers.put(
          "shortfall" + level,
          new IterativeLegendreGaussIntegrator(8, 1e-7, 0)
              .integrate(
                  100_000, s -> at.applyAsDouble(tail * Math.exp(-s)) * Math.exp(-s), 0, 60));
    }
    return of(index, draft, answers.keySet().toString(), answers, dice);
  }

  private static WholeQuestion of(
      int index, Draft draft, String target, Map<String, Double> answers, Dice dice) {
    String type = draft.most() == 1 ? "formula" : KnownQuestions.typeOf(index);
    return new WholeQuestion(
        new KnownQuestion(
            index,
            type,
            draft.problem(),
            target,
            Double.NaN,
            Math.max(1e-6, draft.oracle().tolerance()),
            draft.blackBox(),
            dice.whole(1, 1_000_000_000)),
        answers);
  }

  /** The question that a row of the result answers, if its value is known. */
  public Optional<KnownQuestion> about(String row) {
    return Optional.ofNullable(answers.getOrDefault(row, answers.get("")))
        .map(
            answer ->
                new KnownQuestion(
                    study.index(),
                    study.type(),
                    study.problem(),
                    row,
                    answer,
                    study.tolerance(),
                    study.blackBox(),
                    study.seed()));
  }
}
