package org.seldom.problems.reliability.internal.networkfiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Chance;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.PerItem;
import org.seldom.input.Warnings;

/**
 * One of the keys that give probabilities: {@code failure}, {@code reliability} or {@code
 * node-failure}.
 *
 * @param value the study's, or null if the key only stands by default
 */
record Probabilities(String key, @Nullable Node value, Sense sense) {
  private static final Pattern NUMERIC = Pattern.compile("[-+.,0-9][-+.,0-9eE%/\\s]*");

  /** The attribute that holds the probabilities, or null if the study gives them itself. */
  @Nullable String attribute() {
    if (value == null) {
      return key;
    }
    if (value.isScalar() && value.text().isBlank()) {
      throw value.error("there is no value; give a number, a list, or the name of an attribute");
    }
    return value.isScalar() && !NUMERIC.matcher(value.text()).matches() ? value.text() : null;
  }

  /** Each link's chance of failing. */
  List<Chance> ofLinks(Topology topology, Warnings warnings) {
    List<Topology.Link> links = topology.links();
    String attribute = attribute();
    List<Chance> given = attribute == null ? expanded(links.size(), warnings) : List.of();
    if (attribute == null
        && !links.isEmpty()
        && links.stream().allMatch(link -> link.chance() != null)) {
      warn("this is not used, as every link has a probability of its own", warnings);
    } else if (attribute != null && !links.isEmpty() && !topology.hasAttribute()) {
      throw InputException.forKey(
          key,
          "the links have no " + Names.quote(attribute) + "; " + remedy(topology.attributes()));
    }
    warnOfOpposite(
        "write '"
            + (sense == Sense.FAILING ? "reliability" : "failure")
            + ": "
            + attribute
            + "' in its place",
        warnings);
    List<Chance> chances = new ArrayList<>();
    for (Topology.Link link : links) {
      if (link.chance() == null && attribute != null) {
        throw link.error(
            "has no "
                + Names.quote(attribute)
                + "; give its probability of "
                + sense.name().toLowerCase(Locale.ROOT));
      }
      Chance chance = link.chance() != null ? link.chance() : given.get(chances.size());
      chances.add(sense == Sense.WORKING ? chance.opposite() : chance);
    }
    return chances;
  }

  /** No attribute is offered to the key that would turn it round. */
  private String remedy(Set<String> attributes) {
    Optional<String> opposite = attributes.stream().filter(this::isOpposite).findFirst();
    List<String> others = attributes.stream().filter(name -> !isOpposite(name)).toList();
    return opposite
            .map(
                name ->
                    "write '"
                        + (sense == Sense.FAILING ? "reliability" : "failure")
                        + ": "
                        + name
                        + "', or ")
            .orElse("")
        + "set '"
        + key
        + "' to one probability, or a list of them"
        + (others.isEmpty() ? "" : ", or to one of: " + String.join(", ", others));
  }

  private boolean isOpposite(String attribute) {
    return Sense.of(attribute) != Sense.NEITHER && Sense.of(attribute) != sense;
  }

  private void warnOfOpposite(String remedy, Warnings warnings) {
    String attribute = attribute();
    if (attribute != null && isOpposite(attribute)) {
      warn(
          Names.quote(attribute)
              + " is taken as the probability of "
              + sense.name().toLowerCase(Locale.ROOT)
              + ", though its name says the opposite; if the name is right, "
              + remedy,
          warnings);
    }
  }

  private void warn(String text, Warnings warnings) {
    warnings.add(Objects.requireNonNull(value).place().describe(text));
  }

  private List<Chance> expanded(int count, Warnings warnings) {
    List<Chance> given = Objects.requireNonNull(value).asChances(warnings);
    return Arrays.stream(PerItem.expand(IntStream.range(0, given.size()).toArray(), count, key))
        .mapToObj(given::get)
        .toList();
  }

  /** The chances of failing of the nodes that can, by their rising numbers. */
  Map<Integer, Chance> ofNodes(Topology topology, Warnings warnings) {
    String attribute = value == null ? null : attribute();
    if (attribute == null) {
      topology.nodeAttributes().stream()
          .filter(name -> Sense.of(name) != Sense.NEITHER)
          .findFirst()
          .ifPresent(
              name ->
                  warnings.add(
                      "nodes have the attribute "
                          + Names.quote(name)
                          + ", which is not used; "
                          + (Sense.of(name) == Sense.FAILING
                              ? "add 'node-failure: " + name + "' to let them fail so"
                              : "'node-failure' takes their probabilities of failing")));
    }
    Map<Integer, Chance> chances = new TreeMap<>();
    List<String> ids = topology.ids();
    if (value != null && attribute != null) {
      if (topology.nodeChances().isEmpty()) {
        throw value.error(
            "the nodes have no "
                + Names.quote(attribute)
                + "; give one probability, or a map from nodes to theirs"
                + (topology.nodeAttributes().isEmpty()
                    ? ""
                    : ". Their attributes are: " + String.join(", ", topology.nodeAttributes())));
      }
      if (topology.nodeChances().size() < ids.size()) {
        warn(
            (ids.size() - topology.nodeChances().size())
                + " of the "
                + ids.size()
                + " nodes have no "
                + Names.quote(attribute)
                + ", and never fail",
            warnings);
      }
      warnOfOpposite("give 1 less each value", warnings);
      IntStream.range(0, ids.size())
          .forEach(
              node ->
                  chances.put(
                      node, topology.nodeChances().getOrDefault(ids.get(node), Chance.of(0))));
    } else if (value != null && value.isMap() && value.get("file").isEmpty()) {
      chances.putAll(Terminals.chances(value, topology, warnings));
    } else if (value != null) {
      expanded(ids.size(), warnings).forEach(chance -> chances.put(chances.size(), chance));
    }
    chances.values().removeIf(chance -> chance.value() == 0);
    return chances;
  }
}
