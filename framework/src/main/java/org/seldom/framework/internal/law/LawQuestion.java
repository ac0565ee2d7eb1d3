package org.seldom.framework.internal.law;

import java.util.List;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.EventProbabilities;

/** All that a study asks of one variable's law. One job answers it. */
public record LawQuestion(Variable variable, List<Ask> asks) {
  /** A law without an end goes as far as this tail. */
  static final double LAST_TAIL = 1e-12;

  /** The share of its tail out to which a quantile has edges, and a shortfall has runs. */
  static final double AROUND_QUANTILE = 1.0 / 30;

  private static final double BEYOND_SHORTFALL = 1e-3;

  /** The tail out to which the mean of an unbounded variable is looked at. */
  private static final double BEYOND_MEAN = 1e-7;

  /** Whether runs that have got out to {@code value}, with this tail beyond it, must go higher. */
  public boolean needsHigher(double value, double tail) {
    return asks.stream()
        .anyMatch(
            ask ->
                switch (ask.kind()) {
                  case LAW ->
                      Double.isNaN(ask.number())
                          ? tail > LAST_TAIL
                          : value < variable.valueFrom(ask.number());
                  case MEAN -> tail > BEYOND_MEAN && !knowsMean();
                  case QUANTILE -> tail > ask.tail();
                  case SHORTFALL -> tail > ask.tail() * BEYOND_SHORTFALL;
                  case AT_LEAST -> value < ask.number();
                  case BELOW -> false;
                });
  }

  /** The same for the lower tail. */
  public boolean needsLower(double value, double tail) {
    return asks.stream()
        .anyMatch(
            ask ->
                switch (ask.kind()) {
                  case LAW ->
                      tail > LAST_TAIL
                          || (variable.isCount()
                              && !Double.isNaN(ask.number())
                              && tail > LAST_TAIL * LAST_TAIL * LAST_TAIL);
                  case MEAN -> tail > BEYOND_MEAN && !variable.isCount();
                  case QUANTILE, SHORTFALL -> tail > ask.number();
                  case AT_LEAST -> false;
                  case BELOW -> value >= ask.number();
                });
  }

  boolean has(Ask.Kind kind) {
    return asks.stream().anyMatch(ask -> ask.kind() == kind);
  }

  /** Whether the mean follows from the events' probabilities. */
  boolean knowsMean() {
    return variable.isCount() && variable.problem().eventProbabilities().isPresent();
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
