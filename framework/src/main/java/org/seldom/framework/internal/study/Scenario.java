package org.seldom.framework.internal.study;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.seldom.framework.Catalog;
import org.seldom.framework.Measure;
import org.seldom.framework.Result;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.internal.interval.Underflow;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Target;
import org.seldom.framework.problem.Weights;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.input.Warnings;

/** One point of a sweep, ready to run: its settings, and its problem under each target. */
public record Scenario(
    Map<String, Node> parameters,
    Settings settings,
    String problemName,
    Problem problem,
    List<TargetGroup> questions) {
  /** The point's problem, then its other cases. */
  static List<Scenario> prepare(
      Sweep.Point point, Catalog catalog, Optional<Problem> bound, Warnings warnings) {
    Settings settings = Settings.read(point.study(), catalog, warnings);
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
    return Stream.concat(Stream.of(problem), problem.otherCases().stream())
        .map(each -> of(point, settings, name, each, warnings))
        .toList();
  }

  private static Scenario of(
      Sweep.Point point, Settings settings, String name, Problem problem, Warnings warnings) {

    Optional<Node> keys = point.study().get("problem");
    Map<String, Node> parameters = new LinkedHashMap<>(point.parameters());
    problem.labels().forEach((key, label) -> parameters.put(key, Node.of(label)));
    Weights weights =
        keys.flatMap(node -> node.get("weights"))
            .map(node -> weights(node, keys.orElseThrow(), problem, warnings))
            .orElse(null);
    if (settings.rankComponents()
        && problem.componentRanking().isEmpty()
        && !(problem instanceof Explaining)) {
      throw point
          .study()
          .get("rank-components")
          .orElseThrow()
          .error("problem '" + name + "' has no components to rank; remove this key");
    }
    SectionKeys.check(point.study(), name, problem);
    return new Scenario(
        Collections.unmodifiableMap(parameters),
        settings,
        name,
        problem,
        TargetGroup.of(settings.targets(), problem, weights));
  }

  /** The problem's findings, and its explanation of each target if the study asks for those. */
  public List<Section> sections(Inquiry inquiry) {
    List<Section> sections = new ArrayList<>(problem.sections(inquiry));
    if (settings.rankComponents() && problem instanceof Explaining explaining) {
      for (int i = 0; i < settings.targets().size() && inquiry.mayGoOn().getAsBoolean(); i++) {
        String target = settings.targets().get(i).text();
        List<Model> models = questions.get(i).models();
        if (models.isEmpty()) {
          inquiry
              .warnings()
              .add("rank-components explains conditions such as W > 0, and not '" + target + "'");
        } else {
          sections.add(explaining.explain(target, models.get(0), inquiry));
        }
      }
    }
    return sections.stream().map(section -> section.at(parameters)).toList();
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

  /** The Poisson approximation to a target's row, if that is a probability about W. */
  public Optional<Result.Poisson> poisson(int target, String row, Optional<Measure> measure) {
    boolean isCondition =
        measure
            .map(
                own ->
                    own.isProbability() && own.variable().equals("W") && !row.equals(own.target()))
            .orElse(questions.get(target).law().isEmpty());
    return problem
        .eventProbabilities()
        .filter(known -> isCondition && !Target.parse(row).onTotal())
        .filter(known -> !Underflow.hasLostDigits(known.total()))
        .map(
            known ->
                new Result.Poisson(known.total(), Goal.of(row).poissonProbability(known.total())));
  }

  /** The question in which a target may share its runs with others; its own if there is none. */
  public int groupOf(int target) {
    return questions.stream()
        .skip(settings.targets().size())
        .filter(group -> group.targets().contains(target))
        .mapToInt(TargetGroup::id)
        .findFirst()
        .orElse(target);
  }
}
