package example;

import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Question;
import org.seldom.input.AtLeast;
import org.seldom.input.Default;
import org.seldom.input.Doc;

/** A sound estimator that gains nothing. Put your own formula in its place. */
@Doc("Takes the mean of several simulations as the value of one run.")
public record Averaged(@Doc("The simulations in a run.") @Default("2") @AtLeast(1) int size)
    implements Estimator {

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    // A probability or a mean, as the mean of one number a simulation.
    Expectation x = question.expectation(pilot);
    return x.plan(
        x.least(), // The interval rests on these bounds of a run's value.
        x.most(),
        size * x.variable().runCost(),
        () -> {
          // Each thread gets its own scratch memory.
          ToDoubleFunction<RandomGenerator> draws = x.newDraws();
          return (runs, moments) -> {
            while (runs.next()) {
              double sum = 0;
              for (int i = 0; i < size; i++) {
                sum += draws.applyAsDouble(runs.random());
              }
              moments.add(sum / size);
            }
          };
        });
  }
}
