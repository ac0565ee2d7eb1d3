package org.seldom.framework.internal.results;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Symbols;
import org.seldom.framework.internal.text.TextTable;
import org.seldom.framework.problem.ComponentRanking;

/** The result for people: a table for each target, with remarks below it. */
public final class TableRenderer implements Renderer {
  private static final int COMPONENTS_SHOWN = 20;
  private static final int POINTS_NAMED = 4;

  private final Symbols symbols;

  public TableRenderer(Symbols symbols) {
    this.symbols = symbols;
  }

  @Override
  public void write(StudyResult study, Writer out) throws IOException {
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
    Map<String, List<Comparison>> byTarget = new LinkedHashMap<>();
    for (Comparison comparison : Comparison.of(study)) {
      byTarget.computeIfAbsent(comparison.target(), target -> new ArrayList<>()).add(comparison);
    }
    Set<String> legend = new LinkedHashSet<>();
    for (List<Comparison> comparisons : byTarget.values()) {
      EstimateTable table = new EstimateTable(comparisons, study.study().confidence(), symbols);
      parts.add(heading(comparisons) + "\n" + table.text());
      parts.add(
          remarks(comparisons, TableRenderer::choices)
              + remarks(comparisons, TableRenderer::cautions));
      legend.addAll(table.legend());
    }
    study.rankings().forEach(ranking -> parts.add(ranking(ranking)));
    parts.add(
        study.warnings().stream()
            .map(text -> paragraph("Warning: " + text))
            .collect(Collectors.joining()));
    parts.add((legend.isEmpty() ? "" : paragraph(String.join(" ", legend))) + seed(study));
    parts.removeIf(String::isEmpty);
    out.write(String.join("\n", parts));
  }

  private String heading(List<Comparison> comparisons) {
    Comparison first = comparisons.get(0);
    String poisson =
        first
            .poisson()
            .filter(known -> comparisons.size() == 1)
            .map(
                known ->
                    "    λ = "
                        + Digits.significant(known.lambda(), 6)
                        + ", Poisson approximation "
                        + Digits.probability(known.probability(), 6))
            .orElse("");
    return symbols.spell("P(" + first.target() + ")" + poisson + "\n");
  }

  /** Each remark once, with the points of the sweep that it is about unless that is all of them. */
  private String remarks(List<Comparison> comparisons, Function<Result, List<String>> about) {
    Map<String, Set<String>> points = new LinkedHashMap<>();
    for (Comparison comparison : comparisons) {
      for (Result result : comparison.results()) {
        for (String remark : about.apply(result)) {
          points
              .computeIfAbsent(remark, text -> new LinkedHashSet<>())
              .add(EstimateTable.describe(comparison.parameters()));
        }
      }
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
    return value instanceof Double number ? Digits.significant(number, 4) : value.toString();
  }

  private static List<String> cautions(Result result) {
    String name = EstimateTable.label(result);
    List<String> cautions = new ArrayList<>();
    result.skipped().ifPresent(reason -> cautions.add(name + " was skipped: " + reason));
    result.warnings().forEach(warning -> cautions.add("Warning, " + name + ": " + warning));
    return cautions;
  }

  private String ranking(StudyResult.Ranking ranking) {
    TextTable table = new TextTable(symbols);
    table.left("component");
    table.left("probability");
    table.left("Fussell-Vesely ± s.e.");
    table.left("Birnbaum ± s.e.");
    List<ComponentRanking.Component> all = ranking.components();
    for (ComponentRanking.Component one : all.subList(0, Math.min(COMPONENTS_SHOWN, all.size()))) {
      table.row(
          List.of(
              one.name(),
              Digits.probability(one.probability(), 4),
              withError(one.fussellVesely(), one.fussellVeselyError()),
              withError(one.birnbaum(), one.birnbaumError())));
    }
    String where =
        ranking.parameters().isEmpty()
            ? ""
            : ", at " + EstimateTable.describe(ranking.parameters());
    int more = all.size() - COMPONENTS_SHOWN;
    return paragraph("Components by importance" + where)
        + "\n"
        + table
        + (more > 0 ? "and " + Digits.count(more) + " more, which --format json lists\n" : "");
  }

  private static String withError(double value, double error) {
    return Digits.measured(value, error) + (error > 0 ? " ± " + Digits.significant(error, 2) : "");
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
    return TextTable.paragraph("", symbols.spell(text), 2);
  }
}
