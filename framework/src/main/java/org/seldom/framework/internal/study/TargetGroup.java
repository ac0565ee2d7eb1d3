package org.seldom.framework.internal.study;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Measure;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.TimeQuestion;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.internal.law.Ask;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.problem.CallBudget;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.StatedTarget;
import org.seldom.framework.problem.Target;
import org.seldom.framework.problem.Weights;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.input.InputException;
import org.seldom.input.Node;

/**
 * What one job answers: a target, or several from the same runs.
 *
 * @param id the target's place in the study; groups of targets are numbered after the last one
 * @param targets the places of its targets
 */
public record TargetGroup(int id, List<Integer> targets, Question question) {
  private static final Pattern IN_TIME =
      Pattern.compile("(?i)(?:the )?(?:(mean time (?:to|until))|long[- ]run share of) (.+)");

  /** Each target by itself, then each group that an estimator may answer together. */
  static List<TargetGroup> of(List<Node> targets, Problem problem, @Nullable Weights weights) {
    List<TargetGroup> all = new ArrayList<>();
    for (Node target : targets) {
      try {
        all.add(
            new TargetGroup(
                all.size(),
                List.of(all.size()),
                read(
                    all.size(),
                    problem
                        .ability(StatedTarget.class)
                        .map(StatedTarget::meaning)
                        .orElseGet(() -> text(target)),
                    problem,
                    weights)));
      } catch (InputException e) {
        throw e.locatedIn(target);
      }
    }
    Map<Object, List<TargetGroup>> alike =
        all.stream()
            .filter(
                one ->
                    one.isOpen()
                        && !(one.question instanceof TimeQuestion)
                        && !one.isOnNamedValues())
            .collect(
                Collectors.groupingBy(
                    one -> List.of(one.isLaw(), one.question.variable().name()),
                    LinkedHashMap::new,
                    Collectors.toList()));
    for (List<TargetGroup> group : alike.values()) {
      if (group.size() > 1) {
        all.add(
            new TargetGroup(
                all.size(),
                group.stream().map(TargetGroup::id).toList(),
                group.get(0).isLaw()
                    ? new LawQuestion(
                        group.get(0).question.variable(),
                        group.stream().flatMap(TargetGroup::asks).toList())
                    : Question.of(
                        group.stream()
                            .flatMap(one -> one.question.conditions().stream())
                            .toList())));
      }
    }
    return all;
  }

  private static Question read(int id, String text, Problem problem, @Nullable Weights weights) {
    Matcher inTime = IN_TIME.matcher(text.replace('\u00a0', ' ').strip().replaceAll("\\s+", " "));
    if (inTime.matches()) {
      if (problem.ability(StochasticProcess.class).isEmpty()) {
        throw new InputException(
            "'"
                + text
                + "' needs a model in time, such as a process, or a system with the key 'repairable'"
                + (problem.ability(CallBudget.class).isPresent()
                    ? ", and takes no limit on calls"
                    : ""));
      }
      return new TimeQuestion(
          inTime.group(1) != null ? TimeQuestion.Kind.MEAN_TIME : TimeQuestion.Kind.LONG_RUN_SHARE,
          condition(inTime.group(2), problem, weights));
    }
    Optional<Model> named = NamedValues.parse(text, problem);
    if (named.isPresent()) {
      return Question.of(named.get());
    }
    Ask ask = Ask.parse(id, text, problem.quantities()).orElse(null);
    if (ask != null) {
      return new LawQuestion(Variable.named(ask.variable(), problem, weights), List.of(ask));
    }
    return Question.of(condition(text, problem, weights));
  }

  private static Model condition(String text, Problem problem, @Nullable Weights weights) {
    Target target = Target.parse(text);
    Goal goal = target.goal(weights);
    if (problem.whyUncounted().isPresent() && (target.onTotal() || !goal.asksOnlyWhetherAny())) {
      throw new InputException(
          "'%s' cannot be answered, because %s; ask for W > 0 or W = 0"
              .formatted(text, problem.whyUncounted().get()));
    }
    return Model.of(problem, goal);
  }

  /** Whether it is read from a variable's law, and is no condition on W or T. */
  public boolean isLaw() {
    return question instanceof LawQuestion;
  }

  /** Whether none of its conditions is certain or impossible. */
  public boolean isOpen() {
    return question.conditions().stream().allMatch(model -> model.verdict() == Goal.Verdict.OPEN);
  }

  boolean isOnNamedValues() {
    return question.variable().problem() instanceof NamedValues;
  }

  private Stream<Ask> asks() {
    return question instanceof LawQuestion law ? law.asks().stream() : Stream.empty();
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

  /** What a target's row is, if it has one that is no probability, or was skipped. */
  public Optional<Measure> measure(int target, String text) {
    if (question instanceof TimeQuestion asked && asked.kind() == TimeQuestion.Kind.MEAN_TIME) {
      return Optional.of(new Measure(text, Measure.Kind.MEAN, "mean", 0));
    }
    return asks()
        .filter(ask -> ask.target() == target && !ask.isCondition())
        .map(
            ask ->
                new Measure(
                    ask.text(),
                    ask.kind() == Ask.Kind.LAW
                        ? Measure.Kind.TAIL
                        : Measure.Kind.valueOf(ask.kind().name()),
                    question.variable().name(),
                    ask.number()))
        .findAny();
  }
}
