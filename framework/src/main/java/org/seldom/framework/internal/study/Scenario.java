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
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Catalog;
import org.seldom.framework.Finding;
import org.seldom.framework.Measure;
import org.seldom.framework.Result;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.internal.calls.CallMeter;
import org.seldom.framework.internal.calls.MeteredProblem;
import org.seldom.framework.internal.interval.Underflow;
import org.seldom.framework.internal.keys.References;
import org.seldom.framework.problem.CallBudget;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.StatedTarget;
import org.seldom.framework.problem.Target;
import org.seldom.framework.problem.Weights;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Warnings;

/** One point of a sweep, ready to run: its settings, and its problem under each target. */
public record Scenario(
    Map<String, Node> parameters,
    Settings settings,
    String problemName,
    Problem problem,
    @Nullable Weights weights,
    List<TargetGroup> groups,
    List<Finding> findings) {
  /** The point's problem, then its other cases. */
  static List<Scenario> prepare(
      Sweep.Point point,
      Catalog catalog,
      Optional<Problem> bound,
      Warnings warnings,
      List<Problem> toClose,
      CallMeter meter) {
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
    point
        .study()
        .get("solve")
        .flatMap(solve -> point.study().get("calls"))
        .ifPresent(
            calls -> {
              throw calls.error(
                  "the trials of solve cannot share a limit on calls; sweep the key instead");
            });
    List<Problem> cases = Stream.concat(Stream.of(problem), problem.otherCases().stream()).toList();
    // Whoever bound a problem may use it again.
    cases.stream()
        .filter(each -> bound.isEmpty() && each instanceof AutoCloseable)
        .forEach(toClose::add);
    return cases.stream()
        .map(
            each ->
                of(
                    point,
                    settings,
                    name,
                    MeteredProblem.of(each, settings.calls(), meter),
                    catalog,
                    warnings))
        .toList();
  }

  private static Scenario of(
      Sweep.Point point,
      Settings asRead,
      String name,
      Problem problem,
      Catalog catalog,
      Warnings warnings) {

    Optional<Node> keys = point.study().get("problem");
    Optional<StatedTarget> stated = problem.ability(StatedTarget.class);
    stated
        .flatMap(own -> point.study().get("target"))
        .ifPresent(
            target -> {
              throw target.error(
                  "problem '" + name + "' says itself what is asked; remove this key");
            });
    Settings settings = stated.map(own -> asRead.asking(Node.of(own.text()))).orElse(asRead);
    Map<String, Node> parameters = new LinkedHashMap<>(point.parameters());
    problem.labels().forEach((key, label) -> parameters.put(key, Node.of(label)));
    checkComparison(point.study(), settings);
    Weights weights =
        keys.flatMap(node -> node.get("weights"))
            .map(node -> weights(node, keys.orElseThrow(), problem, warnings))
            .orElse(null);

    return new Scenario(
        Collections.unmodifiableMap(parameters),
        settings,
        name,
        problem,
        weights,
        TargetGroup.of(settings.targets(), problem, weights),
        findings(point.study(), name, problem, catalog));
  }

  private static void checkComparison(Node study, Settings settings) {
    if (settings.targets().stream().allMatch(Node::isScalar)) {
      References.check(study, settings.targets().stream().map(Node::text).toList());
    }
    study
        .get("baseline")
        .ifPresent(
            name -> {
              List<String> named =
                  settings.estimators().stream()
                      .map(Settings.NamedEstimator::name)
                      .distinct()
                      .toList();
              if (named.stream().noneMatch(one -> Names.same(one, name.text()))) {
                throw name.error(
                    "the baseline must be one of the study's estimators: "
                        + String.join(", ", named));
              }
            });
  }

  /**
   * The findings that the study gets. One that it asks for and the problem cannot give is refused.
   */
  private static List<Finding> findings(Node study, String name, Problem problem, Catalog catalog) {
    List<Finding> found = new ArrayList<>();
    catalog
        .findings()
        .forEach(
            (key, all) -> {
              Optional<Node> value = study.get(key);
              List<Finding> asked =
                  all.stream()
                      .filter(one -> value.map(one::isAskedBy).orElse(one.comesUnasked()))
                      .toList();
              List<Finding> able =
                  asked.stream().filter(one -> one.whyNot(problem).isEmpty()).toList();
              if (value.isPresent()
                  && able.isEmpty()
                  && !asked.isEmpty()
                  && !problem.studyKeys().contains(key)) {
                throw value
                    .get()
                    .error(
                        "problem '"
                            + name
                            + "' "
                            + asked.get(0).whyNot(problem).orElseThrow()
                            + (study.get("calls").isPresent()
                                ? ", at least not within a limit on calls"
                                : "")
                            + "; remove this key");
              }
              found.addAll(able);
            });
    found.add(new OwnSections());
    return found;
  }

  /** The same, with the problem's simulations noted so that they can be closed. */
  @SuppressWarnings("ReferenceEquality") // A stand-in equals its problem.
  Scenario tracked(Resources resources) {
    Problem tracked = resources.tracked(problem);
    return tracked == problem
        ? this
        : new Scenario(
            parameters,
            settings,
            problemName,
            tracked,
            weights,
            TargetGroup.of(settings.targets(), tracked, weights),
            findings);
  }

  /** What one of its findings shows. */
  public List<Section> sections(Finding finding, Inquiry inquiry) {
    Map<String, Question> targets = new LinkedHashMap<>();
    for (int i = 0; i < settings.targets().size(); i++) {
      targets.put(settings.targets().get(i).text(), groups.get(i).question());
    }
    return finding.find(problem, targets, inquiry).stream()
        .map(section -> section.at(parameters))
        .toList();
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

  public boolean countsCalls() {
    return problem.ability(CallBudget.class).isPresent();
  }

  /** The Poisson approximation to a target's row, if that is a probability about W. */
  public Optional<Result.Poisson> poisson(int target, String row, Optional<Measure> measure) {
    boolean isCondition =
        measure
            .map(
                own ->
                    own.isProbability() && own.variable().equals("W") && !row.equals(own.target()))
            .orElse(!groups.get(target).question().conditions().isEmpty());
    return problem
        .ability(EventProbabilities.class)
        .filter(
            known ->
                isCondition
                    && !groups.get(target).isOnNamedValues()
                    && !Target.parse(row).onTotal())
        .filter(known -> !Underflow.hasLostDigits(known.total()))
        .map(
            known ->
                new Result.Poisson(known.total(), Goal.of(row).poissonProbability(known.total())));
  }

  /** The question in which a target may share its runs with others; its own if there is none. */
  public int groupOf(int target) {
    return groups.stream()
        .skip(settings.targets().size())
        .filter(group -> group.targets().contains(target))
        .mapToInt(TargetGroup::id)
        .findFirst()
        .orElse(target);
  }
}
