package org.seldom.problems.reliability.internal.networkfiles;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.input.AtLeast;
import org.seldom.input.Chance;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.cutsets.CutSetProblem;
import org.seldom.problems.reliability.internal.files.XmlCursor;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.problems.reliability.internal.network.NetworkProblem;
import org.seldom.problems.reliability.internal.network.OneWayNetwork;
import org.seldom.problems.reliability.internal.repair.Redundancy;
import org.seldom.problems.reliability.internal.repair.RepairKeys;
import org.seldom.problems.reliability.internal.system.Structure;

@Doc(
    "A network whose links, and perhaps nodes, fail independently. W > 0 is that its terminals are not all connected.")
@Example(
    """
    links: [[s, a], [s, b], [a, b], [a, t], [b, t]]
    terminals: [s, t]
    failure: 0.05
    """)
public record NetworkParameters(
    @Doc("A GML, GraphML, DIMACS, RelNet, SNDlib or CSV file, or an edge list.")
        @Nullable Path file,
    @Doc("In place of a file, a list of [node, node] or [node, node, probability of failing].")
        @Nullable Node links,
    @Doc(
            "The nodes that must stay connected, by id or label, or all; by default those that the file names.")
        @Nullable Node terminals,
    @Doc(
            "The links' probabilities of failing: one number, a list, or the attribute or column that has them, by default 'failure'.")
        @Nullable Node failure,
    @Doc("In place of failure, and in the same forms: the links' probabilities of working.")
        @Nullable Node reliability,
    @Doc(
            "The nodes' probabilities of failing: one number, a map from nodes, or the attribute that has them.")
        @Nullable Node nodeFailure,
    @Doc("The two columns of a table that hold a link's ends, if its header does not tell.")
        @Nullable List<String> ends,
    @Doc(
            "How to read a directed graph: each arc as a separate two-way link, opposite arcs paired into one, or each one-way, from the first terminal on.")
        @Nullable Arcs arcs,
    @Doc(RepairKeys.DOC) @Nullable Node repairable,
    @Doc(RepairKeys.MISSION_DOC) @AtLeast(0) @Nullable Double missionTime) {

  /** How the arcs of a directed graph become links. */
  enum Arcs {
    SEPARATE,
    PAIRED,
    ONE_WAY
  }

  public Problem create(Warnings warnings) {
    if ((file == null) == (links == null)) {
      throw InputException.forKey("file", "give the network either as 'file' or as 'links'");
    }
    if (failure != null && reliability != null) {
      throw reliability.error("give either 'failure' or 'reliability', which is 1 less that");
    }
    String start = file == null || XmlCursor.isXml(file) ? null : Lines.start(file);
    if (repairable != null) {
      return inTime(new RepairKeys(repairable, warnings), start, warnings);
    }
    RepairKeys.refuseMission(missionTime);
    boolean works =
        reliability != null || (failure == null && start != null && DimacsReader.isRelNet(start));
    Probabilities ofLinks =
        works
            ? new Probabilities("reliability", reliability, Sense.WORKING)
            : new Probabilities("failure", failure, Sense.FAILING);
    Probabilities ofNodes = new Probabilities("node-failure", nodeFailure, Sense.FAILING);
    Topology topology =
        new Topology(ofLinks.attribute(), nodeFailure == null ? null : ofNodes.attribute());
    read(start, ofLinks, topology, warnings);
    int[] from = topology.ends(Topology.Link::from);
    int[] to = topology.ends(Topology.Link::to);
    List<Chance> chances = new ArrayList<>(ofLinks.ofLinks(topology, warnings));
    Map<Integer, Chance> failing = ofNodes.ofNodes(topology, warnings);
    chances.addAll(failing.values());
    int[] joined = Terminals.read(terminals, topology, warnings);
    List<String> nodes = topology.nodeNames();
    if (joined.length == 1 && failing.containsKey(joined[0])) {
      warnings.add("there is only one terminal, so the network fails just when that does");
      return CutSetProblem.of(
          List.of("node " + nodes.get(joined[0])),
          Chances.of(List.of(failing.get(joined[0]))),
          new int[][] {{0}});
    }
    Network network =
        new Network(
            nodes.size(),
            from,
            to,
            failing.keySet().stream().mapToInt(node -> node).toArray(),
            Chances.of(chances),
            joined);
    if (arcs == Arcs.ONE_WAY) {
      return OneWayNetwork.problem(network, joined, names(network, nodes));
    }
    if (joined.length == 1) {
      warnings.add("there is only one terminal, so the network never fails");
    } else if (!network.isWhole()) {
      warnings.add(
          "no path joins the terminals "
              + Names.quote(nodes.get(network.terminals[0]))
              + " and "
              + Names.quote(nodes.get(network.terminals[network.terminals.length - 1]))
              + " even when every link works, so the network has always failed");
    }
    return NetworkProblem.of(network, names(network, nodes));
  }

  private Problem inTime(RepairKeys repairs, @Nullable String start, Warnings warnings) {
    if (nodeFailure != null) {
      throw nodeFailure.error(
          "only links fail and are mended under 'repairable'; remove this key, or write each such node as a link");
    }
    Stream.of(failure, reliability).forEach(repairs::ignore);
    Function<Probabilities, Topology> reading =
        column -> {
          Topology topology = new Topology(column.attribute(), null);
          read(start, column, topology, warnings);
          return topology;
        };
    Topology topology = reading.apply(new Probabilities("failure", Node.of(0), Sense.FAILING));
    Map<String, List<Chance>> rates = new HashMap<>();
    for (String key : List.of(RepairKeys.FAILURE, RepairKeys.REPAIR)) {
      repairs
          .attribute(key)
          .map(name -> new Probabilities(key, Node.of(name), Sense.FAILING))
          .ifPresent(
              column -> rates.put(key, column.ofLinks(reading.apply(column), warning -> {})));
    }
    int[] joined = Terminals.read(terminals, topology, warnings);
    Network network =
        new Network(
            topology.nodeNames().size(),
            topology.ends(Topology.Link::from),
            topology.ends(Topology.Link::to),
            Chances.of(new double[topology.links().size()]),
            joined);
    return repairs.problem(
        names(network, topology.nodeNames()),
        chances ->
            arcs == Arcs.ONE_WAY
                ? Redundancy.of(
                    new Structure(
                        names(network, topology.nodeNames()),
                        chances,
                        OneWayNetwork.circuit(network, joined)))
                : Redundancy.of(network.with(chances)),
        (key, link) ->
            rates.containsKey(key)
                ? OptionalDouble.of(rates.get(key).get(link).value())
                : OptionalDouble.empty(),
        missionTime);
  }

  /** Takes how the file starts, unless it is XML or there is none. */
  private void read(
      @Nullable String start, Probabilities ofLinks, Topology topology, Warnings warnings) {
    if (ends != null && (ends.size() != 2 || Names.same(ends.get(0), ends.get(1)))) {
      throw InputException.forKey("ends", "name two different columns");
    }

    boolean directed = false;
    if (file == null) {
      requireNoEnds();
      Objects.requireNonNull(links).items().forEach(link -> readLink(link, ofLinks, topology));
    } else if (start == null) {
      requireNoEnds();
      GraphMlReader.read(file, topology);
    } else if (GmlReader.isGml(file, start)) {
      requireNoEnds();
      directed = GmlReader.read(file, topology);
    } else if (ends == null && SndlibReader.isSndlib(start)) {
      SndlibReader.read(file, topology);
    } else if (ends == null && DimacsReader.isDimacs(start)) {
      DimacsReader.read(file, topology, warnings);
    } else if (NetworkXReader.isNetworkX(start)) {
      requireNoEnds();
      NetworkXReader.read(file, topology);
    } else {
      LinkTable.read(file, ends, Terminals.areAll(terminals), topology, warnings);
    }
    if (topology.ids().isEmpty() && topology.links().isEmpty()) {
      throw InputException.forKey(file == null ? "links" : "file", "the network has no nodes");
    }
    settleDirections(
        topology,
        directed,
        file != null && (start == null || GmlReader.isGml(file, start)),
        warnings);
    topology
        .lookalikes()
        .ifPresent(
            ids ->
                warnings.add(
                    Names.quote(ids.get(0))
                        + " and "
                        + Names.quote(ids.get(1))
                        + " are taken as two nodes; if they are one, spell them alike"));
  }

  private void requireNoEnds() {
    if (ends != null) {
      throw InputException.forKey("ends", "only a table has columns to name; remove this key");
    }
  }

  private static void readLink(Node link, Probabilities ofLinks, Topology topology) {
    if (link.isMap()) {
      String own = Objects.requireNonNullElse(ofLinks.attribute(), ofLinks.key());
      boolean fromTo = link.get("source").isEmpty();
      List<String> keys = List.of(fromTo ? "from" : "source", fromTo ? "to" : "target", own);
      if (own.equals(ofLinks.key())
          && (ofLinks.value() != null || link.get("reliability").isEmpty())) {
        link.requireKnownKeys(keys);
      }
      link.entries().keySet().forEach(topology::offer);
      topology.connect(
          link.require(keys.get(0)).text(),
          link.require(keys.get(1)).text(),
          link.get(own).<Supplier<Chance>>map(value -> value::asChance).orElse(null),
          link.place());
      return;
    }
    List<Node> items = link.oneOrMore();
    if (items.size() < 2 || items.size() > 3) {
      throw link.error(
          "write a link as [a, b], or as [a, b, 0.01] with its probability of failing");
    }
    if (items.size() == 3) {
      topology.offer(ofLinks.key());
    }
    topology.connect(
        items.get(0).text(),
        items.get(1).text(),
        items.size() == 3 ? items.get(2)::asChance : null,
        link.place());
  }

  /** GraphML and GML state which edges are arcs. In a list, any link may be one. */
  private void settleDirections(
      Topology topology, boolean directed, boolean stated, Warnings warnings) {
    if (arcs == Arcs.PAIRED) {
      Predicate<Topology.Link> isArc = link -> directed || link.directed() || !stated;
      if (topology.links().stream().noneMatch(isArc)) {
        warnings.add(
            "the graph is undirected, so 'arcs: paired' pairs nothing; mark it as directed if its edges are arcs");
      }
      topology.pairArcs(isArc);
    } else if (arcs == Arcs.ONE_WAY) {
      if (Terminals.areAll(terminals)) {
        warnings.add(
            "with one-way links, all nodes are to be reached from the first, which is "
                + Names.quote(topology.nodeNames().get(0)));
      }
      topology.links().stream()
          .filter(link -> stated && !directed && !link.directed())
          .findFirst()
          .ifPresent(
              link -> {
                throw link.error(
                    "has no direction in its file; mark the graph as directed, or remove 'arcs: one-way'");
              });
    } else if (arcs == null) {
      for (Topology.Link link : topology.links()) {
        if (directed || link.directed()) {
          throw link.error(
              "is directed, but a network's links carry both ways; add 'arcs: separate' to make each arc a two-way link, 'arcs: paired' to make opposite arcs one link, or 'arcs: one-way'");
        }
      }
      if (topology.isListedBothWays()) {
        warnings.add(
            "every link is listed in both directions, and the two are taken as parallel links; "
                + (stated ? "mark the graph as directed and " : "")
                + "add 'arcs: paired' if they are one, or 'arcs: separate' if not");
      }
    }
  }

  /**
   * Each link by its ends, where the second of two parallel ones is marked (2), and then the nodes
   * that can fail.
   */
  private static List<String> names(Network network, List<String> nodes) {
    Map<List<Integer>, Integer> uses = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (int link = 0; link < network.links(); link++) {
      int from = network.from[link];
      int to = network.to[link];
      int use = uses.merge(List.of(Math.min(from, to), Math.max(from, to)), 1, Integer::sum);
      names.add(nodes.get(from) + " - " + nodes.get(to) + (use > 1 ? " (" + use + ")" : ""));
    }
    Arrays.stream(network.failingNodes).forEach(node -> names.add("node " + nodes.get(node)));
    return names;
  }
}
