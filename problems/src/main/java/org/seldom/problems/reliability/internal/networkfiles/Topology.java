package org.seldom.problems.reliability.internal.networkfiles;

import java.text.Normalizer;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Chance;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Numbers;
import org.seldom.input.Place;

/** The nodes and links of a network as a reader finds them, in the order of the file. */
final class Topology {
  /** The most nodes, and the most links. */
  static final int MOST = 200_000;

  private static final int ATTRIBUTES_SHOWN = 20;

  /** Leading zeros, a closing mark or .0, and spaces that part no digits. */
  private static final Pattern TYPING =
      Pattern.compile("^0+(?=[0-9])|(?:\\.0|[.,;:])$|(?<![0-9])\\s|\\s(?![0-9])");

  /**
   * A link between two nodes, known by their ids.
   *
   * @param chance its own probability under the attribute that was asked for, if it has one
   */
  record Link(String from, String to, boolean directed, @Nullable Chance chance, Place place) {
    InputException error(String problem) {
      return InputException.at(
          place, "the link from " + Names.quote(from) + " to " + Names.quote(to) + " " + problem);
    }
  }

  private final @Nullable String attribute;
  private final Set<String> attributes = new LinkedHashSet<>();
  private final Map<String, Integer> numbers = new HashMap<>();
  private final List<String> ids = new ArrayList<>();
  private final List<String> labels = new ArrayList<>();
  private List<Link> links = new ArrayList<>();
  private boolean attributeSeen;
  private final @Nullable String nodeAttribute;
  private final Set<String> nodeAttributes = new LinkedHashSet<>();
  private final Map<String, Chance> nodeChances = new HashMap<>();
  private final List<String> terminals = new ArrayList<>();

  /** Takes the attributes that hold the links' and the nodes' probabilities, if any do. */
  Topology(@Nullable String attribute, @Nullable String nodeAttribute) {
    this.attribute = attribute;
    this.nodeAttribute = nodeAttribute;
  }

  /** Notes a value that a node has. */
  void describe(String id, String name, String value, Place place) {
    if (value.isBlank()) {
      return;
    }
    if (nodeAttributes.size() < ATTRIBUTES_SHOWN || Sense.of(name) != Sense.NEITHER) {
      nodeAttributes.add(name);
    }
    if (nodeAttribute != null && Names.same(name, nodeAttribute)) {
      Chance chance;
      try {
        chance = Numbers.parseChance(value.strip());
      } catch (InputException e) {
        throw InputException.at(
            place, "the node " + Names.quote(id) + " has a bad probability: " + e.problem());
      }
      if (nodeChances.put(id, chance) != null) {
        throw InputException.at(place, Names.quote(name) + " is repeated in this node; keep one");
      }
    }
  }

  /** The nodes that have the attribute that was asked for, by id. */
  Map<String, Chance> nodeChances() {
    return nodeChances;
  }

  /** The first attributes that nodes were seen to have, and all that sound like probabilities. */
  Set<String> nodeAttributes() {
    return nodeAttributes;
  }

  /** The terminals that the file names, to which its reader adds. */
  List<String> terminals() {
    return terminals;
  }

  boolean has(String id) {
    return numbers.containsKey(id);
  }

  /** Whether an attribute of links holds their probabilities. */
  boolean isFailure(String name) {
    return attribute != null && Names.same(name, attribute);
  }

  /** The same, noting that links have this attribute. */
  boolean offer(String name) {
    if (attributes.size() < ATTRIBUTES_SHOWN) {
      attributes.add(name);
    }
    attributeSeen |= isFailure(name);
    return isFailure(name);
  }

  /** Adds a node, whose label may be empty. */
  void declare(String id, String label, Place place) {
    if (numbers.putIfAbsent(id, ids.size()) != null) {
      throw InputException.at(place, "the node id " + Names.quote(id) + " is repeated; keep one");
    }
    if (ids.size() == MOST) {
      throw InputException.at(place, Limits.exceeded("nodes", MOST));
    }
    ids.add(id);
    labels.add(label);
  }

  /** Adds an undirected link, and its ends if they are new. */
  void connect(String from, String to, @Nullable Supplier<Chance> failure, Place place) {
    for (String end : List.of(from, to)) {
      if (end.isEmpty()) {
        throw InputException.at(place, "a link needs a node at each end, and one is missing");
      }
      if (!numbers.containsKey(end)) {
        declare(end, "", place);
      }
    }
    link(from, to, false, failure, place);
  }

  /** Adds a link between nodes that are declared before or after it. */
  void link(
      String from, String to, boolean directed, @Nullable Supplier<Chance> failure, Place place) {
    if (links.size() == MOST) {
      throw InputException.at(place, Limits.exceeded("links", MOST));
    }
    Link bare = new Link(from, to, directed, null, place);
    try {
      links.add(failure == null ? bare : new Link(from, to, directed, failure.get(), place));
    } catch (InputException e) {
      throw bare.error("has a bad probability: " + e.problem());
    }
  }

  /** Reads a probability when asked; null if the text is missing or blank. */
  static @Nullable Supplier<Chance> probability(@Nullable String text) {
    return text == null || text.isBlank() ? null : () -> Numbers.parseChance(text.strip());
  }

  /** Makes each arc and one that runs the other way a single link, where the first stood. */
  void pairArcs(Predicate<Link> isArc) {
    Map<List<String>, Deque<Link>> unpaired = new HashMap<>();
    List<Link> kept = new ArrayList<>();
    for (Link link : links) {
      Deque<Link> opposite = unpaired.get(List.of(link.to(), link.from()));
      if (!isArc.test(link)) {
        kept.add(link);
      } else if (opposite == null || opposite.isEmpty()) {
        unpaired
            .computeIfAbsent(List.of(link.from(), link.to()), ends -> new ArrayDeque<>(1))
            .add(link);
        kept.add(link);
      } else if (!Objects.equals(opposite.remove().chance(), link.chance())) {
        throw link.error("differs from its opposite in its probability; make them equal");
      }
    }
    links = kept;
  }

  /** Whether there are links, and each has one that runs the other way. */
  boolean isListedBothWays() {
    Set<List<String>> arcs = new HashSet<>();
    links.forEach(link -> arcs.add(List.of(link.from(), link.to())));
    return links.stream().anyMatch(link -> !link.from().equals(link.to()))
        && links.stream().allMatch(link -> arcs.contains(List.of(link.to(), link.from())));
  }

  /** Two ids that differ only in how they are typed, as Mill and "mill." or 7 and 7.0, if any. */
  Optional<List<String>> lookalikes() {
    Map<String, String> byPlainForm = new HashMap<>();
    for (String id : ids) {
      String folded = Normalizer.normalize(id, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
      String earlier = byPlainForm.putIfAbsent(TYPING.matcher(folded).replaceAll(""), id);
      if (earlier != null) {
        return Optional.of(List.of(earlier, id));
      }
    }
    return Optional.empty();
  }

  List<Link> links() {
    return links;
  }

  List<String> ids() {
    return ids;
  }

  List<String> labels() {
    return labels;
  }

  /** The number of the node at one end of each link. */
  int[] ends(Function<Link, String> end) {
    return links.stream().mapToInt(link -> number(end.apply(link), link)).toArray();
  }

  private int number(String id, Link link) {
    Integer number = numbers.get(id);
    if (number == null) {
      throw link.error("ends at " + Names.quote(id) + ", which is no node's id; declare that node");
    }
    return number;
  }

  /** Whether some link has the attribute that was asked for. */
  boolean hasAttribute() {
    return attributeSeen;
  }

  /** The first attributes that links were seen to have. */
  Set<String> attributes() {
    return attributes;
  }

  /** What results call each node: its label if nothing else is called so, or else its id. */
  List<String> nodeNames() {
    Map<String, Integer> uses = new HashMap<>();
    labels.forEach(label -> uses.merge(label, 1, Integer::sum));
    List<String> names = new ArrayList<>(ids);
    for (int node = 0; node < names.size(); node++) {
      String label = labels.get(node);
      if (!label.isEmpty() && uses.getOrDefault(label, 0) == 1 && !numbers.containsKey(label)) {
        names.set(node, label);
      }
    }
    return names;
  }
}
