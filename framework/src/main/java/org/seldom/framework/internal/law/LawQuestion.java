package org.seldom.framework.internal.law;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.internal.interval.Underflow;
import org.seldom.framework.problem.EventProbabilities;

/** All that a study asks of one variable's law. One job answers it. */
public record LawQuestion(Variable variable, List<Ask> asks) {
  /** A law without an end goes as far as this tail. */
  static final double LAST_TAIL = 1e-12;

  /** The share of its tail out to which a quantile has close edges. */
  static final double AROUND_QUANTILE = 1.0 / 30;

  /** The share of its tail out to which runs go for the shortfall of a count, or of a quantity. */
  private static final double BEYOND_COUNT = 1e-2;

  private static final double BEYOND_QUANTITY = 1e-4;

  /** The tail out to which the mean of a quantity, whose tails may be heavy, is looked at. */
  private static final double BEYOND_MEAN = 1e-7;

  /** A count's rows start at 0, so its lower tail is followed this far. */
  private static final double LAST_HEAD = 1e-40;

  /**
   * Whether runs that have reached {@code value} must go further out.
   *
   * @param above whether they go up or down
   * @param side the probability of that value or one further out
   */
  public boolean needsMore(boolean above, double value, double side) {
    return above
        ? value < variable.most() && asks.stream().anyMatch(ask -> needsHigher(ask, value, side))
        : value > variable.least() && asks.stream().anyMatch(ask -> needsLower(ask, value, side));
  }

  private boolean needsMore(Sketch sketch, boolean above, double value) {
    return needsMore(above, value, above ? sketch.tail(value) : sketch.head(Math.nextUp(value)));
  }

  private boolean needsHigher(Ask ask, double value, double tail) {
    return switch (ask.kind()) {
      case LAW ->
          Double.isNaN(ask.number()) ? tail > LAST_TAIL : value < variable.valueFrom(ask.number());
      case MEAN -> variable.isCount() ? !knowsMean() && value == 0 : tail > BEYOND_MEAN;
      case QUANTILE -> tail > ask.tail();
      case SHORTFALL -> tail > ask.tail() * (variable.isCount() ? BEYOND_COUNT : BEYOND_QUANTITY);
      case AT_LEAST -> value < ask.number();
      case BELOW -> false;
    };
  }

  private boolean needsLower(Ask ask, double value, double head) {
    return switch (ask.kind()) {
      case LAW -> head > (variable.isCount() ? LAST_HEAD : LAST_TAIL);
      case MEAN -> head > BEYOND_MEAN && !variable.isCount();
      case QUANTILE, SHORTFALL -> head > ask.number();
      case AT_LEAST -> false;
      case BELOW -> value >= ask.number();
    };
  }

  /**
   * The edge beyond which lies the rarest probability that the answers need on one side, or that
   * the sketch has seen if it stops short.
   */
  public double farEnd(Sketch sketch, boolean above) {
    double middle = sketch.quantile(1);
    DoubleStream enough =
        sketch
            .values()
            .filter(value -> above ? value >= middle : value <= middle)
            .filter(value -> !needsMore(sketch, above, value));
    return above
        ? enough.min().orElse(sketch.most())
        : variable.after(enough.max().orElse(sketch.least()));
  }

  /** Whether a sketch has seen as far as the answers need on one side. */
  public boolean isReached(Sketch sketch, boolean above) {
    return !needsMore(sketch, above, above ? sketch.most() : sketch.least());
  }

  /**
   * The nominal work that gives a bounded sampler a relative variance of 1, at the hardest point
   * that the answers need of a law like this sketch.
   */
  public double effort(LawSampler sampler, Sketch sketch) {
    double middle = sketch.quantile(1);
    double low = farEnd(sketch, false);
    double high = farEnd(sketch, true);
    return sampler.runCost()
        * sketch
            .values()
            .filter(value -> variable.after(value) >= low && value <= high)
            .map(
                value ->
                    value > middle
                        ? sampler.heaviest(value, true) / sketch.tail(value)
                        : sampler.heaviest(variable.after(value), false)
                            / sketch.head(variable.after(value)))
            .max()
            .orElse(1);
  }

  /** Whether an answer weighs the values of a variable that has no bound. */
  public boolean isUnbounded() {
    return !variable.isCount() && (has(Ask.Kind.MEAN) || has(Ask.Kind.SHORTFALL));
  }

  boolean has(Ask.Kind kind) {
    return asks.stream().anyMatch(ask -> ask.kind() == kind);
  }

  /** Whether the mean follows from the events' probabilities. */
  boolean knowsMean() {
    return variable.isCount()
        && variable
            .problem()
            .eventProbabilities()
            .filter(known -> !Underflow.hasLostDigits(known.total()))
            .isPresent();
  }

  /** That mean, in X's units. */
  double knownMean() {
    Model model = variable.model().orElseThrow();
    EventProbabilities each = model.probabilities();
    return variable.unit().doubleValue()
        * (model.goal().weighted()
            ? IntStream.range(0, each.count())
                .mapToDouble(i -> (double) model.goal().weight(i) * each.get(i))
                .sum()
            : each.total());
  }
}
