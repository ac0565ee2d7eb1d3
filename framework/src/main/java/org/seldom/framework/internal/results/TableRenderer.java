package org.seldom.framework.internal.results;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Page;
import org.seldom.framework.internal.text.TextTable;
import org.seldom.framework.internal.text.Wording;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Part;
import org.seldom.framework.section.Section;

/** The result for people: a table for each target, with remarks below it. */
public final class TableRenderer {

  private static final int POINTS_NAMED = 4;

  private final Page page;

  public TableRenderer(Page page) {
    this.page = page;
  }

  public String text(StudyResult study) {
    List<String> parts = new ArrayList<>();
    study.study().title().ifPresent(title -> parts.add(paragraph(title)));
    if (study.partial()) {
      parts.add(
          paragraph(
              "PARTIAL: the study was interrupted"
                  + (study.results().isEmpty()
                      ? " before its first estimate."
                      : ", and these are its estimates so far.")));
    }
    Set<String> legend = new LinkedHashSet<>();
    for (List<Comparison> comparisons : Comparison.byTarget(Comparison.of(study))) {
      EstimateTable table = new EstimateTable(comparisons, study.study().confidence(), page);
      parts.add(heading(comparisons) + "\n" + table.text());
      parts.add(
          (comparisons.size() == 1 ? paragraph(comparisons.get(0).poissonNote()) : "")
              + remarks(
                  comparisons, all -> all.results().stream().flatMap(one -> choices(one).stream()))
              + remarks(
                  comparisons,
                  all -> all.results().stream().flatMap(one -> cautions(one).stream())));
      legend.addAll(table.legend());
    }
    WholeAnswer.of(study).forEach(answer -> parts.add(section(headed(answer))));
    for (VarianceStudy target : VarianceStudy.of(study)) {
      Comparison first = target.points().get(0);
      if (!first.isProbability() && first.simulated().size() > 1) {
        parts.add(listing(target.costs()).strip() + "\n");
      }
      target.judgements().forEach(table -> parts.add(listing(table).strip() + "\n"));
    }
    Sections.of(study).forEach(section -> parts.add(section(section)));
    parts.add(
        study.warnings().stream()
            .map(text -> paragraph("Warning: " + text))
            .collect(Collectors.joining()));
    parts.add(
        paragraph(String.join(" ", legend))
            + seed(study)
            + paragraph(StudyValues.overrides(study)));
    parts.removeIf(String::isEmpty);
    return String.join("\n", parts);
  }

  private static Section headed(WholeAnswer answer) {
    Section section = answer.section();
    String title = section.title() + answer.headline().map(": "::concat).orElse("");
    return new Section("", title, section.parameters(), section.parts());
  }

  /** The answer in one plain line, or a sweep's extremes, and at once any reason to doubt it. */
  private String heading(List<Comparison> comparisons) {
    Comparison first = comparisons.get(0);
    List<Result> rising = Comparison.rising(comparisons);
    String text;
    if (rising.isEmpty()) {
      text = paragraph(first.name() + ": no estimator gave an answer");
    } else if (comparisons.size() == 1) {
      text = paragraph(first.name() + " " + plain(rising.get(0)));
    } else {
      text =
          extreme(first, "lowest", rising.get(0))
              + extreme(first, "highest", rising.get(rising.size() - 1));
    }
    return text + remarks(comparisons, all -> all.disagreement().map("WARNING. "::concat).stream());
  }

  private String extreme(Comparison any, String which, Result result) {
    return paragraph(
        "%s, %s found at %s: %s"
            .formatted(
                any.name(),
                which,
                EstimateTable.describe(result.parameters()),
                plain(result).replaceFirst("^[=≈] ", "")));
  }

  private static String plain(Result result) {
    return Wording.relation(result.estimate()) + ", " + Wording.odds(result.estimate());
  }

  /** Each remark once, with the points of the sweep that it is about unless that is all of them. */
  private String remarks(List<Comparison> comparisons, Function<Comparison, Stream<String>> about) {
    Map<String, Set<String>> points = new LinkedHashMap<>();
    for (Comparison comparison : comparisons) {
      about
          .apply(comparison)
          .forEach(
              remark ->
                  points
                      .computeIfAbsent(remark, text -> new LinkedHashSet<>())
                      .add(EstimateTable.describe(comparison.parameters())));
    }
    StringBuilder text = new StringBuilder();
    points.forEach(
        (remark, where) ->
            text.append(
                paragraph(where.size() == comparisons.size() ? remark : remark + at(where))));
    return text.toString();
  }

  private static String at(Set<String> points) {
    int more = points.size() - POINTS_NAMED;
    return points.stream()
        .limit(POINTS_NAMED)
        .collect(Collectors.joining("; ", " (at ", more > 0 ? "; and " + more + " more)" : ")"));
  }

  private static List<String> choices(Result result) {
    Map<String, Object> choices =
        new LinkedHashMap<>(result.estimation().map(Estimation::choices).orElse(Map.of()));
    Object chosen = choices.remove("chosen");
    choices.keySet().removeAll(result.options().keySet());
    // One probe is the plain form of an estimator, and no news.
    choices.remove("probes", 1);
    String settings =
        choices.entrySet().stream()
            .map(entry -> entry.getKey().replace('_', ' ') + " = " + choice(entry.getValue()))
            .collect(Collectors.joining(", "));
    String name = EstimateTable.label(result);
    if (chosen != null) {
      return List.of(name + " chose " + chosen + (settings.isEmpty() ? "" : ", with " + settings));
    }
    return settings.isEmpty() ? List.of() : List.of(name + " used " + settings);
  }

  private static String choice(Object value) {
    if (value instanceof List<?> items) {
      return items.stream().map(TableRenderer::choice).collect(Collectors.joining("; ", "[", "]"));
    }
    if (value instanceof Map<?, ?> fields) {
      return fields.entrySet().stream()
          .map(field -> field.getKey() + " " + choice(field.getValue()))
          .collect(Collectors.joining(", "));
    }
    return value instanceof Double number ? Digits.significant(number, 4) : value.toString();
  }

  static List<String> cautions(Result result) {
    String name = EstimateTable.label(result);
    List<String> cautions = new ArrayList<>();
    result
        .skipped()
        .ifPresent(
            reason ->
                cautions.add(name + (result.failed() ? " failed: " : " was skipped: ") + reason));
    result.warnings().forEach(warning -> cautions.add("Warning, " + name + ": " + warning));
    return cautions;
  }

  private String section(Section section) {
    if (section.title().isEmpty()) {
      return "";
    }
    String where =
        section.parameters().isEmpty()
            ? ""
            : ", at " + EstimateTable.describe(section.parameters());
    StringBuilder text = new StringBuilder(paragraph(section.title() + where));
    for (Part part : section.parts()) {
      if (part instanceof Section.Value value && !value.label().isEmpty()) {
        text.append(paragraph(Sections.line(value)));
      } else if (part instanceof Listing<?> listing) {
        text.append(listing(listing));
      } else if (part instanceof Section inner) {
        text.append('\n').append(section(inner));
      }
    }
    return text.toString().replaceAll("\n{3,}", "\n\n").stripTrailing() + "\n";
  }

  private String listing(Listing<?> listing) {
    if (listing.size() == 0 || Sections.headings(listing).isEmpty()) {
      return "";
    }
    TextTable table = new TextTable(page, 1);
    List<Integer> rows = Sections.shown(listing);
    Sections.columns(listing)
        .forEach(
            column ->
                table.left(
                    column.heading(),
                    rows.stream().map(row -> Sections.cell(column, row)).toList()));
    return "\n" + paragraph(listing.title()) + table + "\n" + paragraph(Sections.note(listing));
  }

  private String seed(StudyResult study) {
    long seed = study.study().seed();
    boolean replicated =
        study.results().stream()
            .flatMap(result -> result.estimation().stream())
            .anyMatch(estimation -> !estimation.replicates().isEmpty());
    return paragraph(
        (replicated ? "Each row is the mean of its replications. " : "")
            + "Seed "
            + seed
            + (study.study().seedWasDrawn()
                ? " was drawn; --seed " + seed + " repeats the run."
                : "."));
  }

  private String paragraph(String text) {
    return text.isEmpty() ? "" : page.paragraph(text);
  }
}
