package org.seldom.problems.reliability.internal.repair;

import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.DoubleFunction;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Cell;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Table;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.model.Marginal;
import org.seldom.problems.formula.internal.syntax.Scope;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.files.ComponentTable;

/** Reads the key {@code repairable}. */
public final class RepairKeys {
  /** What the key means, for the keys of each type of system. */
  public static final String DOC =
      "Lets components fail and be mended in time: failure-rate or lifetime, repair-rate or repair-time, and perhaps crews.";

  public static final String MISSION_DOC =
      "With repairable, the time within which the system may go down; 8760 if not given.";
  public static final String FAILURE = "failure-rate";
  public static final String REPAIR = "repair-rate";

  private static final double USUAL_MISSION = 8760;

  /** The rates that a model's own file gives. */
  @FunctionalInterface
  public interface OwnRates {
    OwnRates NONE = (key, component) -> OptionalDouble.empty();

    /**
     * The rate that the model gives a component, if any.
     *
     * @param key {@link #FAILURE} or {@link #REPAIR}
     */
    OptionalDouble of(String key, int component);
  }

  private final Node keys;
  private final Warnings warnings;

  public RepairKeys(Node keys, Warnings warnings) {
    if (!keys.isMap()) {
      throw keys.error("give the rates, as in {failure-rate: 1e-5, repair-rate: 0.1}");
    }
    keys.requireKnownKeys(
        List.of(FAILURE, REPAIR, "lifetime", "repair-time", "crews", "mission-time"));
    this.keys = keys;
    this.warnings = warnings;
  }

  /** The name that a rate's key holds, if it holds no number, map or file. */
  public Optional<String> attribute(String key) {
    return keys.get(key)
        .filter(value -> value.isScalar() && !ComponentTable.isOneNumber(value) && !isFile(value))
        .map(Node::text);
  }

  private static boolean isFile(Node value) {
    return value.isScalar()
        ? value.text().matches("(?i).*\\.(csv|tsv|txt|gz)")
        : value.isMap()
            && value
                .get("file")
                .filter(file -> file.isScalar() && !ComponentTable.isOneNumber(file))
                .isPresent();
  }

  /** For a system that has no key {@code repairable}. */
  public static void refuseMission(@Nullable Double missionTime) {
    if (missionTime != null) {
      throw InputException.forKey(
          "mission-time",
          "this system has no time without 'repairable'; add that key, or remove this one");
    }
  }

  /** Says that a key of the static model has no part in this one. */
  public void ignore(@Nullable Node key) {
    if (key != null) {
      warnings.add(
          key.place().describe("this is not used, as 'repairable' says how components fail"));
    }
  }

  /**
   * The system as a process.
   *
   * @param missionTime that beside {@code repairable}, if there is one
   */
  public Problem problem(
      List<String> names,
      Function<Chances, Redundancy> layout,
      OwnRates own,
      @Nullable Double missionTime) {
    Spell[] up = spells(names, FAILURE, "lifetime", own);
    Spell[] down = spells(names, REPAIR, "repair-time", own);
    int crews =
        keys.get("crews")
            .map(
                node -> {
                  if (node.asInt() < 1) {
                    throw node.error(
                        "there must be a crew; for components that are never mended, give a repair-rate of 0");
                  }
                  return node.asInt();
                })
            .orElse(Integer.MAX_VALUE);
    double mission =
        keys.get("mission-time")
            .map(RepairKeys::notNegative)
            .orElse(missionTime == null ? USUAL_MISSION : missionTime);
    return new RepairableSystem(names, up, down, crews, mission, layout);
  }

  private Spell[] spells(List<String> names, String rateKey, String timeKey, OwnRates own) {
    Optional<Node> rates = keys.get(rateKey);
    Optional<Node> times = keys.get(timeKey);
    Map<String, Spell> given = new HashMap<>();
    rates
        .filter(node -> attribute(rateKey).isEmpty())
        .ifPresent(
            node ->
                read(node, names, given, value -> Spell.ofRate(notNegative(value)), Spell::ofRate));
    times.ifPresent(node -> read(node, names, given, this::time, value -> fixed(value, node)));
    return IntStream.range(0, names.size())
        .mapToObj(
            i ->
                Optional.ofNullable(given.get(names.get(i)))
                    .or(() -> own.of(rateKey, i).stream().mapToObj(Spell::ofRate).findAny())
                    .orElseThrow(
                        () ->
                            rates
                                .or(() -> times)
                                .orElse(keys)
                                .error(
                                    "the component %s has no %s; give one, or a %s, as one number for all or in a map from names"
                                        .formatted(Names.quote(names.get(i)), rateKey, timeKey))))
        .toArray(Spell[]::new);
  }

  /** One value for all, a list in the components' order, a map from their names, or a table. */
  private void read(
      Node node,
      List<String> names,
      Map<String, Spell> given,
      Function<Node, Spell> ofNode,
      DoubleFunction<Spell> ofNumber) {
    Set<String> known = new HashSet<>(names);
    BiConsumer<String, Spell> put =
        (name, spell) -> {
          if (!known.contains(name)) {
            throw node.error(Names.unknown("component", name, names));
          }
          if (given.put(name, spell) != null) {
            throw node.error(
                Names.quote(name) + " is given twice, or both a rate and a time; keep one");
          }
        };
    if (isFile(node)) {
      Table table = Table.read((node.isScalar() ? node : node.require("file")).asPath(), warnings);
      List<Cell> cells =
          table.numericCells(
              node.isScalar() ? null : node.get("column").map(Node::text).orElse(null));
      for (int row = 0; row < cells.size(); row++) {
        if (!(cells.get(row).asDouble() >= 0)) {
          throw cells.get(row).error("a rate or a time cannot be below 0");
        }
        // A table may serve several systems, and so have rows to spare.
        if (known.contains(table.cell(row, 0).text())) {
          put.accept(table.cell(row, 0).text(), ofNumber.apply(cells.get(row).asDouble()));
        }
      }
    } else if (node.isList()) {
      if (node.items().size() != names.size()) {
        throw node.error(
            "there are %d values for %d components; give one for each, or a map from names"
                .formatted(node.items().size(), names.size()));
      }
      IntStream.range(0, names.size())
          .forEach(i -> put.accept(names.get(i), ofNode.apply(node.items().get(i))));
    } else if (node.isMap() && (node.get("law").isEmpty() || known.contains("law"))) {
      node.entries().forEach((name, value) -> put.accept(name.strip(), ofNode.apply(value)));
    } else {
      Spell common = ofNode.apply(node);
      names.forEach(name -> put.accept(name, common));
    }
  }

  private Spell time(Node node) {
    if (!node.isMap()) {
      return fixed(node.asDouble(), node);
    }
    List<DoubleUnaryOperator> laws = Marginal.read(node, new Scope(), warnings).elements();
    if (laws.size() > 1 || laws.get(0).applyAsDouble(-Law.REACH) < 0) {
      throw node.error("give one law whose times are not below 0; 'min: 0' cuts one off there");
    }
    return Names.same(node.require("law").text(), "exponential") && node.entries().size() == 2
        ? Spell.ofRate(
            node.get("rate")
                .map(Node::asDouble)
                .orElseGet(() -> 1 / node.require("mean").asDouble()))
        : new Spell(0, Optional.of(laws.get(0)), false);
  }

  private static Spell fixed(double time, Node place) {
    if (!(time > 0 && Double.isFinite(time))) {
      throw place.error("a fixed time must be above 0");
    }
    return new Spell(0, Optional.of(normal -> time), true);
  }

  private static double notNegative(Node node) {
    if (!(node.asDouble() >= 0 && Double.isFinite(node.asDouble()))) {
      throw node.error(node.text() + " is out of range; use a number from 0");
    }
    return node.asDouble();
  }
}
