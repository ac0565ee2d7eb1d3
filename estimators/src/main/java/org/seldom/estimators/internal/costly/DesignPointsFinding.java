package org.seldom.estimators.internal.costly;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.Finding;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.CallBudget;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.NamedDraws;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;

@Doc(
    "The likeliest point of each way to meet a target, with its reliability index and importance factors.")
public final class DesignPointsFinding implements Finding {
  private static final double WORK = 2e9;

  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem.whyUnsimulated().isEmpty()
            && !problem.runsAreDependent()
            && problem.ability(MarginSimulation.class).isPresent()
        ? Optional.empty()
        : Optional.of("has no margins, and so no design points");
  }

  @Override
  public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    List<Section> sections = new ArrayList<>();
    targets.forEach(
        (target, question) -> {
          Section section =
              Section.of("design_points", "Design points of " + target).with("target", "", target);
          sections.add(
              question.conditions().stream()
                  .findFirst()
                  .map(model -> withPoints(section, model, inquiry))
                  .orElseGet(
                      () ->
                          section.remark(
                              "Only a target that is one probability has design points.")));
        });
    return sections;
  }

  private static Section withPoints(Section empty, Model model, Inquiry inquiry) {
    Optional<CallBudget> budget = model.problem().ability(CallBudget.class);
    long before = budget.map(CallBudget::left).orElse(0L);
    WaySearch search = model.kept(WaySearch.class).orElseGet(() -> search(model, inquiry));
    Section section =
        budget.map(own -> empty.with("calls", "Further calls", before - own.left())).orElse(empty);
    NamedDraws names =
        model.problem().ability(NamedDraws.class).orElse(DesignPointsFinding::numbered);
    if (!search.ways().isEmpty()) {
      double sum = Math.min(1, search.ways().stream().mapToDouble(DesignPoint::probability).sum());
      section =
          section.with(
              "probability",
              "To first order (FORM), all points added",
              search.isFlipped() ? 1 - sum : sum);
    }
    for (DesignPoint way : search.ways()) {
      Section point =
          Section.of("points", "A design point")
              .with("beta", "Reliability index", search.isFlipped() ? -way.beta() : way.beta())
              .with(
                  "probability",
                  "First-order probability",
                  search.isFlipped() ? 1 - way.probability() : way.probability())
              .with("converged", way.hasConverged() ? "" : "Converged", way.hasConverged());
      section =
          section.with(
              point.with(
                  Listing.of("variables", "", names.at(way.point().toArray()))
                      .column("name", "variable", NamedDraws.Coordinate::name)
                      .column("value", "value", NamedDraws.Coordinate::value)
                      .column("importance", "importance", NamedDraws.Coordinate::importance)
                      .bars("importance factor", "importance")));
    }
    if (!search.isComplete()) {
      inquiry
          .warnings()
          .add(
              empty.title()
                  + ": some may be missing, as the search found no slope to follow, or ran out of calls or time");
    }
    return section;
  }

  private static WaySearch search(Model model, Inquiry inquiry) {
    Optional<CallBudget> budget = model.problem().ability(CallBudget.class);
    double most =
        budget
            .map(own -> (double) own.left())
            .orElseGet(() -> Math.min(1e6, WORK / model.costs().run()));
    if (most < 1 || model.verdict() != Goal.Verdict.OPEN) {
      return new WaySearch(List.of(), false, false);
    }
    LimitState state = new LimitState(model, most, inquiry.mayGoOn());
    if (state.dimension() == 0 || state.dimension() > SurrogateSampling.MOST_VARIABLES) {
      return new WaySearch(List.of(), false, false);
    }
    if (budget.isPresent()) {
      return WaySearch.of(Descent.sparing(state), inquiry.random());
    }
    Descent descent = Descent.precise(state);
    WaySearch search = WaySearch.of(descent, inquiry.random());
    return new WaySearch(
        search.ways().stream().filter(way -> !isSaddle(way, descent, inquiry.random())).toList(),
        search.isComplete(),
        search.isFlipped());
  }

  /** A symmetric problem can hold a descent on a ridge between two likelier points. */
  private static boolean isSaddle(DesignPoint way, Descent descent, RandomGenerator random) {
    return descent.state().affords(1)
        && descent
            .from(
                descent.state().at(way.point().map(value -> value + 0.02 * random.nextGaussian())),
                List.of(),
                Descent.FARTHEST)
            .filter(other -> other.beta() < way.beta() - 1e-3 && !way.isNear(other.point()))
            .isPresent();
  }

  private static List<NamedDraws.Coordinate> numbered(double[] normals) {
    double total =
        Math.max(Double.MIN_NORMAL, Arrays.stream(normals).map(normal -> normal * normal).sum());
    return IntStream.range(0, normals.length)
        .mapToObj(
            i ->
                new NamedDraws.Coordinate(
                    "normal " + (i + 1), normals[i], normals[i] * normals[i] / total))
        .toList();
  }
}
