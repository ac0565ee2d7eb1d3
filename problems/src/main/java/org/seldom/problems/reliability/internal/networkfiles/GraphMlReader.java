package org.seldom.problems.reliability.internal.networkfiles;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Place;
import org.seldom.problems.reliability.internal.files.XmlCursor;

/** Reads the nodes and edges of a GraphML file. Those of nested graphs join the rest. */
final class GraphMlReader {
  private final XmlCursor xml;
  private final Topology topology;

  /** The attribute that each key's id stands for. Some programs use one id for nodes and edges. */
  private final Map<String, String> nodeKeys = new HashMap<>();

  private final Map<String, String> edgeKeys = new HashMap<>();

  private final Map<String, String> nodeDefaults = new HashMap<>();
  private @Nullable String defaultFailure;

  private GraphMlReader(XmlCursor xml, Topology topology) {
    this.xml = xml;
    this.topology = topology;
  }

  static void read(Path path, Topology topology) {
    try (XmlCursor xml = new XmlCursor(path, Limits.FILE_BYTES)) {
      new GraphMlReader(xml, topology).readFile();
    }
  }

  private void readFile() {
    if (!xml.nextChild() || !xml.tag().equals("graphml")) {
      throw xml.error(
          "this XML is not GraphML; give a GraphML, GML or CSV file, or a list of links");
    }
    boolean found = false;
    while (xml.nextChild()) {
      switch (xml.tag()) {
        case "key" -> readKey();
        case "graph" -> {
          if (found) {
            throw xml.error("a second graph begins here; keep one graph in a file");
          }
          found = true;
          readGraph(1);
        }
        default -> passOver(0);
      }
    }
    if (xml.nextChild() || !found) {
      throw xml.error("there is no <graph> in this file");
    }
  }

  private void readKey() {
    String id = xml.required("id");
    String name = xml.attribute("attr.name", xml.attribute("yfiles.type", id));
    String owner = xml.attribute("for", "all").toLowerCase(Locale.ROOT);
    boolean ofNodes = owner.equals("node") || owner.equals("all");
    boolean ofEdges = owner.equals("edge") || owner.equals("all");
    if ((ofNodes && nodeKeys.put(id, name) != null)
        || (ofEdges && edgeKeys.put(id, name) != null)) {
      throw xml.error("the key id " + Names.quote(id) + " is repeated; keep one");
    }
    boolean isFailure = ofEdges && topology.offer(name);
    while (xml.nextChild()) {
      if (xml.tag().equals("default")) {
        String text = xml.text();
        defaultFailure = isFailure ? text : defaultFailure;
        if (ofNodes) {
          nodeDefaults.put(name.toLowerCase(Locale.ROOT), text);
        }
      } else {
        xml.skip();
      }
    }
  }

  private void readGraph(int depth) {
    if (depth > Limits.NESTING) {
      throw xml.error(Limits.exceeded("graphs inside one another", Limits.NESTING));
    }
    boolean directed = xml.attribute("edgedefault", "").equalsIgnoreCase("directed");
    while (xml.nextChild()) {
      switch (xml.tag()) {
        case "node" -> readNode(depth);
        case "edge" -> readEdge(directed, depth);
        default -> passOver(depth);
      }
    }
  }

  private void readNode(int depth) {
    String id = xml.required("id");
    Place place = xml.place();
    Map<String, String> texts = new HashMap<>();
    while (xml.nextChild()) {
      if (xml.tag().equals("data")) {
        String name = dataName(nodeKeys).toLowerCase(Locale.ROOT);
        texts.put(name, xml.text());
      } else {
        passOver(depth);
      }
    }
    // yEd keeps a label as the only text of a node's drawing.
    String label =
        Stream.of("label", "name", "nodegraphics")
            .map(name -> texts.getOrDefault(name, ""))
            .filter(text -> !text.isEmpty())
            .findFirst()
            .orElse("");
    topology.declare(id, label, place);
    nodeDefaults.forEach(texts::putIfAbsent);
    texts.forEach((name, text) -> topology.describe(id, name, text, place));
  }

  private void readEdge(boolean directedByDefault, int depth) {
    String source = xml.required("source");
    String target = xml.required("target");
    String directed = xml.attribute("directed", String.valueOf(directedByDefault));
    Place place = xml.place();
    String failure = null;
    while (xml.nextChild()) {
      if (xml.tag().equals("data") && topology.offer(dataName(edgeKeys))) {
        if (failure != null) {
          throw xml.error(Names.quote(dataName(edgeKeys)) + " is repeated in this edge; keep one");
        }
        failure = xml.text();
      } else {
        passOver(depth);
      }
    }
    topology.link(
        source,
        target,
        directed.equalsIgnoreCase("true") || directed.equals("1"),
        Topology.probability(failure == null ? defaultFailure : failure),
        place);
  }

  private String dataName(Map<String, String> names) {
    String key = xml.required("key");
    return names.getOrDefault(key, key);
  }

  /** Skips an element, unless it bears on what is connected. */
  private void passOver(int depth) {
    switch (xml.tag()) {
      case "graph" -> readGraph(depth + 1);
      case "hyperedge" ->
          throw xml.error("a <hyperedge> is not a link; write it as edges between two nodes");
      case "locator", "include" ->
          throw xml.error(
              "<"
                  + xml.name()
                  + "> points to another file, which is never loaded; put its content here");
      case "node", "edge" ->
          throw xml.error("this <" + xml.name() + "> is not directly in a <graph>; move it there");
      default -> xml.skip();
    }
  }
}
