package org.seldom.problems.formula.internal.explain;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.seldom.framework.Finding;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;
import org.seldom.problems.formula.internal.model.Formulas;

@Doc(
    "Warns when a target is so rare that it may hang on the greatest values of an empirical law. It needs no asking.")
public final class EmpiricalTails implements Finding {
  /** An answer is in doubt if it is rarer than so many of the greatest values together. */
  private static final double GREATEST = 5;

  private static final double WORK = 2e7;

  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem
            .ability(Formulas.class)
            .filter(own -> !own.variables().empirical().isEmpty())
            .isPresent()
        ? Optional.empty()
        : Optional.of("has no empirical variable");
  }

  @Override
  public boolean comesUnasked() {
    return true;
  }

  @Override
  public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    problem
        .ability(Formulas.class)
        .orElseThrow()
        .variables()
        .empirical()
        .forEach(
            (name, top) ->
                targets.forEach(
                    (target, question) -> {
                      if (top < 0.1
                          && isRarer(question, Math.min(0.05, GREATEST * top), inquiry.random())) {
                        inquiry
                            .warnings()
                            .add(
                                "'%s' is rare enough to hang on the greatest values of '%s', and its empirical law says that nothing lies beyond them; for a tail, fit a law such as gpd"
                                    .formatted(target, name));
                      }
                    }));
    return List.of();
  }

  private static boolean isRarer(Question question, double probability, RandomGenerator random) {
    ToDoubleFunction<RandomGenerator> draws = question.variable().newDraws();
    double[] values =
        DoubleStream.generate(() -> draws.applyAsDouble(random))
            .limit(Pilot.size(WORK, question.variable().runCost(), 200, 100_000))
            .sorted()
            .toArray();
    return question.conditions().isEmpty()
        ? question.needsMore(true, values[(int) ((1 - probability) * values.length)], probability)
        : Arrays.stream(values)
                .filter(value -> question.conditions().get(0).goal().contains((long) value))
                .count()
            < probability * values.length;
  }
}
