package org.seldom.framework.internal.results;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Spread;
import org.seldom.framework.problem.ComponentRanking.Component;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;

/** A result's sections as people see them, in the table and the report alike. */
public final class Sections {
  private Sections() {}

  /** All that a result has beside its estimates. */
  public static List<Section> of(StudyResult result) {
    return Stream.concat(result.rankings().stream().map(Sections::of), result.sections().stream())
        .toList();
  }

  private static Section of(StudyResult.Ranking ranking) {
    return Section.of("rankings", "Components by importance")
        .at(ranking.parameters())
        .with(
            Listing.of("components", "", ranking.components())
                .column("name", "component", Component::name)
                .column("probability", "probability", Component::probability)
                .column(
                    "fussell_vesely",
                    "Fussell-Vesely",
                    one -> new Section.WithError(one.fussellVesely(), one.fussellVeselyError()))
                .column(
                    "birnbaum",
                    "Birnbaum",
                    one -> new Section.WithError(one.birnbaum(), one.birnbaumError()))
                .column("achievement_worth", "RAW", Component::achievementWorth)
                .column("reduction_worth", "RRW", Component::reductionWorth)
                .bars("Fussell-Vesely importance", "Fussell-Vesely"))
        .remark(
            "Fussell-Vesely: the share of the failures that goes if the component never fails. RAW: the factor by which they grow if it has failed. RRW: the factor by which they fall if it never fails.");
  }

  /** As in "Mean: 0.25", or nothing if the value is only for JSON. */
  public static String line(Section.Value value) {
    String text = text(value.value(), 6);
    return value.label().isEmpty() || text.isEmpty() ? value.label() : value.label() + ": " + text;
  }

  /** The numbers of the rows that are shown. */
  public static List<Integer> shown(Listing<?> listing) {
    List<Integer> all = IntStream.range(0, listing.size()).boxed().toList();
    return listing.chart().filter(Listing.Chart::curves).isPresent()
        ? Spread.evenly(all, listing.shown())
        : all.subList(0, Math.min(all.size(), listing.shown()));
  }

  /** The headings of the columns that are shown. */
  public static List<String> headings(Listing<?> listing) {
    return columns(listing).map(Listing.Column::heading).toList();
  }

  /** The cells of the rows that are shown. */
  public static List<List<String>> rows(Listing<?> listing) {
    return shown(listing).stream()
        .map(row -> columns(listing).map(column -> cell(column, row)).toList())
        .toList();
  }

  /** One value of a listing. */
  public static String cell(Listing.Column column, int row) {
    return text(column.values().get(row), 4);
  }

  /** What to say below a listing's rows; perhaps nothing. */
  public static String note(Listing<?> listing) {
    List<String> notes = new ArrayList<>();
    if (columns(listing)
        .flatMap(column -> column.values().stream())
        .anyMatch(value -> value instanceof Section.WithError one && one.standardError() > 0)) {
      notes.add("± is a standard error.");
    }
    if (listing.size() > listing.shown()) {
      notes.add(
          "Shown are %s of the %s rows%s."
              .formatted(
                  Digits.count(listing.shown()),
                  Digits.count(listing.size()),
                  listing.key().isEmpty() ? "" : "; --format json has all"));
    }
    return String.join(" ", notes);
  }

  static Stream<Listing.Column> columns(Listing<?> listing) {
    return listing.columns().stream().filter(column -> !column.heading().isEmpty());
  }

  private static String text(Object value, int digits) {
    if (value instanceof Section.WithError one) {
      return Digits.measured(one.value(), one.standardError())
          + (one.standardError() > 0 ? " ± " + Digits.significant(one.standardError(), 2) : "");
    }
    if (value instanceof Section.WithInterval one) {
      return Digits.within(one.value(), one.low(), one.high());
    }
    if (value instanceof List<?> list) {
      return list.stream().map(item -> text(item, digits)).collect(Collectors.joining(", "));
    }
    if (value instanceof Double number) {
      return Digits.probability(number, digits);
    }
    if (value instanceof Number whole && Math.abs(whole.doubleValue()) >= 1e15) {
      return Digits.significant(whole.doubleValue(), digits);
    }
    return value instanceof Number whole ? Digits.count(whole.longValue()) : value.toString();
  }
}
