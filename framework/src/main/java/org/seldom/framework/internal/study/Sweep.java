package org.seldom.framework.internal.study;

import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.seldom.input.Limits;
import org.seldom.input.Node;

/**
 * Expands a study's {@code sweep} into the product of its keys' values; the last varies fastest.
 */
final class Sweep {
  /** A study without a sweep, and the swept values that made it. */
  record Point(Map<String, Node> parameters, Node study) {}

  private Sweep() {}

  static List<Point> points(Node study) {
    List<Point> points = List.of(new Point(Map.of(), study.without("sweep")));
    Node sweep = study.get("sweep").orElse(null);
    if (sweep == null) {
      return points;
    }
    if (!sweep.isMap()) {
      throw sweep.error(
          "a sweep maps keys to lists of values, as in {problem.threshold: [2, 2.5]}");
    }
    double size = 1;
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

  /** Results have one title and one level of confidence. */
  private static void checkKey(String path, Node values) {
    if (Stream.of("sweep", "title", "confidence").anyMatch(path::equalsIgnoreCase)) {
      throw values.error("'" + path + "' cannot be swept; run a study for each value");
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
