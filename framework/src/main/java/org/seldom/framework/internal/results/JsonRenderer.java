package org.seldom.framework.internal.results;

import java.io.IOException;
import java.io.Writer;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.Assessment;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Measure;
import org.seldom.framework.Result;
import org.seldom.framework.Solution;
import org.seldom.framework.StudyResult;
import org.seldom.framework.TracePoint;
import org.seldom.framework.internal.text.Digits;
import org.seldom.framework.internal.text.Json;
import org.seldom.framework.internal.text.Version;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Part;
import org.seldom.framework.section.Section;

/** The result as JSON. Scripts depend on its fields, so none may change its name or meaning. */
public final class JsonRenderer {
  public static final int FORMAT = 1;

  private final StudyResult study;
  private final StudyValues values;

  public JsonRenderer(StudyResult study) {
    this.study = study;
    values = new StudyValues(study);
  }

  public void write(Writer out) throws IOException {
    Map<String, Object> json = Json.map("format", FORMAT, "version", Version.current());
    json.put("seed", study.study().seed());
    json.put("confidence", study.study().confidence());
    json.put("partial", study.partial());
    json.put("warnings", study.warnings());
    if (!study.provenance().overriddenBindings().isEmpty()) {
      json.put("overridden_bindings", study.provenance().overriddenBindings());
    }
    json.put("results", rows());
    addParts(json, Sections.of(study));
    json.put("study", values.definition());
    json.put("study_directory", values.directory().toString());
    Json.write(json, out);
  }

  /** The fields of each result. CSV takes its cells from these too. */
  List<Map<String, Object>> rows() {
    return Comparison.of(study, study.results()).stream()
        .flatMap(comparison -> comparison.results().stream().map(one -> row(one, comparison)))
        .toList();
  }

  private Map<String, Object> row(Result result, Comparison comparison) {
    Map<String, Object> row = new LinkedHashMap<>();
    row.putAll(values.point(result.parameters()));
    row.put("target", result.target());
    result.measure().ifPresent(measure -> row.put("asked", measure.target()));
    result
        .measure()
        .filter(measure -> result.skipped().isEmpty() && measure.kind() != Measure.Kind.MEAN)
        .ifPresent(measure -> row.put(measure.isProbability() ? "x" : "level", measure.at()));
    row.put("estimator", result.estimator());
    if (!result.options().isEmpty()) {
      row.put("options", values.typed(result.options()));
    }
    result.skipped().ifPresent(reason -> row.put("skipped", reason));
    if (result.failed()) {
      row.put("failed", true);
    }
    result.calls().ifPresent(calls -> row.put("calls", calls));
    result.solution().ifPresent(solution -> row.put("solution", solution(solution)));
    Estimation estimation = result.estimation().orElse(null);
    if (estimation != null) {
      row.putAll(estimate(estimation.estimate()));
      row.put("seconds", estimation.seconds());
      row.put("pilot_seconds", estimation.pilotSeconds());
      row.put("stop", estimation.stop().name().toLowerCase(Locale.ROOT).replace('_', '-'));
    }
    comparison
        .gain(result)
        .ifPresent(
            gain -> {
              put(row, "variance_gain", gain.within(gain.variance()));
              put(row, "efficiency_gain", gain.within(gain.efficiency()));
            });
    comparison.assessment(result).ifPresent(found -> row.put("assessment", assessment(found)));
    comparison.difference(result).ifPresent(found -> row.put("difference", difference(found)));
    result.poisson().ifPresent(poisson -> row.put("lambda", poisson.lambda()));
    result.poisson().ifPresent(poisson -> row.put("poisson", poisson.probability()));
    // The study's warnings bear on every row.
    row.put(
        "warnings",
        Stream.concat(result.warnings().stream(), study.warnings().stream()).distinct().toList());
    if (estimation != null) {
      estimation.choices().forEach((name, value) -> row.putIfAbsent(name.replace('-', '_'), value));
      if (!estimation.replicates().isEmpty()) {
        row.put("replicates", estimation.replicates().stream().map(this::estimate).toList());
      }
      row.put("trace", estimation.trace().stream().map(JsonRenderer::tracePoint).toList());
    }
    return row;
  }

  private Map<String, Object> estimate(Estimate estimate) {
    Map<String, Object> fields = new LinkedHashMap<>();
    fields.put("estimate", number(estimate, Estimate::value));
    if (Double.isFinite(estimate.log10())) {
      fields.put("log10_estimate", estimate.log10());
    }
    fields.put("standard_error", number(estimate, Estimate::standardError));
    fields.put(
        "interval", List.of(number(estimate, Estimate::low), number(estimate, Estimate::high)));
    fields.put("basis", estimate.basis().toString());
    fields.put("variance_per_run", estimate.variancePerRun());
    fields.put("runs", estimate.runs());
    return fields;
  }

  private static Map<String, Object> assessment(Assessment found) {
    Map<String, Object> fields = Json.map("reference", found.reference());
    put(fields, "bias", found.bias());
    put(fields, "rmse", found.rmse());
    put(fields, "coverage", found.coverage());
    return fields;
  }

  private static Map<String, Object> difference(Difference found) {
    Map<String, Object> fields = Json.map("from", EstimateTable.label(found.from()));
    put(fields, "estimate", found.estimate());
    fields.put("estimates_differ", Difference.differs(found.estimate()));
    found
        .squaredError()
        .ifPresent(
            error -> {
              put(fields, "squared_error", error);
              fields.put("errors_differ", Difference.differs(error));
            });
    return fields;
  }

  private static Map<String, Object> solution(Solution found) {
    Map<String, Object> fields =
        Json.map(
            "key",
            found.key(),
            "value",
            found.value(),
            "interval",
            List.of(found.low(), found.high()));
    if (!found.replicates().isEmpty()) {
      fields.put("replicates", found.replicates().stream().map(JsonRenderer::solution).toList());
    }
    return fields;
  }

  /** JSON's numbers have any size, though most readers take one below 5e-324 for 0. */
  private static Object number(Estimate estimate, ToDoubleFunction<Estimate> part) {
    return estimate
        .scaled()
        .<Object>map(
            tiny ->
                new Json.Literal(
                    Digits.shifted(
                        Json.number(part.applyAsDouble(tiny.estimate())), tiny.exponent())))
        .orElseGet(() -> part.applyAsDouble(estimate));
  }

  private static Map<String, Object> tracePoint(TracePoint point) {
    Map<String, Object> fields = Json.map("runs", point.runs(), "seconds", point.seconds());
    fields.put("estimate", point.estimate());
    fields.put("standard_error", point.standardError());
    return fields;
  }

  private void addParts(Map<String, Object> fields, List<? extends Part> parts) {
    Map<String, List<Object>> sections = new LinkedHashMap<>();
    for (Part part : parts) {
      if (part instanceof Section.Value value) {
        put(fields, part.key(), value.value());
      } else if (part instanceof Listing<?> listing) {
        put(fields, part.key(), rows(listing));
      } else if (part instanceof Section section) {
        List<Object> entries = sections.computeIfAbsent(part.key(), key -> new ArrayList<>());
        put(fields, part.key(), entries);
        Map<String, Object> entry = new LinkedHashMap<>();
        entry.putAll(values.point(section.parameters()));
        addParts(entry, section.parts());
        entries.add(entry);
      }
    }
  }

  private static List<Map<String, Object>> rows(Listing<?> listing) {
    return IntStream.range(0, listing.size())
        .mapToObj(
            row -> {
              Map<String, Object> fields = new LinkedHashMap<>();
              listing.columns().forEach(one -> put(fields, one.key(), one.values().get(row)));
              return fields;
            })
        .toList();
  }

  private static void put(Map<String, Object> fields, String key, Object value) {
    if (key.isEmpty()) {
      return;
    }
    if (value instanceof Section.WithError one) {
      fields.putAll(Json.map(key, one.value(), key + "_standard_error", one.standardError()));
    } else if (value instanceof Section.WithInterval one) {
      fields.putAll(Json.map(key, one.value(), key + "_interval", List.of(one.low(), one.high())));
    } else {
      fields.put(key, value);
    }
  }
}
