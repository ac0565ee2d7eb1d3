package example;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.*;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Masses;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.PopulationRuns;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Tail;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.input.*;
import org.seldom.input.AtLeast;
import org.seldom.input.Default;
import org.seldom.input.Doc;
import org.seldom.samplers.population.*;
import org.seldom.samplers.population.Population;
import org.seldom.samplers.population.Splitter;
import org.seldom.samplers.population.Stage;

/**
 * Fixed-effort splitting: every stage makes the same number of runs, however many states passed.
 */
@Doc("Splitting with the same effort at every level.")
public record FixedEffort(
    @Doc("The Markov chains at each level.") @Default("40") @AtLeast(2) int chains,
    @Doc("The moves of each chain.") @Default("15") @AtLeast(1) int moves)
    implements Estimator {
  private static final double KEPT_SHARE = 0.25;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    List<Tail<?>> tails = question.tails(pilot);
    List<Levels<?>> all = tails.stream().<Levels<?>>map(tail -> fixLevels(tail, pilot)).toList();
    double cost = all.stream().mapToDouble(Levels::cost).sum() * chains * moves;
    WeightedRuns runs =
        new PopulationRuns(
            cost,
            1,
            tails.get(0).pivot(),
            () -> all.stream().map(one -> one.newRunner(chains)).reduce(BiConsumer::andThen).get());
    // The question turns the runs into rows, and has them cross-checked.
    return question.plan(runs, pilot);
  }

  /** A pilot population sets each floor, so that later ones are unbiased. */
  private <S> Levels<S> fixLevels(Tail<S> tail, Pilot pilot) {
    Splitter<S> splitter = new Splitter<>(tail.set(), 5 * chains);
    List<Stage<S>> stages = new ArrayList<>();
    double floor = Double.NEGATIVE_INFINITY;
    double probability = 1;
    do {
      stages.add(splitter.tune(floor, moves, pilot.random()));
      floor = splitter.population().floorKeeping(KEPT_SHARE);
      probability *= splitter.population().keepAbove(floor);
    } while (probability > 1e-300 && tail.needsMore(floor, probability) && pilot.mayGoOn());
    return new Levels<>(tail, stages);
  }

  private record Levels<S>(Tail<S> tail, List<Stage<S>> stages) {
    double cost() {
      return stages.size() * tail.set().runCost();
    }

    /** Each state is reported at the stage that leaves it behind, with its share of that stage. */
    BiConsumer<RandomGenerator, Masses> newRunner(int chains) {
      Splitter<S> splitter = new Splitter<>(tail.set(), chains);
      return (random, masses) -> {
        double probability = 1;
        for (int k = 0; k < stages.size() && probability > 0; k++) {
          Population<S> states = splitter.run(stages.get(k), random);
          double next =
              k + 1 < stages.size() ? stages.get(k + 1).floor() : Double.POSITIVE_INFINITY;
          for (int i = 0; i < states.size(); i++) {
            if (states.level(i) <= next) {
              tail.add(masses, states.level(i), probability * states.share(i));
            }
          }
          probability *= states.keepAbove(next);
        }
      };
    }
  }
}
