package org.seldom.problems.reliability.internal.faulttree;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.problems.reliability.internal.mef.MefProgram;
import org.seldom.problems.reliability.internal.system.Structure;

/**
 * The law of a {@link Quantity} when the model's deviates are drawn. Each draw is solved exactly.
 */
final class Uncertainty {
  static final String KEY = "uncertainty";

  /**
   * Unless the study gives a number, draws go on for so many nominal nanoseconds, within these
   * limits.
   */
  private static final double WORK = 3e9;

  private static final int FEWEST_DRAWS = 1_000;
  private static final int MOST_DRAWS = 100_000;

  /** The error allowed in one draw's mean over time, which is far below that of sampling. */
  private static final double TOLERANCE = 1e-4;

  private final Quantity quantity;
  private final Quantity.Solved solved;
  private final Inquiry inquiry;
  private double work;
  private int clipped;
  private int discarded;

  private Uncertainty(Quantity quantity, Quantity.Solved solved, Inquiry inquiry) {
    this.quantity = quantity;
    this.solved = solved;
    this.inquiry = inquiry;
  }

  static boolean isAskedBy(Node value) {
    return Numbers.isNumber(value.text()) ? value.asLong() > 0 : value.asBoolean();
  }

  /** The section, if the study asks for it. If it does not, deviates draw a warning. */
  static Optional<Section> section(Quantity quantity, Inquiry inquiry) {
    Optional<Node> asked = inquiry.study().get(KEY).filter(Uncertainty::isAskedBy);
    boolean uncertain = quantity.program.hasDeviates();
    if (asked.isPresent() != uncertain) {
      inquiry
          .warnings()
          .add(
              uncertain
                  ? "the model's random deviates were taken at their means; add 'uncertainty: true' to draw them"
                  : "the model has no random deviates, so its probability is not uncertain");
    }
    return asked.flatMap(
        value -> {
          Optional<Quantity.Solved> solved =
              quantity.solved(inquiry.budget().part(Structure.ANALYSIS_BUDGET));
          if (solved.isEmpty()) {
            inquiry
                .warnings()
                .add(
                    "uncertainty is left out, as the model is too large to solve exactly for each draw");
          }
          int count = Numbers.isNumber(value.text()) ? value.asInt() : 1;
          return solved
              .map(
                  made ->
                      new Uncertainty(quantity, made, inquiry)
                          .draw(
                              count > 1 ? count : FEWEST_DRAWS,
                              count > 1 ? count : uncertain ? MOST_DRAWS : FEWEST_DRAWS))
              .filter(draws -> draws.length > 1)
              .map(draws -> summary(draws, inquiry.confidence()));
        });
  }

  /** The values of the draws, ascending. */
  private double[] draw(int fewest, int most) {
    MefProgram.Values values = quantity.program.newValues();
    double[] draws = new double[most];
    int made = 0;
    String fault = "";
    while (made < most && (made < fewest || work < WORK) && inquiry.budget().mayGoOn()) {
      try {
        draws[made] = valueOf(values.draw(inquiry.random()));
        made++;
        clipped += values.wasClipped() ? 1 : 0;
      } catch (InputException e) {
        fault = discarded++ == 0 ? e.getMessage() : fault;
        if (discarded > 100 + made) {
          inquiry.warnings().add("uncertainty is left out, as most draws make no sense: " + fault);
          return new double[0];
        }
      }
    }
    if (clipped > 0) {
      inquiry
          .warnings()
          .add(
              String.format(
                  Locale.ROOT,
                  "in %,d of %,d draws a probability lay outside 0 to 1, and was moved to the nearer end",
                  clipped,
                  made));
    }
    if (discarded > 0) {
      inquiry
          .warnings()
          .add(
              String.format(
                  Locale.ROOT,
                  "%,d draws beside the %,d used made no sense, and were left out; the first: %s",
                  discarded,
                  made,
                  fault));
    }
    return Arrays.stream(draws, 0, made).sorted().toArray();
  }

  private double valueOf(MefProgram.Values values) {
    work += solved.cost();
    if (!quantity.averaged) {
      return solved.at(values, true);
    }
    TimeMean mean =
        solved
            .overTime(values, true, TOLERANCE)
            .orElseThrow(
                () ->
                    new InputException(
                        "the probability changes too often within the mission to average it"));
    work += solved.cost() * mean.evaluations();
    return mean.value();
  }

  private static Section summary(double[] draws, double confidence) {
    int n = draws.length;
    double z = TDistribution.of(n - 1).inverseSurvivalProbability((1 - confidence) / 2);
    // Scaled, so that the fourth powers of tiny probabilities do not underflow.
    double unit = Math.max(draws[n - 1], Double.MIN_NORMAL);
    double mean = Arrays.stream(draws).map(draw -> draw / unit).average().orElseThrow();
    double[] squares =
        Arrays.stream(draws).map(draw -> (draw / unit - mean) * (draw / unit - mean)).toArray();
    double variance = Arrays.stream(squares).sum() / (n - 1);
    double ofSquares =
        Arrays.stream(squares).map(square -> (square - variance) * (square - variance)).sum()
            / (n - 1);
    Section section =
        Section.of(KEY, "Uncertainty of the probability")
            .with("draws", "draws", n)
            .with(
                "mean",
                "mean",
                withinFactor(unit * mean, mean == 0 ? 0 : z * Math.sqrt(variance / n) / mean))
            .with(
                "sd",
                "standard deviation",
                withinFactor(
                    unit * Math.sqrt(variance),
                    variance == 0 ? 0 : z * Math.sqrt(ofSquares / n) / variance / 2));
    for (int percent : new int[] {5, 50, 95}) {
      section =
          section.with(
              "p" + percent,
              percent == 50 ? "median" : percent + "% quantile",
              quantile(draws, percent / 100.0, confidence));
    }
    List<Integer> percents = IntStream.range(1, 100).boxed().toList();
    return section.with(
        Listing.of("quantiles", "", percents)
            .column("level", "share of draws", percent -> percent / 100.0)
            .column(
                "probability", "probability at most", percent -> draws[rank(n, percent / 100.0)])
            .curves("probability", List.of("probability at most"), List.of())
            .showing(5));
  }

  /** The interval is even on a logarithmic scale, as the draws lean to the right. */
  private static Section.WithInterval withinFactor(double value, double logFactor) {
    return new Section.WithInterval(
        value, value * StrictMath.exp(-logFactor), Math.min(1, value * StrictMath.exp(logFactor)));
  }

  private static int rank(int count, double level) {
    return Math.max(0, (int) Math.ceil(level * count) - 1);
  }

  /** The number of draws below a quantile is binomial, whatever the law. */
  private static Section.WithInterval quantile(double[] draws, double level, double confidence) {
    BinomialDistribution below = BinomialDistribution.of(draws.length, level);
    int low = below.inverseCumulativeProbability((1 - confidence) / 2) - 1;
    int high = below.inverseSurvivalProbability((1 - confidence) / 2);
    return new Section.WithInterval(
        draws[rank(draws.length, level)],
        low < 0 ? 0 : draws[low],
        high < draws.length ? draws[high] : 1);
  }
}
