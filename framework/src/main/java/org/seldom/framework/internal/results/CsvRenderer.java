package org.seldom.framework.internal.results;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Csv;

/** The result as tidy CSV: a row for each estimate, which with replications is each replicate. */
public final class CsvRenderer implements Renderer {
  private static final List<String> COLUMNS =
      List.of(
          "target",
          "estimator",
          "options",
          "replicate",
          "estimate",
          "standard_error",
          "interval_low",
          "interval_high",
          "variance_per_run",
          "runs",
          "seconds",
          "pilot_seconds",
          "variance_gain",
          "efficiency_gain",
          "chosen",
          "probes",
          "lambda",
          "poisson",
          "stop",
          "partial",
          "skipped",
          "warnings",
          "confidence",
          "seed",
          "title");

  private final StudyValues values;

  public CsvRenderer(StudyValues values) {
    this.values = values;
  }

  @Override
  public void write(StudyResult study, Writer out) throws IOException {
    List<String> header = new ArrayList<>();
    study
        .study()
        .definition()
        .get("sweep")
        .ifPresent(sweep -> sweep.entries().keySet().forEach(key -> header.add(heading(key))));
    header.addAll(COLUMNS);
    out.write(Csv.line(header));
    for (Comparison comparison : Comparison.of(study)) {
      for (Result result : comparison.results()) {
        Map<String, Object> row = sharedCells(result, comparison, study);
        List<Estimate> estimates =
            result.estimation().map(CsvRenderer::estimates).orElse(List.of());
        for (int i = 0; i < Math.max(1, estimates.size()); i++) {
          if (i < estimates.size()) {
            addEstimate(row, i + 1, estimates.get(i));
          }
          out.write(Csv.line(header.stream().map(row::get).toList()));
        }
      }
    }
  }

  /** A swept key such as {@code runs} must not share its heading with the runs that were made. */
  private static String heading(String sweptKey) {
    return COLUMNS.contains(sweptKey) ? "sweep." + sweptKey : sweptKey;
  }

  private static List<Estimate> estimates(Estimation estimation) {
    return estimation.replicates().isEmpty()
        ? List.of(estimation.estimate())
        : estimation.replicates();
  }

  private Map<String, Object> sharedCells(Result result, Comparison comparison, StudyResult study) {
    Map<String, Object> row = new HashMap<>();
    values.typed(result.parameters()).forEach((key, value) -> row.put(heading(key), value));
    row.put("target", result.target());
    row.put("estimator", result.estimator());
    if (!result.options().isEmpty()) {
      row.put("options", values.typed(result.options()));
    }
    result.estimation().ifPresent(estimation -> addEstimation(row, estimation));
    JsonRenderer.addContext(row, result, comparison);
    row.put("partial", study.partial());
    result.skipped().ifPresent(reason -> row.put("skipped", reason));
    row.put("warnings", String.join(" | ", JsonRenderer.warnings(result, study)));
    row.put("confidence", study.study().confidence());
    row.put("seed", study.study().seed());
    row.put("title", study.study().title().orElse(""));
    return row;
  }

  private static void addEstimation(Map<String, Object> row, Estimation estimation) {
    Map<String, Object> choices = new LinkedHashMap<>(estimation.choices());
    choices.keySet().retainAll(List.of("chosen", "probes"));
    row.putAll(choices);
    int replicates = estimates(estimation).size();
    row.put("seconds", estimation.seconds() / replicates);
    row.put("pilot_seconds", estimation.pilotSeconds() / replicates);
    row.put("stop", JsonRenderer.name(estimation.stop()));
  }

  private static void addEstimate(Map<String, Object> row, int replicate, Estimate estimate) {
    row.put("replicate", replicate);
    row.put("estimate", estimate.value());
    row.put("standard_error", estimate.standardError());
    row.put("interval_low", estimate.low());
    row.put("interval_high", estimate.high());
    row.put("variance_per_run", estimate.variancePerRun());
    row.put("runs", estimate.runs());
  }
}
