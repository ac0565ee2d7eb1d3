package org.seldom.framework.internal.study;

import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.seldom.framework.internal.keys.References;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;

/**
 * Expands a study into the product of its {@code cases} and its swept values; the last varies
 * fastest.
 */
final class Sweep {
  /** A study without a sweep, and the swept values that made it. */
  record Point(Map<String, Node> parameters, Node study) {}

  private Sweep() {}

  static List<Point> points(Node study) {
    List<Point> points = cases(study);
    Node sweep = study.get("sweep").orElse(null);
    if (sweep == null) {
      return points;
    }
    if (!sweep.isMap()) {
      throw sweep.error(
          "a sweep maps keys to lists of values, as in {problem.threshold: [2, 2.5]}");
    }
    double size = points.size();
    for (Node values : sweep.entries().values()) {
      size *= Settings.oneOrMore(values, "value").size();
    }
    if (size > Limits.SWEEP_SIZE) {
      throw sweep.error(
          String.format(
              Locale.ROOT,
              "the sweep has %,.0f points and the limit is %,d; split it into several studies",
              size,
              Limits.SWEEP_SIZE));
    }
    for (Map.Entry<String, Node> swept : sweep.entries().entrySet()) {
      checkKey(swept.getKey(), swept.getValue());
      points =
          points.stream().flatMap(point -> vary(point, swept.getKey(), swept.getValue())).toList();
    }
    return points;
  }

  private static List<Point> cases(Node study) {
    Node rest = study.without("sweep").without("cases");
    Node cases = study.get("cases").orElse(null);
    if (cases == null) {
      return List.of(new Point(Map.of(), rest));
    }
    if (!cases.isMap() || cases.entries().isEmpty()) {
      throw cases.error(
          "give each case a name and its keys, as in {short: {problem.steps: 10}, long: {problem.steps: 100}}");
    }
    List<Point> points = new ArrayList<>();
    cases
        .entries()
        .forEach(
            (name, changes) -> {
              if (!changes.isMap()) {
                throw changes.error(
                    "a case maps keys to their values, as in {problem.steps: 10}; {} changes nothing");
              }
              Node changed = rest;
              for (Map.Entry<String, Node> change : changes.entries().entrySet()) {
                checkKey(change.getKey(), change.getValue());
                if (study
                    .get("sweep")
                    .filter(Node::isMap)
                    .flatMap(sweep -> sweep.get(change.getKey()))
                    .isPresent()) {
                  throw change
                      .getValue()
                      .error(
                          "'"
                              + change.getKey()
                              + "' is swept too; set it in the cases or in the sweep");
                }
                changed = changed.with(change.getKey(), change.getValue());
              }
              points.add(new Point(Map.of(References.CASE, Node.of(name)), changed));
            });
    return points;
  }

  /** Results have one title, one level of confidence and one way to compare. */
  private static void checkKey(String path, Node values) {
    if (Stream.of("sweep", "cases", "title", "confidence", "baseline", "common-random-numbers")
        .anyMatch(key -> Names.same(key, path))) {
      throw values.error("'" + path + "' cannot be swept; run a study for each value");
    }
    if (path.matches("(?i)reference[.\\[].*")) {
      throw values.error("give 'reference' as a whole, as in reference: {W > 0: 0.31}");
    }
  }

  private static Stream<Point> vary(Point point, String path, Node values) {
    return Settings.oneOrMore(values, "value").stream()
        .map(
            value -> {
              Map<String, Node> parameters = new LinkedHashMap<>(point.parameters());
              parameters.put(path, value);
              return new Point(
                  Collections.unmodifiableMap(parameters), point.study().with(path, value));
            });
  }
}
