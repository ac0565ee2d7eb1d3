package org.seldom.framework.internal.report;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.seldom.framework.Result;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.chart.Html;
import org.seldom.framework.internal.results.Comparison;
import org.seldom.framework.internal.results.EstimateTable;
import org.seldom.framework.internal.text.Digits;
import org.seldom.input.Node;

/** A report's warnings and skipped estimators, each once, with where it applies. */
final class ReportNotes {
  private static final int MOST_NOTES = 40;
  private static final int PLACES_NAMED = 3;

  private final List<String> warnings;
  private final List<String> skips;

  ReportNotes(StudyResult study, List<Comparison> comparisons) {
    warnings = new ArrayList<>(study.warnings());
    warnings.addAll(gather(comparisons, all -> all.disagreement().stream()));
    warnings.addAll(gather(comparisons, all -> labelled(all, Result::warnings)));
    skips = gather(comparisons, all -> labelled(all, result -> result.skipped().stream().toList()));
  }

  /** A pointer for the top of the page, so that nobody takes the answer without the warnings. */
  String pointer() {
    return warnings.isEmpty()
        ? ""
        : "<p class=\"caution\">This study has <a href=\"#warnings\">%s warning%s</a>.</p>\n"
            .formatted(Digits.count(warnings.size()), warnings.size() == 1 ? "" : "s");
  }

  String sections() {
    return Html.section("warnings", "Warnings", list(warnings))
        + Html.section("skipped", "Skipped estimators", list(skips));
  }

  static String at(Map<String, Node> parameters) {
    return parameters.isEmpty() ? "" : " at " + EstimateTable.describe(parameters);
  }

  private static Stream<String> labelled(Comparison all, Function<Result, List<String>> notes) {
    return all.results().stream()
        .flatMap(r -> notes.apply(r).stream().map(note -> EstimateTable.label(r) + ": " + note));
  }

  private static List<String> gather(
      List<Comparison> comparisons, Function<Comparison, Stream<String>> notes) {
    Map<String, List<Comparison>> places = new LinkedHashMap<>();
    for (Comparison comparison : comparisons) {
      notes
          .apply(comparison)
          .distinct()
          .forEach(note -> places.computeIfAbsent(note, text -> new ArrayList<>()).add(comparison));
    }
    List<String> gathered = new ArrayList<>();
    places.forEach(
        (note, where) ->
            gathered.add(where.size() == comparisons.size() ? note : note + named(where)));
    return gathered;
  }

  private static String named(List<Comparison> places) {
    int more = places.size() - PLACES_NAMED;
    return " — for "
        + String.join("; ", places.stream().limit(PLACES_NAMED).map(Comparison::fullName).toList())
        + (more > 0 ? "; and " + Digits.count(more) + " more" : "");
  }

  private static String list(List<String> notes) {
    int more = notes.size() - MOST_NOTES;
    StringBuilder items = new StringBuilder();
    notes.stream().limit(MOST_NOTES).forEach(note -> items.append(Html.text("li", note)));
    return Html.wrap("ul", items.toString())
        + Html.note(more > 0 ? "And " + Digits.count(more) + " more; --format json has all." : "");
  }
}
