package org.seldom.framework.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Catalog;
import org.seldom.framework.Result;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Target;
import org.seldom.framework.problem.Weights;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Warnings;

/** One point of a sweep, ready to run: its settings, and its problem under each target. */
public record Scenario(
    Map<String, Node> parameters,
    Settings settings,
    String problemName,
    Problem problem,
    List<Target> targets,
    List<Model> models,
    List<Question> questions) {
  static Scenario prepare(
      Sweep.Point point, Catalog catalog, Optional<Problem> bound, Warnings warnings) {
    Settings settings = Settings.read(point.study(), catalog, warnings);
    List<Target> targets =
        settings.targets().stream().map(node -> at(node, () -> Target.parse(text(node)))).toList();
    Optional<Node> keys = point.study().get("problem");
    Problem problem =
        bound.orElseGet(
            () ->
                catalog.problem(
                    keys.orElseThrow(
                        () ->
                            point
                                .study()
                                .error(
                                    "'problem' is missing; describe one, or in Java bind Problem in a module")),
                    warnings));
    String name =
        bound.isPresent()
            ? problem.getClass().getName()
            : keys.flatMap(node -> node.get("type")).orElseThrow().text();
    Weights weights =
        keys.flatMap(node -> node.get("weights"))
            .map(node -> weights(node, keys.orElseThrow(), problem, warnings))
            .orElse(null);
    List<Model> models = new ArrayList<>();
    for (int i = 0; i < targets.size(); i++) {
      Target target = targets.get(i);
      models.add(
          Model.of(problem, at(settings.targets().get(i), () -> goal(target, weights, problem))));
    }
    if (settings.rankComponents() && problem.componentRanking().isEmpty()) {
      throw point
          .study()
          .get("rank-components")
          .orElseThrow()
          .error("problem '" + name + "' has no components to rank; remove this key");
    }
    return new Scenario(
        point.parameters(), settings, name, problem, targets, models, Question.of(targets, models));
  }

  private static String text(Node target) {
    if (target.isMap() || target.isList()) {
      throw target.error(
          "a target is text such as W > 0; inside a YAML list, put W in {0, 2} in quotes");
    }
    return target.text();
  }

  private static Goal goal(Target target, @Nullable Weights weights, Problem problem) {
    Goal goal = target.goal(weights);
    if (problem.whyUncounted().isPresent() && (target.onTotal() || !goal.asksOnlyWhetherAny())) {
      throw new InputException(
          "'"
              + target
              + "' cannot be answered, because "
              + problem.whyUncounted().get()
              + "; ask for W > 0 or W = 0");
    }
    return goal;
  }

  private static Weights weights(Node node, Node keys, Problem problem, Warnings warnings) {
    List<BigFraction> weights = Arrays.asList(node.asFractions(warnings));
    if (weights.size() != 1 && weights.size() != problem.eventCount()) {
      throw node.error(
          weights.size()
              + " weights are given for "
              + problem.eventCount()
              + " events; give one for each, or a single number");
    }
    return at(keys, () -> Weights.of(weights));
  }

  private static <T> T at(Node place, Supplier<T> reading) {
    try {
      return reading.get();
    } catch (InputException e) {
      throw e.locatedIn(place);
    }
  }

  public Optional<Result.Poisson> poisson(int target) {
    if (targets.get(target).onTotal()) {
      return Optional.empty();
    }
    Goal goal = models.get(target).goal();
    return problem
        .eventProbabilities()
        .map(known -> new Result.Poisson(known.total(), goal.poissonProbability(known.total())));
  }

  /** The question in which a target may share its runs with others; its own if there is none. */
  public int groupOf(int target) {
    return questions.stream()
        .skip(targets.size())
        .filter(group -> group.targets().contains(target))
        .mapToInt(Question::id)
        .findFirst()
        .orElse(target);
  }
}
