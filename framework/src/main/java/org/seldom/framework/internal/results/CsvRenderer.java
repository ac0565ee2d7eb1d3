package org.seldom.framework.internal.results;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Csv;
import org.seldom.framework.internal.text.Json;

/**
 * The JSON rows as tidy CSV: a line for each estimate, which with replications is each replicate.
 */
public record CsvRenderer(StudyResult study) {
  /** Scripts may count the columns, so a new one goes last. */
  private static final List<String> COLUMNS =
      List.of(
          """
          target estimator options replicate estimate standard_error interval_low interval_high
          variance_per_run runs seconds pilot_seconds variance_gain efficiency_gain chosen probes
          lambda poisson stop partial skipped warnings confidence seed title basis log10_estimate
          """
              .split("\\s", 0));

  public void write(Writer out) throws IOException {
    List<String> header = new ArrayList<>();
    study
        .study()
        .definition()
        .get("sweep")
        .ifPresent(sweep -> sweep.entries().keySet().forEach(key -> header.add(heading(key))));
    header.addAll(COLUMNS);
    if (study.results().stream().anyMatch(result -> result.measure().isPresent())) {
      header.addAll(List.of("asked", "x", "level"));
    }
    if (study.study().definition().get("solve").isPresent()) {
      header.addAll(List.of("solution", "solution_low", "solution_high"));
    }

    // The labels of a problem's cases, such as an event tree's sequence.
    study.results().stream()
        .flatMap(result -> result.parameters().keySet().stream())
        .distinct()
        .filter(key -> !header.contains(heading(key)))
        .map(key -> heading(key.replace('-', '_')))
        .toList()
        .forEach(header::add);
    List<Map<String, Object>> rows = new JsonRenderer(study).rows();
    if (rows.stream().anyMatch(fields -> fields.containsKey("variance_gain"))) {
      header.addAll(List.of("variance_gain_low", "variance_gain_high"));
    }
    if (rows.stream().anyMatch(fields -> fields.containsKey("assessment"))) {
      header.add("reference");
      Stream.of("bias", "rmse", "coverage")
          .forEach(name -> header.addAll(List.of(name, name + "_low", name + "_high")));
    }
    if (rows.stream().anyMatch(fields -> fields.containsKey("calls"))) {
      header.add("calls");
    }
    Csv.write(header, out);
    for (Map<String, Object> fields : rows) {
      List<?> replicates = fields.get("replicates") instanceof List<?> all ? all : List.of(fields);
      for (int i = 0; i < replicates.size(); i++) {
        Map<Object, Object> row = sharedCells(fields, replicates.size());
        if (fields.containsKey("replicates")) {
          row.putAll((Map<?, ?>) replicates.get(i));
        }
        if (row.get("interval") instanceof List<?> ends) {
          row.put("replicate", i + 1);
          row.put("interval_low", ends.get(0));
          row.put("interval_high", ends.get(1));
        }
        if (fields.get("solution") instanceof Map<?, ?> pooled) {
          Map<?, ?> own =
              pooled.get("replicates") instanceof List<?> each && i < each.size()
                  ? (Map<?, ?>) each.get(i)
                  : pooled;
          List<?> ends = (List<?>) Objects.requireNonNull(own.get("interval"));
          row.putAll(
              Json.map(
                  "solution",
                  Objects.requireNonNull(own.get("value")),
                  "solution_low",
                  ends.get(0),
                  "solution_high",
                  ends.get(1)));
        }
        Csv.write(header.stream().map(row::get).toList(), out);
      }
    }
  }

  /** A swept key such as {@code runs} must not share its heading with the runs that were made. */
  private static String heading(Object sweptKey) {
    return (COLUMNS.contains(sweptKey.toString()) || sweptKey.equals("calls") ? "sweep." : "")
        + sweptKey;
  }

  private Map<Object, Object> sharedCells(Map<String, Object> fields, int replicates) {
    Map<Object, Object> row = new HashMap<>(fields);
    if (fields.get("parameters") instanceof Map<?, ?> swept) {
      swept.forEach((key, value) -> row.put(heading(key), value));
      swept.forEach(
          (key, value) -> row.putIfAbsent(heading(key.toString().replace('-', '_')), value));
    }
    if (fields.get("assessment") instanceof Map<?, ?> assessment) {
      row.putAll(assessment);
    }
    for (String name : List.of("variance_gain", "bias", "rmse", "coverage")) {
      if (row.get(name + "_interval") instanceof List<?> ends) {
        row.put(name + "_low", ends.get(0));
        row.put(name + "_high", ends.get(1));
      }
    }
    for (String time : List.of("seconds", "pilot_seconds")) {
      row.computeIfPresent(time, (key, total) -> (Double) total / replicates);
    }
    row.computeIfPresent("calls", (key, total) -> Math.round((double) (Long) total / replicates));
    if (fields.get("warnings") instanceof List<?> warnings) {
      row.put("warnings", String.join(" | ", warnings.stream().map(Object::toString).toList()));
    }
    row.put("partial", study.partial());
    row.put("confidence", study.study().confidence());
    row.put("seed", study.study().seed());
    row.put("title", study.study().title().orElse(""));
    return row;
  }
}
