package org.seldom.estimators.internal.explain;

import com.google.inject.Inject;
import com.google.inject.name.Named;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.windows.Hits;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Doc;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.internal.Bisection;

@Doc(
    "Draws runs of a process that met the target beside a usual one, and the probability against the horizon. A report asks for it.")
public final class RunsFinding extends ProcessFinding {
  private static final int RUNS = 3;
  private static final int POINTS = 200;
  private static final int MOST_COORDINATES = 3;
  private static final int HORIZONS = 20;

  @Inject(optional = true)
  @Named("report")
  boolean isForReport;

  @Override
  public Optional<String> whyNot(Problem problem) {
    return problem.ability(StochasticProcess.class).isPresent()
        ? Optional.empty()
        : Optional.of("does not run in time, and so has no runs to draw");
  }

  @Override
  public boolean comesUnasked() {
    return isForReport;
  }

  @Override
  Section section(String target, Hits hits, Inquiry inquiry) {
    StochasticProcess process = hits.course().process();
    double greatest = hits.all().stream().mapToDouble(Hits.Hit::weight).max().orElseThrow();
    AliasTable table =
        AliasTable.of(hits.all().stream().mapToDouble(hit -> hit.weight() / greatest).toArray());
    Map<Integer, List<Hits.Step>> chosen = new LinkedHashMap<>();
    for (int draw = 0; draw < 20 * RUNS && chosen.size() < RUNS; draw++) {
      Hits.Hit hit = hits.all().get(table.sample(inquiry.random()));
      chosen.computeIfAbsent(hit.run(), run -> hit.line());
    }
    List<List<Hits.Step>> lines = List.copyOf(chosen.values());
    double end =
        lines.stream().mapToDouble(line -> line.get(line.size() - 1).time()).max().orElseThrow();
    List<Hits.Step> usual = Hits.plainLine(process, end, inquiry.random());
    // Each run's last state is a point of its own, so that it is drawn however soon it came.
    List<Double> times =
        DoubleStream.concat(
                IntStream.rangeClosed(0, POINTS).mapToDouble(point -> end * point / POINTS),
                lines.stream()
                    .flatMap(line -> line.stream().skip(Math.max(0, line.size() - 8)))
                    .mapToDouble(Hits.Step::time))
            .sorted()
            .distinct()
            .boxed()
            .toList();
    Section section =
        Section.of("runs", "How " + target + " comes about").with("target", "", target);
    for (int coordinate : mostMoved(lines)) {
      String name = process.coordinateName(coordinate);
      Listing<Double> listing =
          Listing.of(name, "Runs that met the target, and a usual one: " + name, times)
              .showing(8)
              .column("time", "time", time -> time);
      List<String> headings = new ArrayList<>();
      for (List<Hits.Step> line : lines) {
        headings.add("run " + (headings.size() + 1));
        listing =
            listing.column(
                "run_" + headings.size(),
                "run " + headings.size(),
                time -> time > line.get(line.size() - 1).time() ? "" : at(line, time, coordinate));
      }
      headings.add("usual");
      section =
          section.with(
              listing
                  .column("usual", "usual", time -> at(usual, time, coordinate))
                  .curves(name, headings, List.of()));
    }
    return hits.course().kind() == Course.Kind.PROBABILITY
            && hits.course().goal().isThreshold()
            && !hits.course().goal().contains(0)
        ? section.with(byHorizon(hits))
        : section;
  }

  private static List<Integer> mostMoved(List<List<Hits.Step>> lines) {
    int width =
        lines.stream()
            .flatMap(List::stream)
            .mapToInt(step -> step.coordinates().length)
            .min()
            .orElse(0);
    return IntStream.range(0, width)
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                i ->
                    -lines.stream()
                        .mapToDouble(
                            line ->
                                Math.abs(
                                    line.get(line.size() - 1).coordinates()[i]
                                        - line.get(0).coordinates()[i]))
                        .sum()))
        .limit(MOST_COORDINATES)
        .toList();
  }

  private static Object at(List<Hits.Step> line, double time, int coordinate) {
    return line.get(
            Math.max(0, Bisection.first(0, line.size(), step -> line.get(step).time() > time) - 1))
        .coordinates()[coordinate];
  }

  private static Listing<Double> byHorizon(Hits hits) {
    double end =
        Double.isFinite(hits.course().horizon())
            ? hits.course().horizon()
            : hits.all().stream().mapToDouble(Hits.Hit::time).max().orElseThrow();
    return Listing.of(
            "by_horizon",
            "The probability against the horizon, from runs of their own",
            IntStream.rangeClosed(1, HORIZONS)
                .mapToObj(point -> end * point / HORIZONS)
                .filter(time -> hits.all().stream().anyMatch(hit -> hit.time() <= time))
                .toList())
        .showing(10)
        .column("horizon", "horizon", time -> time)
        .column(
            "probability",
            "probability",
            time -> {
              double[] byRun = new double[hits.runs()];
              hits.all().stream()
                  .filter(hit -> hit.time() <= time)
                  .forEach(hit -> byRun[hit.run()] += hit.weight());
              double mean = Arrays.stream(byRun).sum() / byRun.length;
              return new Section.WithError(
                  mean,
                  Arrays.stream(byRun).reduce(0, (norm, value) -> Math.hypot(norm, value - mean))
                      / byRun.length);
            })
        .curves("probability", List.of("probability"), List.of());
  }
}
