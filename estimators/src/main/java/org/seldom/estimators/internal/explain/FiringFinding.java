package org.seldom.estimators.internal.explain;

import java.util.Comparator;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.estimators.internal.windows.Hits;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;

@Doc(
    "For a process, says which transitions fire more often on the way to the target, or which failed parts bring it about.")
public final class FiringFinding extends ProcessFinding {
  private static final int PLAIN_RUNS = 200;
  private static final int PLAIN_STEPS = 500_000;

  private record Row(String name, Section.WithError onTheWay, double usual) {}

  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem.ability(StochasticProcess.class).isPresent()
        ? Optional.empty()
        : Optional.of("has no components to rank");
  }

  @Override
  Section section(String target, Hits hits, Inquiry inquiry) {
    List<List<String>> causes = hits.all().stream().map(hit -> hit.end().causes()).toList();
    return causes.stream().allMatch(List::isEmpty)
        ? firings(target, hits, inquiry)
        : Section.of("rankings", "The parts that bring about " + target)
            .with("target", "", target)
            .with(
                CausesFinding.shares(
                    "components",
                    "name",
                    hits,
                    causes,
                    causes.stream().flatMap(List::stream).distinct().toList(),
                    List::contains,
                    Integer.MAX_VALUE))
            .remark("The share is that of the failures whose cut set holds the part.");
  }

  private static Section firings(String target, Hits hits, Inquiry inquiry) {
    StochasticProcess process = hits.course().process();
    IdentityHashMap<Hits.Hit, Map<Integer, Long>> counts = new IdentityHashMap<>();
    hits.all().forEach(hit -> counts.put(hit, count(hit.line())));
    double time = hits.mean(Hits.Hit::time).value();
    Map<Integer, Long> usual = new HashMap<>();
    int runs = 0;
    for (long steps = 0; runs < PLAIN_RUNS && steps < PLAIN_STEPS; runs++) {
      List<Hits.Step> line = Hits.plainLine(process, time, inquiry.random());
      count(line).forEach((transition, count) -> usual.merge(transition, count, Long::sum));
      steps += line.size();
    }
    double plainRuns = runs;
    List<Row> rows =
        Stream.concat(
                counts.values().stream().flatMap(own -> own.keySet().stream()),
                usual.keySet().stream())
            .distinct()
            .sorted()
            .map(
                transition ->
                    new Row(
                        process.transitionName(transition),
                        hits.mean(
                            hit ->
                                (double)
                                    counts
                                        .getOrDefault(hit, Map.of())
                                        .getOrDefault(transition, 0L)),
                        (double) usual.getOrDefault(transition, 0L) / plainRuns))
            .sorted(Comparator.comparingDouble(row -> row.usual - row.onTheWay.value()))
            .toList();
    return Section.of("transitions", "The transitions on the way to " + target)
        .with("target", "", target)
        .with(
            Listing.of("firings", "", rows)
                .column("name", "transition", Row::name)
                .column("on_the_way", "firings on the way", Row::onTheWay)
                .column("usual", "in a usual run", Row::usual)
                .column("excess", "more", row -> row.onTheWay.value() - row.usual)
                .bars("more firings than usual", "more"))
        .remark(
            rows.isEmpty()
                ? "The states do not say which transition led to them; give them lastTransition."
                : "A usual run is followed for the mean time of the way, or until it ends.");
  }

  private static Map<Integer, Long> count(List<Hits.Step> line) {
    return line.stream()
        .skip(1)
        .filter(step -> step.transition() >= 0)
        .collect(Collectors.groupingBy(Hits.Step::transition, Collectors.counting()));
  }
}
