package org.seldom.problems.reliability.internal.faulttree;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.seldom.framework.Finding;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;
import org.seldom.problems.reliability.internal.system.CutSetCensus;
import org.seldom.problems.reliability.internal.system.Structure;

/** The finding on a probability's course over the mission. */
@Doc(
    "Whether a mean over time comes with its curve and its safety integrity level; true by default.")
public final class TimeCurve implements Finding {
  private static final int MOST_POINTS = 1200;

  @Override
  public boolean comesUnasked() {
    return true;
  }

  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem.ability(Quantity.class).filter(quantity -> quantity.averaged).isPresent()
        ? Optional.empty()
        : Optional.of("has no mean over time");
  }

  @Override
  public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    Quantity quantity = problem.ability(Quantity.class).orElseThrow();
    Optional<TimeMean> mean =
        quantity
            .solved(inquiry.budget().part(Structure.ANALYSIS_BUDGET))
            .flatMap(
                solved -> solved.overTime(quantity.program.newValues(), true, Quantity.TOLERANCE));
    if (mean.isEmpty()) {
      inquiry
          .warnings()
          .add(
              "there is no curve over time and no safety integrity level, as the model is too large to solve exactly");
    }
    return mean.stream()
        .map(TimeCurve::section)
        .map(
            section ->
                inquiry.study().get(CutSetCensus.KEY).isEmpty()
                    ? section
                    : section.remark(
                        "The cut sets' probabilities are those at the end of the mission."))
        .toList();
  }

  private static Section section(TimeMean mean) {
    List<TimeMean.Point> points = mean.points();
    int level = integrityLevel(mean.value());
    return Section.of("time_average", "Probability of failure on demand")
        .with("mean", "mean over the mission", mean.value())
        .with(
            "peak",
            "highest",
            points.stream().mapToDouble(TimeMean.Point::value).max().orElseThrow())
        .with("sil", "", level)
        .with("", "safety integrity level", level == 0 ? "none" : "SIL " + level)
        .with(
            Listing.of("curve", "", thinned(points))
                .column("time", "hours", point -> Math.rint(1e6 * point.time()) / 1e6)
                .column("probability", "probability", TimeMean.Point::value)
                .curves("probability of failure on demand", List.of("probability"), List.of())
                .showing(8));
  }

  /** IEC 61508's band for low demand: level n is below 10<sup>−n</sup>, and 4 is the highest. */
  static int integrityLevel(double mean) {
    return (int) DoubleStream.of(1e-1, 1e-2, 1e-3, 1e-4).filter(limit -> mean < limit).count();
  }

  /** Keeps the lowest and the highest of each few points, so that the peaks stay. */
  private static List<TimeMean.Point> thinned(List<TimeMean.Point> points) {
    int few = (2 * points.size() + MOST_POINTS - 1) / MOST_POINTS;
    Comparator<TimeMean.Point> byValue = Comparator.comparingDouble(TimeMean.Point::value);
    List<TimeMean.Point> kept = new ArrayList<>();
    for (int from = 0; from < points.size(); from += few) {
      List<TimeMean.Point> some = points.subList(from, Math.min(points.size(), from + few));
      Stream.of(Collections.min(some, byValue), Collections.max(some, byValue))
          .distinct()
          .sorted(Comparator.comparingDouble(TimeMean.Point::time))
          .forEach(kept::add);
    }
    return kept;
  }
}
