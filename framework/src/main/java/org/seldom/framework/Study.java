package org.seldom.framework;

import com.google.inject.Binder;
import com.google.inject.Module;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.concurrent.ThreadLocalRandom;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.seldom.framework.internal.keys.SweptKeys;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.samplers.internal.Lazy;

/**
 * What to estimate and how: the keys of a study file, whether read from one or built in Java. A
 * study is a Guice module that binds itself; {@link Seldom#run} runs it. Immutable.
 */
public final class Study implements Module {
  private static final long DRAWN_SEEDS = 1_000_000_000;

  private static final List<String> KEYS =
      List.of(
          "title",
          "problem",
          "target",
          "estimators",
          "runs",
          "precision",
          "time-limit",
          "calls",
          "confidence",
          "seed",
          "points",
          "replications",
          "sweep",
          "solve",
          "cases",
          "reference",
          "baseline",
          "common-random-numbers");

  private final Node definition;
  private final boolean seedWasDrawn;
  private final Optional<String> title;
  private final Supplier<Catalog> catalog;

  private Study(Node definition, boolean seedWasDrawn, Supplier<Catalog> catalog) {
    if (!KEYS.containsAll(definition.entries().keySet())) {
      definition.requireKnownKeys(
          Stream.concat(KEYS.stream(), catalog.get().findings().keySet().stream()).toList());
    }
    this.catalog = catalog;
    this.definition = definition;
    this.seedWasDrawn = seedWasDrawn;
    title = definition.get("title").map(Node::text);
  }

  /**
   * Reads a YAML or JSON file. Its problem and estimators are checked when it is run.
   *
   * @throws InputException if the file cannot be read or has an unknown key
   */
  public static Study read(Path file) {
    return of(Node.read(file));
  }

  /** Takes a study's keys, and draws a seed if they have none. */
  public static Study of(Node definition) {
    return of(definition, () -> Wiring.injector(Wiring.loader()).getInstance(Catalog.class));
  }

  /**
   * The same, where a key may ask for a {@link Finding} of a module that is not on the class path.
   */
  public static Study of(Node definition, Supplier<Catalog> catalog) {
    Lazy<Catalog> once = new Lazy<>(catalog);
    if (!definition.isMap()) {
      throw definition.error("a study is a map of keys, such as 'problem:' and 'target:'");
    }

    return definition.get("seed").isPresent()
        ? new Study(definition, false, once::get)
        : new Study(
            definition.with("seed", Node.of(ThreadLocalRandom.current().nextLong(1, DRAWN_SEEDS))),
            true,
            once::get);
  }

  /** Starts a study in Java. */
  public static StudyBuilder builder() {
    return new StudyBuilder();
  }

  /**
   * A copy with one value set, as by {@code --set}.
   *
   * @param path a key such as {@code runs} or {@code problem.threshold}
   * @param value a {@link Node}, or anything that {@link Node#of} takes
   */
  public Study with(String path, Object value) {
    Node given = value instanceof Node node ? node : Node.of(value);
    Node changed =
        SweptKeys.keyIn(path)
            .map(key -> SweptKeys.with(definition, key, given))
            .orElseGet(() -> definition.with(path, given));

    return new Study(changed, seedWasDrawn && !path.equalsIgnoreCase("seed"), catalog);
  }

  /** The study's keys, the seed among them. */
  public Node definition() {
    return definition;
  }

  /** The title, if it has one. */
  public Optional<String> title() {
    return title;
  }

  /** The seed, given or drawn. */
  public long seed() {
    return definition.get("seed").orElseThrow().asLong();
  }

  /** Whether the study gave no seed. */
  public boolean seedWasDrawn() {
    return seedWasDrawn;
  }

  /** The level of the intervals. */
  public double confidence() {
    Node level = definition.get("confidence").orElse(Node.of(0.95));
    if (!(level.asDouble() >= 0.5 && level.asDouble() < 1)) {
      throw level.error(
          level.text() + " is out of range; use a level from 50% to below 100%, such as 95%");
    }
    return level.asDouble();
  }

  @Override
  public void configure(Binder binder) {
    binder.bind(Study.class).toInstance(this);
  }
}
