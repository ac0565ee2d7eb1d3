package org.seldom.cli.internal.catalog;

import static org.seldom.framework.internal.text.Json.map;

import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Collectors;
import org.seldom.framework.Catalog;
import org.seldom.input.Doc;
import org.seldom.input.Numbers;
import org.seldom.input.Parameters;

/** The JSON Schema of a study, with problems and estimators derived from their records. */
final class StudySchema {
  /** An editor's YAML reader makes a number of 0011 and a truth value of no; Seldom's does not. */
  private static final List<String> SCALAR = List.of("string", "number", "boolean");

  /** Lets through 1/20, 5% and 1_000, and leaves the rest to the reader. */
  private static final String TYPED_NUMBER = "^\\s*[-+]?[0-9.]";

  private StudySchema() {}

  static Map<String, Object> of(Catalog catalog) {
    Map<String, Object> keys = new LinkedHashMap<>();
    keys.put("title", described("A title for the result.", map("type", SCALAR)));
    keys.put("problem", problem(catalog));
    keys.put(
        "target",
        described(
            "What to estimate, as in W > 0, 2 <= W <= 5 or T >= 10.",
            oneOrList(map("type", "string"))));
    keys.put(
        "estimators",
        described(
            "Names, maps with a name and options, or all.",
            oneOrList(map("$ref", "#/definitions/estimator"))));
    keys.put(
        "runs", described("Stop after this many runs.", with(number("integer"), "minimum", 1)));
    keys.put("precision", described("Stop at this standard error over the estimate.", share()));
    keys.put(
        "calls",
        described(
            "The most calls of the model in all, pilots and checks included.",
            with(number("integer"), "minimum", 1)));
    keys.put(
        "time-limit",
        described("Stop each estimator after this time, as in 30s.", number("number")));
    keys.put(
        "confidence",
        described("The level of the intervals; 95% by default.", with(share(), "minimum", 0.5)));
    keys.put("seed", described("Drawn and printed if not given.", number("integer")));
    keys.put(
        "points",
        described(
            "sobol gives randomised quasi-Monte Carlo.", map("enum", List.of("random", "sobol"))));
    keys.put(
        "replications",
        described("Repeats each estimate independently.", with(number("integer"), "minimum", 1)));
    keys.put(
        "sweep",
        described(
            "Keys such as problem.threshold, each with a list of values.", map("type", "object")));
    keys.put(
        "cases",
        described(
            "Named variants, as in {short: {problem.steps: 10}, long: {problem.steps: 100}}.",
            map("type", "object")));
    keys.put(
        "reference",
        described(
            "The known answer: a number, or a map from targets.",
            map("type", List.of("number", "string", "object"))));
    keys.put(
        "baseline",
        described(
            "The estimator that gains are measured against; raw by default.",
            map("type", "string")));
    keys.put(
        "common-random-numbers",
        described("Gives every estimator the same random numbers.", map("type", "boolean")));
    keys.put(
        "solve",
        described(
            "Finds the value of a key at which the target has a probability, as in {key: problem.threshold, between: [2, 6], probability: 5%}.",
            map("type", "object", "required", List.of("key", "between", "probability"))));
    catalog
        .findings()
        .forEach(
            (key, findings) ->
                keys.put(
                    key,
                    described(
                        findings.stream()
                            .map(one -> one.getClass().getAnnotation(Doc.class))
                            .filter(Objects::nonNull)
                            .map(Doc::value)
                            .collect(Collectors.joining(" ")),
                        switch (findings.get(0).valueKind()) {
                          case BOOLEAN -> truth();
                          case INTEGER -> number("integer");
                          case NUMBER -> number("number");
                          default -> map();
                        })));
    Map<String, Object> schema =
        map("$schema", "http://json-schema.org/draft-07/schema#", "title", "Seldom study");
    schema.putAll(object(keys, List.of("problem")));
    // A key that is swept or solved for need not be given.
    schema.put(
        "if",
        map(
            "anyOf",
            List.of(
                map("required", List.of("sweep")),
                map("required", List.of("cases")),
                map("required", List.of("solve")))));
    schema.put("else", map("properties", map("problem", requiredKeys(catalog))));
    return with(schema, "definitions", map("estimator", estimator(catalog)));
  }

  private static Map<String, Object> problem(Catalog catalog) {
    Map<String, Object> weights =
        described(
            "A positive number for each event; T is their total.",
            numbers(with(number("number"), "exclusiveMinimum", 0)));
    List<Object> cases = new ArrayList<>();
    catalog
        .problems()
        .forEach(
            (name, record) -> {
              Parameters.Description about = Parameters.describe(record);
              Map<String, Object> keys = map("type", described(about.doc(), map("const", name)));
              keys.putAll(properties(about.keys()));
              cases.add(when("type", name, object(with(keys, "weights", weights), List.of())));
            });
    return tagged("type", catalog.problems().keySet(), cases);
  }

  private static Map<String, Object> requiredKeys(Catalog catalog) {
    List<Object> cases = new ArrayList<>();
    catalog
        .problems()
        .forEach(
            (name, record) ->
                cases.add(
                    when(
                        "type",
                        name,
                        map("required", required(Parameters.describe(record).keys())))));
    return map("allOf", cases);
  }

  private static Map<String, Object> estimator(Catalog catalog) {
    List<Object> forms = new ArrayList<>(List.of(map("const", "all")));
    List<Object> cases = new ArrayList<>();
    catalog
        .estimators()
        .forEach(
            (name, record) -> {
              Parameters.Description about = Parameters.describe(record);
              Map<String, Object> named = described(about.doc(), map("const", name));
              forms.add(named);
              Map<String, Object> keys = map("name", named);
              keys.putAll(properties(about.keys()));
              cases.add(when("name", name, object(keys, required(about.keys()))));
            });
    forms.add(tagged("name", catalog.estimators().keySet(), cases));
    return map("anyOf", forms);
  }

  /** A map whose other keys depend on the value of one. */
  private static Map<String, Object> tagged(
      String tag, Collection<String> names, List<Object> cases) {
    return map(
        "type",
        "object",
        "required",
        List.of(tag),
        "properties",
        map(tag, map("enum", names)),
        "allOf",
        cases);
  }

  private static Map<String, Object> when(String tag, String name, Map<String, Object> then) {
    return map(
        "if",
        map("properties", map(tag, map("const", name)), "required", List.of(tag)),
        "then",
        then);
  }

  private static Map<String, Object> properties(List<Parameters.Key> keys) {
    Map<String, Object> properties = new LinkedHashMap<>();
    for (Parameters.Key key : keys) {
      Map<String, Object> schema = described(key.doc(), value(key));
      String fallback = key.defaultValue();
      if (fallback != null) {
        schema.put(
            "default",
            Numbers.isNumber(fallback) ? (Object) Numbers.parseDouble(fallback) : fallback);
      }
      properties.put(key.name(), schema);
    }
    return properties;
  }

  private static List<String> required(List<Parameters.Key> keys) {
    return keys.stream().filter(Parameters.Key::required).map(Parameters.Key::name).toList();
  }

  private static Map<String, Object> value(Parameters.Key key) {
    return switch (key.kind()) {
      case INTEGER -> bounded("integer", key);
      case NUMBER, DURATION -> bounded("number", key);
      case INTEGERS -> numbers(bounded("integer", key));
      case NUMBERS -> numbers(bounded("number", key));
      case MATRIX ->
          map(
              "anyOf",
              List.of(
                  list(list(bounded("number", key))),
                  bounded("number", key),
                  object(map("file", map("type", "string")), List.of("file"))));
      case BOOLEAN -> truth();
      case TEXT, PATH -> map("type", SCALAR);
      case TEXTS, PATHS -> oneOrList(map("type", SCALAR));
      case CHOICE -> map("enum", key.choices());
      case RECORD -> object(properties(key.keys()), required(key.keys()));
      case ANY -> map();
    };
  }

  private static Map<String, Object> bounded(String type, Parameters.Key key) {
    Map<String, Object> schema = number(type);
    if (key.positive()) {
      schema.put("exclusiveMinimum", 0);
    } else if (Double.isFinite(key.minimum())) {
      schema.put("minimum", key.minimum());
    }
    return Double.isFinite(key.maximum()) ? with(schema, "maximum", key.maximum()) : schema;
  }

  private static Map<String, Object> number(String type) {
    return map("type", List.of(type, "string"), "pattern", TYPED_NUMBER);
  }

  private static Map<String, Object> share() {
    return with(with(number("number"), "exclusiveMinimum", 0), "exclusiveMaximum", 1);
  }

  private static Map<String, Object> truth() {
    return map("enum", List.of(true, false, "true", "false", "yes", "no", "on", "off"));
  }

  private static Map<String, Object> numbers(Map<String, Object> item) {
    Map<String, Object> file =
        object(map("file", map("type", "string"), "column", map("type", SCALAR)), List.of("file"));
    return map("anyOf", List.of(list(item), item, file));
  }

  private static Map<String, Object> oneOrList(Map<String, Object> item) {
    return map("anyOf", List.of(item, list(item)));
  }

  private static Map<String, Object> list(Map<String, Object> item) {
    return map("type", "array", "minItems", 1, "items", item);
  }

  private static Map<String, Object> object(Map<String, Object> properties, List<String> required) {
    return map(
        "type",
        "object",
        "properties",
        properties,
        "required",
        required,
        "additionalProperties",
        false);
  }

  private static Map<String, Object> described(String description, Map<String, Object> schema) {
    return description.isEmpty() ? schema : with(schema, "description", description);
  }

  private static Map<String, Object> with(Map<String, Object> map, String key, Object value) {
    map.put(key, value);
    return map;
  }
}
