package org.seldom.framework.internal.law;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.CrossCheck;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.FarEnd;
import org.seldom.framework.estimator.Forecast;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.PilotLaw;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Remainder;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Evidence;
import org.seldom.framework.internal.interval.Underflow;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.Budget;
import org.seldom.samplers.internal.Lazy;

/** All that a study asks of one variable's law. One job answers it. */
public final class LawQuestion implements Question {
  /** A law without an end goes as far as this tail. */
  static final double LAST_TAIL = 1e-12;

  /** The share of its tail out to which a quantile has close edges. */
  static final double AROUND_QUANTILE = 1.0 / 30;

  /** The share of its tail out to which runs go for the shortfall of a count. */
  private static final double BEYOND_COUNT = 1e-2;

  /** A far end this common needs no check. */
  private static final double COMMON = 1e-2;

  /** A count's rows start at 0, so its lower tail is followed this far. */
  private static final double LAST_HEAD = 1e-40;

  private final Variable variable;
  private final List<Ask> asks;
  private final Lazy<List<Remainder>> remainders;

  public LawQuestion(Variable variable, List<Ask> asks) {
    this.variable = variable;
    this.asks = asks;
    remainders = new Lazy<>(() -> Remainder.of(variable));
  }

  @Override
  public Variable variable() {
    return variable;
  }

  public List<Ask> asks() {
    return asks;
  }

  /** Only for a quantity. */
  Remainder remainder(boolean above) {
    return remainders.get().get(above ? 1 : 0);
  }

  @Override
  public List<Model> conditions() {
    return List.of();
  }

  @Override
  public boolean needsMore(boolean above, double value, double side) {
    return above
        ? value < variable.most() && asks.stream().anyMatch(ask -> needsHigher(ask, value, side))
        : value > variable.least() && asks.stream().anyMatch(ask -> needsLower(ask, value, side));
  }

  private boolean needsHigher(Ask ask, double value, double tail) {
    return switch (ask.kind()) {
      case LAW ->
          Double.isNaN(ask.number()) ? tail > LAST_TAIL : value < variable.valueFrom(ask.number());
      case MEAN -> variable.isCount() ? !knowsMean() && value == 0 : tail > remainder(true).depth();
      case QUANTILE -> tail > ask.tail();
      case SHORTFALL ->
          tail > ask.tail() * (variable.isCount() ? BEYOND_COUNT : 1e3 * remainder(true).depth());
      case AT_LEAST -> value < ask.number();
      case BELOW -> false;
    };
  }

  private boolean needsLower(Ask ask, double value, double head) {
    return switch (ask.kind()) {
      case LAW -> head > (variable.isCount() ? LAST_HEAD : LAST_TAIL);
      case MEAN -> !variable.isCount() && head > remainder(false).depth();
      case QUANTILE, SHORTFALL -> head > ask.number();
      case AT_LEAST -> false;
      case BELOW -> value >= ask.number();
    };
  }

  @Override
  public List<FarEnd> farEnds(PilotLaw seen, double pivot) {
    List<FarEnd> ends = new ArrayList<>();
    for (boolean above : List.of(true, false)) {
      double edge = seen.farEdge(this, above);
      double side = above ? seen.tail(edge) : seen.head(edge);
      if (side > 0 && side < (weighsUnboundedValues() ? 0.5 : COMMON) && above == edge > pivot) {
        ends.add(new FarEnd(variable.beyond(edge, above), edge, above, side));
      }
    }
    return ends;
  }

  @Override
  public Plan plan(WeightedRuns runs, Supplier<PilotLaw> pilot, List<CrossCheck<?>> checks) {
    PilotLaw seen = pilot.get();
    Plan plan = Plans.with(seen, Plans.with(runs, new TalliedLaw(this, runs, seen, checks)));
    boolean reaches = seen.reaches(this, true) && seen.reaches(this, false);
    return !runs.isBounded()
        ? plan
        : Plans.with(
            new Forecast(
                variable.least() == variable.most()
                    ? 0
                    : reaches ? seen.effort(this, runs) : Double.POSITIVE_INFINITY,
                true),
            plan);
  }

  @Override
  public Plan solve(Solver solver, Budget budget) {
    return ExactLaw.solve(this, solver, budget);
  }

  @Override
  public boolean weighsUnboundedValues() {
    return !variable.isCount() && (has(Ask.Kind.MEAN) || has(Ask.Kind.SHORTFALL));
  }

  @Override
  public Expectation expectation(Pilot pilot) {
    if (asks.size() > 1 || !(has(Ask.Kind.MEAN) || asks.get(0).isCondition())) {
      return Question.super.expectation(pilot);
    }
    Ask ask = asks.get(0);
    return ask.isCondition()
        ? Expectation.of(variable.beyond(ask.number(), ask.kind() == Ask.Kind.AT_LEAST))
        : Expectation.of(variable, pilot);
  }

  /** The answer of a plan that the {@link #expectation} made, from its row as a probability. */
  public AnswerRow row(Expectation mean, AnswerRow plain) {
    if (asks.get(0).isCondition()) {
      return plain;
    }
    Evidence seen = plain.evidence();
    // Runs that can weigh more can also hide a likelier set of values.
    double unseen =
        Summary.UNSEEN_RUNS
            * Math.max(
                1.0 / (double) seen.runs(),
                (seen.stepBelow() + seen.stepAbove()) / (mean.most() - mean.least()));
    return LawRows.widened(
        variable,
        asks.get(0),
        new Curve.Bracket(seen, 0, 0, plain.warnings()),
        mean.beyond(unseen, false),
        mean.beyond(unseen, true));
  }

  boolean has(Ask.Kind kind) {
    return asks.stream().anyMatch(ask -> ask.kind() == kind);
  }

  /** Whether the mean follows from the events' probabilities. */
  boolean knowsMean() {
    return variable.isCount()
        && variable
            .problem()
            .ability(EventProbabilities.class)
            .filter(known -> !Underflow.hasLostDigits(known.total()))
            .isPresent();
  }

  /** That mean, in X's units. */
  double knownMean() {
    Model model = variable.model().orElseThrow();
    EventProbabilities each = model.probabilities();
    return variable.inUnits(1)
        * (model.goal().weighted()
            ? IntStream.range(0, each.count())
                .mapToDouble(i -> (double) model.goal().weight(i) * each.get(i))
                .sum()
            : each.total());
  }
}
