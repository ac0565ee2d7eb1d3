package org.seldom.problems.reliability.internal.networkfiles;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Chance;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.input.Warnings;

/** Finds the nodes that a study names, by id or by label. */
final class Terminals {
  private static final int SHOWN = 8;

  private final Topology topology;
  private final Warnings warnings;
  private final Map<String, List<Integer>> byId;
  private final Map<String, List<Integer>> byLabel;

  private Terminals(Topology topology, Warnings warnings) {
    this.topology = topology;
    this.warnings = warnings;
    byId = index(topology.ids());
    byLabel = index(topology.labels());
  }

  /** Whether every node is meant. In a list, "all" is a name like any other. */
  static boolean areAll(@Nullable Node terminals) {
    return terminals != null && terminals.isScalar() && Names.same(terminals.text(), "all");
  }

  /** The numbers of the nodes, of which there is at least one. */
  static int[] read(@Nullable Node given, Topology topology, Warnings warnings) {
    if (given == null && topology.terminals().isEmpty()) {
      throw InputException.forKey(
          "terminals",
          "the key 'terminals' is missing: list the nodes that must stay connected, or write all");
    }
    Node terminals =
        given != null ? given : Node.of(topology.terminals().stream().distinct().toList());
    if (areAll(terminals)) {
      return IntStream.range(0, topology.ids().size()).toArray();
    }
    Terminals names = new Terminals(topology, warnings);
    Set<Integer> found = new LinkedHashSet<>();
    for (Node terminal : withTuples(terminals.oneOrMore())) {
      int node = names.find(terminal);
      if (!found.add(node)) {
        throw terminal.error(
            "the node "
                + Names.quote(topology.ids().get(node))
                + " is a terminal already; name each once");
      }
    }
    if (found.isEmpty()) {
      throw terminals.error("there are no terminals; list two or more nodes, or write all");
    }
    return found.stream().mapToInt(Integer::intValue).toArray();
  }

  /** YAML splits an unquoted (0, 1) at its comma, and [0, 1] may stand for it. */
  private static List<Node> withTuples(List<Node> items) {
    List<Node> whole = new ArrayList<>();
    List<String> parts = new ArrayList<>();
    for (Node item : items) {
      if (item.isList()) {
        whole.add(
            Node.of(
                item.items().stream().map(Node::text).collect(Collectors.joining(", ", "(", ")"))));
      } else if (item.isScalar() && (!parts.isEmpty() || item.text().matches("\\([^)]*"))) {
        parts.add(item.text());
        if (item.text().endsWith(")")) {
          whole.add(Node.of(String.join(", ", parts)));
          parts.clear();
        }
      } else {
        whole.add(item);
      }
    }
    return parts.isEmpty() ? whole : items;
  }

  /** The probabilities that a study gives to some nodes, by their numbers. */
  static Map<Integer, Chance> chances(Node map, Topology topology, Warnings warnings) {
    Terminals names = new Terminals(topology, warnings);
    Map<Integer, Chance> chances = new TreeMap<>();
    map.entries()
        .forEach(
            (name, value) -> {
              int node;
              try {
                node = names.find(Node.of(name));
              } catch (InputException e) {
                throw value.error(e.problem());
              }
              if (chances.put(node, value.asChance()) != null) {
                throw value.error("this node is named twice; keep one");
              }
            });
    return chances;
  }

  private static Map<String, List<Integer>> index(List<String> names) {
    Map<String, List<Integer>> index = new HashMap<>();
    for (int node = 0; node < names.size(); node++) {
      if (!names.get(node).isEmpty()) {
        index.computeIfAbsent(folded(names.get(node)), name -> new ArrayList<>(1)).add(node);
      }
    }
    return index;
  }

  private static String folded(String name) {
    return NetworkXReader.tidy(name).toLowerCase(Locale.ROOT);
  }

  private int find(Node terminal) {
    if (terminal.isMap()) {
      terminal.requireKnownKeys(List.of("id", "label"));
      if (terminal.entries().size() != 1) {
        throw terminal.error("give either an id or a label");
      }
      boolean id = terminal.get("id").isPresent();
      return find(terminal.require(id ? "id" : "label"), id, !id);
    }
    return find(terminal, true, true);
  }

  /** An id goes before a label, and a name as typed before one in another letter case. */
  private int find(Node terminal, boolean mayBeId, boolean mayBeLabel) {
    String name = terminal.text().strip();
    List<Integer> ids = mayBeId ? byId.getOrDefault(folded(name), List.of()) : List.of();
    List<Integer> labels = mayBeLabel ? byLabel.getOrDefault(folded(name), List.of()) : List.of();
    List<Integer> exactIds =
        ids.stream().filter(node -> topology.ids().get(node).equals(name)).toList();
    List<Integer> exactLabels =
        labels.stream().filter(node -> topology.labels().get(node).equals(name)).toList();
    if (!exactIds.isEmpty() && !exactIds.containsAll(exactLabels)) {
      warnings.add(
          terminal
              .place()
              .describe(
                  Names.quote(name)
                      + " is one node's id and another's label, and is taken as the id; write {id: "
                      + name
                      + "} or {label: "
                      + name
                      + "} to choose"));
    }
    List<Integer> matches =
        Stream.of(
                exactIds,
                exactLabels,
                Stream.concat(ids.stream(), labels.stream()).distinct().toList())
            .filter(nodes -> !nodes.isEmpty())
            .findFirst()
            .orElseThrow(() -> unknown(terminal, name));
    if (matches.size() > 1) {
      throw terminal.error(
          Names.quote(name)
              + " names "
              + matches.size()
              + " nodes; use one of their ids: "
              + some(matches.stream().map(topology.ids()::get).toList()));
    }
    return matches.get(0);
  }

  private InputException unknown(Node terminal, String name) {
    List<String> known = new ArrayList<>(topology.ids());
    topology.labels().stream().filter(label -> !label.isEmpty()).forEach(known::add);
    Optional<String> nearest =
        Numbers.isNumber(name) ? Optional.empty() : Names.nearest(name, known);
    return terminal.error(
        "no node is called "
            + Names.quote(name)
            + nearest
                .map(near -> "; did you mean " + Names.quote(near) + "?")
                .orElse("; list ids or labels, as in [a, b]. The ids are " + some(topology.ids())));
  }

  private static String some(List<String> names) {
    return names.stream().limit(SHOWN).map(Names::quote).collect(Collectors.joining(", "))
        + (names.size() > SHOWN ? " and " + (names.size() - SHOWN) + " more" : "");
  }
}
