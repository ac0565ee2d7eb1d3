package org.seldom.framework.internal.results;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.Stop;
import org.seldom.framework.StudyResult;
import org.seldom.framework.TracePoint;
import org.seldom.framework.internal.text.Json;
import org.seldom.framework.internal.text.Version;
import org.seldom.framework.problem.ComponentRanking;

/** The result as JSON. Scripts depend on its fields, so none may change its name or meaning. */
public final class JsonRenderer implements Renderer {
  public static final int FORMAT = 1;

  private final StudyValues values;

  public JsonRenderer(StudyValues values) {
    this.values = values;
  }

  @Override
  public void write(StudyResult study, Writer out) throws IOException {
    Map<String, Object> json = new LinkedHashMap<>();
    json.put("format", FORMAT);
    json.put("version", Version.current());
    json.put("seed", study.study().seed());
    json.put("confidence", study.study().confidence());
    json.put("partial", study.partial());
    json.put("warnings", study.warnings());
    List<Object> rows = new ArrayList<>();
    for (Comparison comparison : Comparison.of(study)) {
      comparison.results().forEach(result -> rows.add(row(result, comparison, study)));
    }
    json.put("results", rows);
    if (!study.rankings().isEmpty()) {
      json.put("rankings", study.rankings().stream().map(this::ranking).toList());
    }
    json.put("study", values.definition());
    json.put("study_directory", values.directory().toString());
    Json.write(json, out);
  }

  public static String name(Stop stop) {
    return stop.name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  /** A row's own warnings, then the study's, which bear on every row. */
  public static List<String> warnings(Result result, StudyResult study) {
    return Stream.concat(result.warnings().stream(), study.warnings().stream()).distinct().toList();
  }

  private Map<String, Object> row(Result result, Comparison comparison, StudyResult study) {
    Map<String, Object> row = new LinkedHashMap<>();
    if (!result.parameters().isEmpty()) {
      row.put("parameters", values.typed(result.parameters()));
    }
    row.put("target", result.target());
    row.put("estimator", result.estimator());
    if (!result.options().isEmpty()) {
      row.put("options", values.typed(result.options()));
    }
    result.skipped().ifPresent(reason -> row.put("skipped", reason));
    result.estimation().ifPresent(estimation -> addEstimate(row, estimation));
    addContext(row, result, comparison);
    row.put("warnings", warnings(result, study));
    result.estimation().ifPresent(estimation -> addDetail(row, estimation));
    return row;
  }

  /** The gains over raw and the Poisson approximation, where they are known. */
  static void addContext(Map<String, Object> row, Result result, Comparison comparison) {
    comparison
        .gain(result)
        .ifPresent(
            gain -> {
              row.put("variance_gain", gain.variance());
              row.put("efficiency_gain", gain.efficiency());
            });
    result
        .poisson()
        .ifPresent(
            poisson -> {
              row.put("lambda", poisson.lambda());
              row.put("poisson", poisson.probability());
            });
  }

  private static void addEstimate(Map<String, Object> row, Estimation estimation) {
    row.putAll(estimate(estimation.estimate()));
    row.put("seconds", estimation.seconds());
    row.put("pilot_seconds", estimation.pilotSeconds());
    row.put("stop", name(estimation.stop()));
  }

  private static void addDetail(Map<String, Object> row, Estimation estimation) {
    estimation.choices().forEach((name, value) -> row.putIfAbsent(name.replace('-', '_'), value));
    if (!estimation.replicates().isEmpty()) {
      row.put("replicates", estimation.replicates().stream().map(JsonRenderer::estimate).toList());
    }
    row.put("trace", estimation.trace().stream().map(JsonRenderer::tracePoint).toList());
  }

  private static Map<String, Object> estimate(Estimate estimate) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("estimate", estimate.value());
    fields.put("standard_error", estimate.standardError());
    fields.put("interval", List.of(estimate.low(), estimate.high()));
    fields.put("variance_per_run", estimate.variancePerRun());
    fields.put("runs", estimate.runs());
    return fields;
  }

  private static Map<String, Object> tracePoint(TracePoint point) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("runs", point.runs());
    fields.put("seconds", point.seconds());
    fields.put("estimate", point.estimate());
    fields.put("standard_error", point.standardError());
    return fields;
  }

  private Map<String, Object> ranking(StudyResult.Ranking ranking) {
    Map<String, Object> fields = new LinkedHashMap<>();
    if (!ranking.parameters().isEmpty()) {
      fields.put("parameters", values.typed(ranking.parameters()));
    }
    fields.put("components", ranking.components().stream().map(JsonRenderer::component).toList());
    return fields;
  }

  private static Map<String, Object> component(ComponentRanking.Component component) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("name", component.name());
    fields.put("probability", component.probability());
    fields.put("fussell_vesely", component.fussellVesely());
    fields.put("fussell_vesely_standard_error", component.fussellVeselyError());
    fields.put("birnbaum", component.birnbaum());
    fields.put("birnbaum_standard_error", component.birnbaumError());
    return fields;
  }
}
