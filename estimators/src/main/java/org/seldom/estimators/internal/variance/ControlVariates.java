package org.seldom.estimators.internal.variance;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.pilots.AutoTuning;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.SharedRuns;
import org.seldom.framework.estimator.Variable;
import org.seldom.input.Doc;
import org.seldom.input.Node;

/**
 * X − Σ β_j (C_j − μ_j), where control C_j has the known mean μ_j. The coefficients are fitted on a
 * pilot, so the runs that count stay independent and unbiased.
 */
@Doc(
    "Takes off the part of a run's value that quantities with known means explain. For probabilities and means.")
public record ControlVariates(
    @Doc(
            "The problem's named quantities, or W, each with its known mean. Without it, W where the events' probabilities are known.")
        @Nullable Node controls)
    implements Estimator {

  public ControlVariates {
    if (controls != null && (!controls.isMap() || controls.entries().isEmpty())) {
      throw controls.error("give each control with its known mean, as in {total: 5}");
    }
    for (Node mean : controls == null ? List.<Node>of() : controls.entries().values()) {
      if (!Double.isFinite(mean.asDouble())) {
        throw mean.error("a control's mean must be finite");
      }
    }
  }

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    return plan(question.expectation(pilot), question.variable(), pilot);
  }

  /** The controls are those of the problem that {@code asked} belongs to. */
  public Plan plan(Expectation x, Variable asked, Pilot pilot) {
    List<Control> unfitted = Control.all(controls, asked, pilot);
    List<Expectation> numbers =
        Stream.concat(Stream.of(x), unfitted.stream().map(Control::number)).toList();
    double cost = numbers.size() * asked.runCost() + Repeater.extraCost(asked);
    List<Control> fitted =
        Control.fit(
            unfitted,
            newDraws(numbers),
            pilot.runs(AutoTuning.runsToFit(AutoTuning.FIT_WORK, cost)));

    Supplier<SharedRuns.Values> values =
        () -> {
          Function<RandomGenerator, double[]> draws = newDraws(numbers);
          return (runs, moments) -> {
            while (runs.next()) {
              double[] run = draws.apply(runs.random());
              double value = run[0];
              for (int j = 1; j < run.length; j++) {
                value -= fitted.get(j - 1).term(run[j]);
                moments[j].add(run[j]);
              }
              moments[0].add(value);
            }
          };
        };
    List<Plan> parts = new ArrayList<>();
    parts.add(
        x.plan(
            x.least() - fitted.stream().mapToDouble(Control::greatestTerm).sum(),
            x.most() - fitted.stream().mapToDouble(Control::leastTerm).sum(),
            cost,
            () -> (runs, moments) -> {},
            numbers));
    fitted.forEach(control -> parts.add(control.number().plainPlan(0)));
    return Plans.with(x, new ControlledPlan(SharedRuns.of(parts, cost, values), fitted));
  }

  /** Gives all the numbers of one run, in an array that the next run overwrites. */
  private static Function<RandomGenerator, double[]> newDraws(List<Expectation> numbers) {
    List<ToDoubleFunction<RandomGenerator>> draws =
        numbers.stream().map(Expectation::newDraws).toList();
    Repeater run = new Repeater();
    double[] values = new double[numbers.size()];
    return random -> {
      for (int j = 0; j < values.length; j++) {
        values[j] = draws.get(j).applyAsDouble(j == 0 ? run.fresh(random) : run.again());
      }
      return values;
    };
  }

  /** It needs to be told its controls. */
  @Override
  public boolean belongsToAll(Model model) {
    return false;
  }
}
