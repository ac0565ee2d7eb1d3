package org.seldom.framework.internal.study;

import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import org.seldom.framework.Catalog;
import org.seldom.framework.Study;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.internal.calls.CallMeter;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Parameters;
import org.seldom.input.Warnings;

/** A study's keys other than its problem, read and checked, at one point of its sweep. */
public record Settings(
    List<Node> targets,
    List<NamedEstimator> estimators,
    StudyStopping stopping,
    long calls,
    double confidence,
    long seed,
    boolean sobol,
    boolean sharesNumbers,
    int replications) {
  /** How an estimator came into the study. */
  public enum Origin {
    NAMED,
    /** Through {@code all}, which leaves out those that do not belong to it. */
    ALL,
    /** By default, and so not worth a word if it is skipped. */
    IF_POSSIBLE,
    /** By default, in place of auto once exact has answered. */
    CROSS_CHECK
  }

  public record NamedEstimator(
      String name, Estimator estimator, Map<String, Node> options, Origin origin) {}

  private static final int MOST_REPLICATIONS = 100_000;
  private static final long MOST_RUNS = 1_000_000_000_000_000_000L;

  static Settings read(Node study, Catalog catalog, Warnings warnings) {
    Study checked = Study.of(study, () -> catalog);
    return new Settings(
        study
            .get("target")
            .map(target -> oneOrMore(target, "target"))
            .orElse(List.of(Node.of("W > 0"))),
        study
            .get("estimators")
            .map(list -> estimators(list, catalog, warnings))
            .orElseGet(() -> defaultEstimators(catalog, warnings)),
        stopping(study, checked.confidence()),
        study.get("calls").map(count -> count(count, MOST_RUNS)).orElse(CallMeter.UNLIMITED),
        checked.confidence(),
        checked.seed(),
        study
            .get("points")
            .map(
                points ->
                    Names.lookUp(
                        points,
                        new TreeMap<>(Map.of("random", false, "sobol", true)),
                        "kind of points"))
            .orElse(false),
        study.get("common-random-numbers").map(Node::asBoolean).orElse(false),
        study.get("replications").map(count -> (int) count(count, MOST_REPLICATIONS)).orElse(1));
  }

  Settings asking(Node target) {
    return new Settings(
        List.of(target),
        estimators,
        stopping,
        calls,
        confidence,
        seed,
        sobol,
        sharesNumbers,
        replications);
  }

  private static StudyStopping stopping(Node study, double confidence) {
    Optional<Long> runs = study.get("runs").map(count -> count(count, MOST_RUNS));
    Optional<Double> precision = study.get("precision").map(Settings::precision);
    Optional<Duration> time = study.get("time-limit").map(Settings::timeLimit);
    if (runs.isEmpty() && precision.isEmpty() && time.isEmpty() && study.get("calls").isEmpty()) {
      return StudyStopping.byDefault(confidence);
    }
    return new StudyStopping(runs.orElse(Long.MAX_VALUE), precision.orElse(0.0), time, confidence);
  }

  private static long count(Node node, long most) {
    long count = node.asLong();
    if (count < 1 || count > most) {
      throw node.error(
          String.format(
              Locale.ROOT,
              "%s is out of range; use a whole number from 1 to %,d",
              node.text(),
              most));
    }
    return count;
  }

  private static double precision(Node node) {
    double share = node.asDouble();
    if (!(share >= Double.MIN_NORMAL && share < 1)) {
      throw node.error(
          node.text() + " is out of range; use a share between 0 and 1, such as 1% or 0.001");
    }
    return share;
  }

  private static Duration timeLimit(Node node) {
    Duration limit = node.asDuration();
    if (limit.isZero() || limit.isNegative()) {
      throw node.error(node.text() + " leaves no time; use a limit such as 10s");
    }
    return limit;
  }

  public static List<Node> oneOrMore(Node node, String what) {
    if (node.isList() && node.items().isEmpty()) {
      throw node.error("the list is empty; give at least one " + what);
    }
    return node.isList() ? node.items() : List.of(node);
  }

  private static List<NamedEstimator> estimators(Node list, Catalog catalog, Warnings warnings) {
    List<NamedEstimator> estimators = new ArrayList<>();
    for (Node item : oneOrMore(list, "estimator")) {
      if (item.isMap()) {
        Node name =
            item.get("name")
                .orElseThrow(
                    () ->
                        item.error(
                            "an estimator with options needs 'name', as in {name: cbse, probes: 8}"));
        estimators.add(estimator(catalog, name, item.without("name"), Origin.NAMED, warnings));
      } else if (item.text().strip().equalsIgnoreCase("all")) {
        for (var type : catalog.estimators().entrySet()) {
          if (Parameters.describe(type.getValue()).keys().stream()
              .noneMatch(Parameters.Key::required)) {
            estimators.add(
                estimator(
                    catalog, Node.of(type.getKey()), Node.of(Map.of()), Origin.ALL, warnings));
          }
        }
      } else {
        estimators.add(estimator(catalog, item, Node.of(Map.of()), Origin.NAMED, warnings));
      }
    }
    return estimators;
  }

  private static List<NamedEstimator> defaultEstimators(Catalog catalog, Warnings warnings) {
    return List.of(
        estimator(catalog, Node.of("auto"), Node.of(Map.of()), Origin.NAMED, warnings),
        byDefault(catalog, "exact", Map.of("brief", true), Origin.IF_POSSIBLE),
        byDefault(catalog, "auto", Map.of("brief", true), Origin.CROSS_CHECK));
  }

  /** Results do not show these options, since the study did not give them. */
  private static NamedEstimator byDefault(
      Catalog catalog, String name, Map<String, ?> options, Origin origin) {
    Estimator estimator =
        estimator(catalog, Node.of(name), Node.of(options), origin, warning -> {}).estimator();
    return new NamedEstimator(name, estimator, Map.of(), origin);
  }

  private static NamedEstimator estimator(
      Catalog catalog, Node name, Node options, Origin origin, Warnings warnings) {
    Map<String, String> types = new LinkedHashMap<>();
    catalog.estimators().keySet().forEach(type -> types.put(type, type));
    if (types.isEmpty()) {
      throw name.error(
          "no estimator is registered, so '"
              + name.text()
              + "' is unknown; put seldom-estimators or a module of your own on the class path");
    }
    String type = Names.lookUp(name, types, "estimator");
    return new NamedEstimator(
        type, catalog.estimator(type, options, warnings), options.entries(), origin);
  }
}
