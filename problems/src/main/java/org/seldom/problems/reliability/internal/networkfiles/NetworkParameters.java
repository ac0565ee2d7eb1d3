package org.seldom.problems.reliability.internal.networkfiles;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.DoubleSupplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.PerItem;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.files.XmlCursor;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.problems.reliability.internal.network.NetworkProblem;

@Doc("A network whose links fail independently. W > 0 is that its terminals are not all connected.")
@Example(
    """
    links: [[s, a], [s, b], [a, b], [a, t], [b, t]]
    terminals: [s, t]
    failure: 0.05
    """)
public record NetworkParameters(
    @Doc("A GML, GraphML or CSV file, or an edge list.") @Nullable Path file,
    @Doc("In place of a file, a list of [node, node] or [node, node, probability of failing].")
        @Nullable Node links,
    @Doc("The nodes that must stay connected, by id or label, or all.") Node terminals,
    @Doc(
            "The links' probabilities of failing: one number, a list, or the attribute or column that has them, by default 'failure'.")
        @Nullable Node failure,
    @Doc("The two columns of a table that hold a link's ends, if its header does not tell.")
        @Nullable List<String> ends,
    @Doc(
            "How to read a directed graph: each arc as a separate two-way link, or opposite arcs paired into one.")
        @Nullable Arcs arcs) {

  /** How the arcs of a directed graph become links. */
  enum Arcs {
    SEPARATE,
    PAIRED
  }

  private static final String OWN = "failure";
  private static final Pattern NUMERIC = Pattern.compile("[-+.,0-9][-+.,0-9eE%/\\s]*");

  public Problem create(Warnings warnings) {
    Topology topology = read(warnings);
    int[] from = topology.ends(Topology.Link::from);
    int[] to = topology.ends(Topology.Link::to);
    Network network =
        new Network(
            topology.ids().size(),
            from,
            to,
            Chances.of(probabilities(topology, warnings)),
            Terminals.read(terminals, topology, warnings));
    List<String> nodes = topology.nodeNames();
    if (network.terminals.length == 1) {
      warnings.add("there is only one terminal, so the network never fails");
    } else if (!network.isWhole()) {
      warnings.add(
          "no path joins the terminals "
              + Names.quote(nodes.get(network.terminals[0]))
              + " and "
              + Names.quote(nodes.get(network.terminals[network.terminals.length - 1]))
              + " even when every link works, so the network has always failed");
    }
    return NetworkProblem.of(network, linkNames(network, nodes));
  }

  /** The attribute that holds the probabilities, or null if the study gives them itself. */
  private @Nullable String attribute() {
    if (failure == null) {
      return OWN;
    }
    if (failure.isScalar() && failure.text().isBlank()) {
      throw failure.error("there is no value; give a number, a list, or the name of an attribute");
    }
    return failure.isScalar() && !NUMERIC.matcher(failure.text()).matches() ? failure.text() : null;
  }

  private Topology read(Warnings warnings) {
    if ((file == null) == (links == null)) {
      throw InputException.forKey("file", "give the network either as 'file' or as 'links'");
    }
    if (ends != null && (ends.size() != 2 || Names.same(ends.get(0), ends.get(1)))) {
      throw InputException.forKey("ends", "name two different columns");
    }
    Topology topology = new Topology(attribute());
    boolean directed = false;
    if (file == null) {
      requireNoEnds();
      Objects.requireNonNull(links).items().forEach(link -> readLink(link, topology));
    } else if (XmlCursor.isXml(file)) {
      requireNoEnds();
      GraphMlReader.read(file, topology);
    } else if (GmlReader.isGml(file)) {
      requireNoEnds();
      directed = GmlReader.read(file, topology);
    } else {
      LinkTable.read(file, ends, Terminals.areAll(terminals), topology, warnings);
    }
    if (topology.ids().isEmpty() && topology.links().isEmpty()) {
      throw InputException.forKey(file == null ? "links" : "file", "the network has no nodes");
    }
    settleDirections(topology, directed, warnings);
    topology
        .lookalikes()
        .ifPresent(
            ids ->
                warnings.add(
                    Names.quote(ids.get(0))
                        + " and "
                        + Names.quote(ids.get(1))
                        + " are taken as two nodes; if they are one, spell them alike"));
    return topology;
  }

  private void requireNoEnds() {
    if (ends != null) {
      throw InputException.forKey("ends", "only a table has columns to name; remove this key");
    }
  }

  private void readLink(Node link, Topology topology) {
    if (link.isMap()) {
      String own = Objects.requireNonNullElse(attribute(), OWN);
      boolean fromTo = link.get("source").isEmpty();
      List<String> keys = List.of(fromTo ? "from" : "source", fromTo ? "to" : "target", own);
      if (own.equals(OWN)) {
        link.requireKnownKeys(keys);
      }
      link.entries().keySet().forEach(topology::offer);
      topology.connect(
          link.require(keys.get(0)).text(),
          link.require(keys.get(1)).text(),
          link.get(own).<DoubleSupplier>map(value -> value::asProbability).orElse(null),
          link.place());
      return;
    }
    List<Node> items = link.oneOrMore();
    if (items.size() < 2 || items.size() > 3) {
      throw link.error(
          "write a link as [a, b], or as [a, b, 0.01] with its probability of failing");
    }
    if (items.size() == 3) {
      topology.offer(OWN);
    }
    topology.connect(
        items.get(0).text(),
        items.get(1).text(),
        items.size() == 3 ? items.get(2)::asProbability : null,
        link.place());
  }

  private void settleDirections(Topology topology, boolean directed, Warnings warnings) {
    if (arcs == Arcs.PAIRED) {
      topology.pairArcs();
    } else if (arcs == null) {
      for (Topology.Link link : topology.links()) {
        if (directed || link.directed()) {
          throw link.error(
              "is directed, but a network's links carry both ways; add 'arcs: separate' to make each arc a two-way link, or 'arcs: paired' to make opposite arcs one link");
        }
      }
      if (topology.isListedBothWays()) {
        warnings.add(
            "every link is listed in both directions, and the two are taken as parallel links; add 'arcs: paired' if they are one, or 'arcs: separate' if not");
      }
    }
  }

  private double[] probabilities(Topology topology, Warnings warnings) {
    List<Topology.Link> all = topology.links();
    double[] own = all.stream().mapToDouble(Topology.Link::failure).toArray();
    String attribute = attribute();
    if (attribute == null) {
      Node given = Objects.requireNonNull(failure);
      double[] values = PerItem.expand(given.asProbabilities(warnings), own.length, "failure");
      if (own.length > 0 && Arrays.stream(own).noneMatch(Double::isNaN)) {
        warnings.add(
            given.place().describe("this is not used, as every link has a probability of its own"));
      }
      Arrays.setAll(own, link -> Double.isNaN(own[link]) ? values[link] : own[link]);
      return own;
    }
    if (own.length > 0 && !topology.hasAttribute()) {
      throw InputException.forKey(
          "failure",
          "the links have no "
              + Names.quote(attribute)
              + "; set 'failure' to one probability, or a list of them"
              + (topology.attributes().isEmpty()
                  ? ""
                  : ", or to one of: " + String.join(", ", topology.attributes())));
    }
    for (Topology.Link link : all) {
      if (Double.isNaN(link.failure())) {
        throw link.error("has no " + Names.quote(attribute) + "; give its probability of failing");
      }
    }
    return own;
  }

  /** Each link by its ends; the second of two parallel links is marked (2). */
  private static List<String> linkNames(Network network, List<String> nodes) {
    Map<List<Integer>, Integer> uses = new HashMap<>();
    List<String> names = new ArrayList<>();
    for (int link = 0; link < network.links(); link++) {
      int from = network.from[link];
      int to = network.to[link];
      int use = uses.merge(List.of(Math.min(from, to), Math.max(from, to)), 1, Integer::sum);
      names.add(nodes.get(from) + " - " + nodes.get(to) + (use > 1 ? " (" + use + ")" : ""));
    }
    return names;
  }
}
