package org.seldom.framework.internal.study;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Catalog;
import org.seldom.framework.Study;
import org.seldom.framework.internal.calls.CallMeter;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Parameters;
import org.seldom.input.Warnings;
import org.seldom.input.internal.OpenedFiles;

/**
 * The points of a study's sweep. Only one is held at a time, as a problem can be large. Where a
 * point's problem has several cases, case c of point p has the number p + c × {@link #count}.
 */
@Singleton
public final class Scenarios {
  private final Study study;
  private final Catalog catalog;
  private final CallMeter meter;
  private final Optional<Problem> boundProblem;
  private final List<Sweep.Point> points;
  private final Set<String> warnings = new LinkedHashSet<>();
  private final Map<Integer, Optional<Solve>> solves = new HashMap<>();
  private @Nullable List<Path> files;
  private List<Scenario> held = List.of();
  private final Map<Integer, Scenario> opened = new HashMap<>();
  private int heldPoint;
  private double setUpSeconds;
  private final Resources resources = new Resources(this::warn);

  /** The problems of the point that is held, and of its last trial, that hold a resource. */
  private final List<Problem> heldOpen = new ArrayList<>();

  private final List<Problem> trialOpen = new ArrayList<>();

  @Inject
  Scenarios(
      Optional<Study> study, Catalog catalog, Optional<Problem> boundProblem, CallMeter meter) {
    this.meter = meter;
    this.study =
        study.orElseThrow(
            () ->
                new InputException(
                    "no Study is bound; pass one, such as Study.read(file), among the modules"));
    this.catalog = catalog;
    this.boundProblem = boundProblem;
    points = Sweep.points(this.study.definition());
    Map<String, Node> varied = new LinkedHashMap<>(points.get(0).parameters());
    this.study
        .definition()
        .get("cases")
        .ifPresent(
            cases -> cases.entries().values().forEach(changes -> varied.putAll(changes.entries())));
    varied.forEach(
        (key, value) -> {
          if (boundProblem.isPresent() && key.matches("(?i)problem(?!\\.weights)([.\\[].*)?")) {
            throw value.error(
                "the sweep over '"
                    + key
                    + "' would change nothing, as a bound Problem has no keys; register a factory for it, and describe it in the study");
          }
        });
  }

  public Study study() {
    return study;
  }

  /** The study's keys at a point of its sweep. */
  public Node keysAt(int point) {
    return points.get(point).study();
  }

  /** The keys that the study's type of problem reads as text. */
  public Set<String> textKeys() {
    Optional<Node> type = study.definition().get("problem").flatMap(keys -> keys.get("type"));
    return catalog.problems().entrySet().stream()
        .filter(
            known ->
                type.filter(name -> name.isScalar() && Names.same(known.getKey(), name.text()))
                    .isPresent())
        .flatMap(known -> Parameters.describe(known.getValue()).keys().stream())
        .filter(key -> key.kind() == Parameters.Kind.TEXT || key.kind() == Parameters.Kind.TEXTS)
        .map(Parameters.Key::name)
        .collect(Collectors.toUnmodifiableSet());
  }

  public int count() {
    return points.size();
  }

  /** Prepares every point once, so that bad input at the last cannot cost the work before it. */
  public synchronized List<Path> checkAll() {
    if (files == null) {
      Set<Path> read = new LinkedHashSet<>();
      try {
        for (int i = 0; i < count(); i++) {
          int point = i;
          held = List.of();
          OpenedFiles.recording(read, () -> get(point));
        }
      } finally {
        close();
      }
      files = List.copyOf(read);
    }
    return files;
  }

  public Scenario get(int number) {
    return cases(number % count()).get(number / count());
  }

  /** The same, ready to be simulated. */
  public synchronized Scenario open(int number) {
    Scenario scenario = get(number);
    // Findings must meet the very models that the estimators had.
    return opened.computeIfAbsent(number, unused -> scenario.tracked(resources));
  }

  /** Closes the simulations of a job that has ended. */
  public void closeSimulations() {
    resources.closeSimulations();
  }

  /** Closes all that is open. A problem that was closed is made again when it is needed. */
  public synchronized void close() {
    held = heldOpen.isEmpty() ? held : List.of();
    close(trialOpen);
    close(heldOpen);
  }

  private void close(List<Problem> open) {
    resources.closeSimulations();
    open.forEach(resources::close);
    open.clear();
  }

  /** The numbers of a point's cases. */
  public int[] numbers(int point) {
    return IntStream.range(0, cases(point).size()).map(each -> point + each * count()).toArray();
  }

  private synchronized List<Scenario> cases(int point) {
    if (held.isEmpty() || heldPoint != point) {
      held = List.of();
      opened.clear();
      close(heldOpen);
      long start = System.nanoTime();
      held =
          prepare(
              solve(point)
                  .map(solve -> solve.applied(keysAt(point), Solve.text(solve.low())))
                  .orElse(keysAt(point)),
              point,
              this::warn,
              heldOpen);
      heldPoint = point;
      setUpSeconds = (double) (System.nanoTime() - start) / 1e9;
    }
    return held;
  }

  /** The time that reading and preparing the held point took, for the first job that asks. */
  public synchronized double takeSetUpSeconds() {
    double taken = setUpSeconds;
    setUpSeconds = 0;
    return taken;
  }

  /** What a point asks to solve for, if anything. */
  public synchronized Optional<Solve> solve(int number) {
    int point = number % count();
    return solves.computeIfAbsent(
        point,
        unused ->
            keysAt(point)
                .get("solve")
                .map(
                    solve -> {
                      if (boundProblem.isPresent()) {
                        throw solve.error(
                            "a bound Problem has no keys to vary; describe the problem in the study");
                      }
                      return Solve.read(solve, keysAt(point), keys -> only(keys, point));
                    }));
  }

  /** A point with a value for the key that it solves for. */
  public Scenario trial(int point, String value) {
    return only(solve(point).orElseThrow().applied(keysAt(point), value), point).tracked(resources);
  }

  private synchronized Scenario only(Node keys, int point) {
    close(trialOpen);
    List<Scenario> cases = prepare(keys, point, warning -> {}, trialOpen);
    if (cases.size() > 1) {
      throw keysAt(point)
          .require("solve")
          .error(
              "this problem has "
                  + cases.size()
                  + " cases; choose one, by its "
                  + String.join(" and ", cases.get(0).problem().labels().keySet()));
    }
    return cases.get(0);
  }

  private List<Scenario> prepare(Node keys, int point, Warnings warnings, List<Problem> toClose) {
    return Scenario.prepare(
        new Sweep.Point(points.get(point).parameters(), keys),
        catalog,
        boundProblem,
        warnings,
        toClose,
        meter);
  }

  public synchronized void warn(String warning) {
    warnings.add(warning);
  }

  public synchronized List<String> warnings() {
    return List.copyOf(warnings);
  }

  /**
   * Checks the whole study, then hands over its points one at a time.
   *
   * @return the warnings about the study and its input
   */
  public List<String> forEach(Consumer<Scenario> action) {
    checkAll();
    try {
      for (int point = 0; point < count(); point++) {
        cases(point).forEach(action);
      }
    } finally {
      close();
    }
    return warnings();
  }
}
