package org.seldom.cli.trial;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.cli.internal.questions.Verdict;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;

/**
 * Where an estimator applies and where it wins.
 *
 * @param repeated the number of questions on which its digits were checked
 */
record TrialTables(List<Race> races, Accuracy accuracy, int repeated) {
  private List<Race> applied() {
    return races.stream().filter(race -> race.own().isPresent()).toList();
  }

  /** What follows the name of an estimator that passed. */
  String praise() {
    List<Race> applied = applied();
    if (applied.isEmpty()) {
      return " applies to none of the " + races.size() + " questions, so nothing was checked.";
    }
    long reached = reached(applied, Race::own);
    String text =
        " was not shown to be wrong. It applies to %d of %d questions, reached the precision on %d, and was quicker than auto on %d."
            .formatted(
                applied.size(),
                races.size(),
                reached,
                applied.stream()
                    .filter(race -> Race.seconds(race.own()) < Race.seconds(race.auto()))
                    .count());
    if (2 * reached < reached(applied, Race::auto)) {
      text += " It is slow: auto reached it on " + reached(applied, Race::auto) + ".";
    }
    if (applied.stream().allMatch(race -> race.own().orElseThrow().estimate().isExact())) {
      return text;
    }
    return text
        + (accuracy.biasShown() <= 0.05
            ? " A bias of "
                + Digits.significant(100 * accuracy.biasShown(), 1)
                + "% would have shown."
            : " It was too slow for a bias of 5% to show; give it more time.")
        + (accuracy.showsNarrowIntervals()
            ? ""
            : " It gave too few intervals to show whether they are too narrow; give it more time.");
  }

  Section addTo(Section section) {
    List<List<Race>> byType =
        List.copyOf(
            races.stream()
                .collect(
                    Collectors.groupingBy(
                        race -> race.question().type(), LinkedHashMap::new, Collectors.toList()))
                .values());
    return section
        .with("questions", "", races.size())
        .with("intervals", "Intervals from replications", accuracy.intervals())
        .with("intervals_held", "Those that held the answer", accuracy.held())
        .with("repeated", "Questions repeated on other threads and seeds", repeated)
        .with(
            Listing.of(
                    "types",
                    "By type of problem. Times are medians to a precision of 10%, pilot included; a dash is more than "
                        + Race.SECONDS
                        + " s.",
                    byType)
                .showing(byType.size())
                .column("type", "type", TrialTables::type)
                .column("asked", "asked", List::size)
                .column(
                    "applies",
                    "applies",
                    own -> own.stream().filter(race -> race.own().isPresent()).count())
                .column("reached", "precise", own -> reached(own, Race::own))
                .column("intervals", "", own -> intervals(own).size())
                .column("held", "", own -> intervals(own).stream().filter(Verdict::holds).count())
                .column(
                    "",
                    "intervals hold",
                    own ->
                        intervals(own).isEmpty()
                            ? ""
                            : intervals(own).stream().filter(Verdict::holds).count()
                                + " of "
                                + intervals(own).size())
                .column("seconds", "", own -> median(own, Race::own))
                .column("auto_seconds", "", own -> median(own, Race::auto))
                .column("raw_seconds", "", own -> median(own, Race::raw))
                .column("", "time", own -> time(median(own, Race::own)))
                .column("", "auto", own -> time(median(own, Race::auto)))
                .column("", "raw", own -> time(median(own, Race::raw))))
        .with(profile());
  }

  /** After Dolan and Moré, "Benchmarking optimization software with performance profiles". */
  private Listing<Double> profile() {
    return Listing.of(
            "profile",
            "Performance profile: the share of the questions that it applies to on which each is within a factor of the quickest.",
            applied().isEmpty()
                ? List.<Double>of()
                : List.of(1.0, 2.0, 5.0, 10.0, 30.0, 100.0, 1000.0))
        .column("factor", "factor", factor -> factor)
        .column("share", "on trial", factor -> within(factor, Race::own))
        .column("auto_share", "auto", factor -> within(factor, Race::auto))
        .column("raw_share", "raw", factor -> within(factor, Race::raw))
        .curves("share of questions", List.of("on trial", "auto", "raw"), List.of());
  }

  private double within(double factor, Function<Race, Optional<Verdict>> runner) {
    return applied().stream()
        .mapToInt(
            race ->
                Double.isFinite(race.best())
                        && Race.seconds(runner.apply(race)) <= factor * race.best()
                    ? 1
                    : 0)
        .average()
        .orElse(0);
  }

  private static String type(List<Race> own) {
    return own.get(0).question().type();
  }

  private List<Verdict> intervals(List<Race> own) {
    return Stream.concat(
            own.stream().flatMap(race -> race.own().stream()),
            accuracy.series().stream()
                .filter(one -> one.pooled().question().type().equals(type(own)))
                .flatMap(one -> one.each().stream()))
        .toList();
  }

  private static long reached(List<Race> some, Function<Race, Optional<Verdict>> runner) {
    return some.stream().filter(race -> Double.isFinite(Race.seconds(runner.apply(race)))).count();
  }

  /** Over the questions that the estimator on trial applies to; NaN if there are none. */
  private static double median(List<Race> some, Function<Race, Optional<Verdict>> runner) {
    double[] times =
        some.stream()
            .filter(race -> race.own().isPresent())
            .mapToDouble(race -> Race.seconds(runner.apply(race)))
            .sorted()
            .toArray();
    return times.length == 0 ? Double.NaN : times[(times.length - 1) / 2];
  }

  private static String time(double seconds) {
    return Double.isNaN(seconds) ? "" : Double.isFinite(seconds) ? Digits.time(seconds) : "-";
  }
}
