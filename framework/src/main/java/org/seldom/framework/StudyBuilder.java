package org.seldom.framework;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Node;

/**
 * Builds a {@link Study} in Java. Names and keys are those of a study file, and so are the digits
 * of the result. Values may be numbers, text, paths, arrays, lists and maps.
 */
public final class StudyBuilder {
  private final Map<String, Object> keys = new LinkedHashMap<>();
  private final List<Object> targets = new ArrayList<>();
  private final List<Object> estimators = new ArrayList<>();
  private final Map<String, Object> sweep = new LinkedHashMap<>();

  StudyBuilder() {}

  /** Sets the problem. To use an object instead, leave this out and bind {@link Problem}. */
  public StudyBuilder problem(String type, Map<String, ?> parameters) {
    return set("problem", named("type", type, parameters));
  }

  /** Adds a target, such as {@code W > 0}. */
  public StudyBuilder target(String target) {
    targets.add(target);
    return this;
  }

  /** Adds estimators with their default options. */
  public StudyBuilder estimators(String... names) {
    estimators.addAll(List.of(names));
    return this;
  }

  /** Adds an estimator with options. */
  public StudyBuilder estimator(String name, Map<String, ?> options) {
    estimators.add(named("name", name, options));
    return this;
  }

  /** Stops each estimator after this many runs. */
  public StudyBuilder runs(long runs) {
    return set("runs", runs);
  }

  /** Stops each estimator when its standard error is this share of its estimate. */
  public StudyBuilder precision(double precision) {
    return set("precision", precision);
  }

  /** Stops each estimator after this time. */
  public StudyBuilder timeLimit(Duration limit) {
    return set("time-limit", limit.toMillis() + "ms");
  }

  /** Sets the seed. */
  public StudyBuilder seed(long seed) {
    return set("seed", seed);
  }

  /** Repeats the study for each value of a key, such as {@code problem.threshold}. */
  public StudyBuilder sweep(String path, List<?> values) {
    sweep.put(path, values);
    return this;
  }

  /** Finds the value of a key, between two ends, at which the target has this probability. */
  public StudyBuilder solve(String path, double from, double to, double probability) {
    return set(
        "solve",
        named("key", path, Map.of("between", List.of(from, to), "probability", probability)));
  }

  /** Sets any top-level key, such as {@code replications} or {@code points}. */
  public StudyBuilder set(String key, Object value) {
    keys.put(key, value);
    return this;
  }

  /** Makes the study. */
  public Study build() {
    Map<String, Object> all = new LinkedHashMap<>(keys);
    if (!targets.isEmpty()) {
      all.put("target", targets);
    }
    if (!estimators.isEmpty()) {
      all.put("estimators", estimators);
    }
    if (!sweep.isEmpty()) {
      all.put("sweep", sweep);
    }
    return Study.of(Node.of(all));
  }

  /** Sorted, because the order of {@code Map.of} changes from one process to the next. */
  private static Map<String, Object> named(String key, String name, Map<String, ?> rest) {
    Map<String, Object> map = new LinkedHashMap<>();
    map.put(key, name);
    map.putAll(new TreeMap<>(rest));
    return map;
  }
}
