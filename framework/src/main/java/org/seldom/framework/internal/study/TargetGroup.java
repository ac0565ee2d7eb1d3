package org.seldom.framework.internal.study;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Measure;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.internal.law.Ask;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.internal.law.Variable;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Target;
import org.seldom.framework.problem.Weights;
import org.seldom.input.InputException;
import org.seldom.input.Node;

/**
 * What one job answers: a target, or several from the same runs.
 *
 * @param id the target's place in the study; groups of targets are numbered after the last one
 * @param targets the places of its targets
 * @param models one for each target, if those are conditions on W or T
 * @param law what they ask of one variable's law, if they are not
 */
public record TargetGroup(
    int id, List<Integer> targets, List<Model> models, Optional<LawQuestion> law) {
  /** Each target by itself, then each group that an estimator may answer together. */
  static List<TargetGroup> of(List<Node> targets, Problem problem, @Nullable Weights weights) {
    List<TargetGroup> questions = new ArrayList<>();
    for (Node target : targets) {
      try {
        questions.add(read(questions.size(), text(target), problem, weights));
      } catch (InputException e) {
        throw e.locatedIn(target);
      }
    }
    Collection<List<TargetGroup>> groups =
        questions.stream()
            .filter(
                one -> one.models.stream().allMatch(model -> model.verdict() == Goal.Verdict.OPEN))
            .collect(
                Collectors.groupingBy(
                    one ->
                        one.law
                            .<Object>map(law -> law.variable().name())
                            .orElseGet(() -> one.models.get(0).goal().weighted()),
                    LinkedHashMap::new,
                    Collectors.toList()))
            .values();
    for (List<TargetGroup> group : groups) {
      if (group.size() > 1) {
        questions.add(
            new TargetGroup(
                questions.size(),
                group.stream().map(TargetGroup::id).toList(),
                group.stream().flatMap(one -> one.models.stream()).toList(),
                group
                    .get(0)
                    .law
                    .map(
                        first ->
                            new LawQuestion(
                                first.variable(),
                                group.stream()
                                    .flatMap(one -> one.law.orElseThrow().asks().stream())
                                    .toList()))));
      }
    }
    return questions;
  }

  private static TargetGroup read(int id, String text, Problem problem, @Nullable Weights weights) {
    Ask ask = Ask.parse(id, text, problem.quantities()).orElse(null);
    if (ask != null) {
      return new TargetGroup(
          id,
          List.of(id),
          List.of(),
          Optional.of(
              new LawQuestion(Variable.named(ask.variable(), problem, weights), List.of(ask))));
    }
    Target target = Target.parse(text);
    Goal goal = target.goal(weights);
    if (problem.whyUncounted().isPresent() && (target.onTotal() || !goal.asksOnlyWhetherAny())) {
      throw new InputException(
          "'%s' cannot be answered, because %s; ask for W > 0 or W = 0"
              .formatted(text, problem.whyUncounted().get()));
    }
    return new TargetGroup(id, List.of(id), List.of(Model.of(problem, goal)), Optional.empty());
  }

  private static String text(Node target) {
    if (target.isMap() || target.isList()) {
      throw target.error(
          "a target is text such as W > 0; inside a YAML list, put W in {0, 2} in quotes");
    }
    return target.text();
  }

  /** Whether several targets share the runs. */
  public boolean isShared() {
    return targets.size() > 1;
  }

  /** What the one row is by which a target says that it was skipped. */
  public Optional<Measure> measure(int target) {
    return law.stream()
        .flatMap(
            all ->
                all.asks().stream()
                    .filter(ask -> ask.target() == target && !ask.isCondition())
                    .map(
                        ask ->
                            new Measure(
                                ask.text(),
                                ask.kind() == Ask.Kind.LAW
                                    ? Measure.Kind.TAIL
                                    : Measure.Kind.valueOf(ask.kind().name()),
                                all.variable().name(),
                                ask.number())))
        .findAny();
  }
}
