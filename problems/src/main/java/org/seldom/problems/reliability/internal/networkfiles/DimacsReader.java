package org.seldom.problems.reliability.internal.networkfiles;

import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Numbers;
import org.seldom.input.Place;
import org.seldom.input.Warnings;

/**
 * Reads a list whose lines start with a tag: {@code p} for the problem, {@code e} or {@code a} for
 * a link, {@code c} for a remark. RelNet's form of it, {@code p g}, adds {@code T} for the
 * terminals and gives each link's probability of working.
 */
final class DimacsReader {
  private static final Pattern PROBLEM =
      Pattern.compile("(?im)^\\h*+p\\h++(g|[a-z]++\\h++\\d++\\h++\\d++)\\h*+$");

  private final Topology topology;

  private @Nullable Place problem;
  private boolean relNet;
  private int statedLinks = -1;

  private DimacsReader(Topology topology) {
    this.topology = topology;
  }

  /**
   * Whether a file that begins so has a problem line and a link, or else nothing but tagged links
   * and remarks.
   */
  static boolean isDimacs(String start) {
    List<String> lines =
        start
            .lines()
            .map(String::strip)
            .filter(line -> !line.isEmpty() && !line.matches("(?i)#.*|c(\\h.*)?"))
            .limit(200)
            .toList();
    return PROBLEM.matcher(start).find()
        ? lines.stream().anyMatch(line -> line.matches("(?i)[eant]\\h++\\S++\\h++\\S.*"))
            || lines.size() == 1
        : lines.size() > 1
            && lines.stream().allMatch(line -> line.matches("e\\h++\\d++\\h++[1-9]\\d*+"));
  }

  static boolean isRelNet(String start) {
    Matcher problem = PROBLEM.matcher(start);
    return isDimacs(start) && problem.find() && problem.group(1).equalsIgnoreCase("g");
  }

  static void read(Path path, Topology topology, Warnings warnings) {
    DimacsReader reader = new DimacsReader(topology);
    Lines.read(path, reader::readLine);
    int links = topology.links().size();
    if (reader.problem != null && reader.statedLinks >= 0 && reader.statedLinks != links) {
      warnings.add(
          reader.problem.describe(
              "this line states " + reader.statedLinks + " links, but the file has " + links));
    }
  }

  private void readLine(String line, Place place) {
    List<String> words = List.of(line.replaceFirst("\\h#.*", "").split("\\h+", -1));
    switch (words.get(0).toLowerCase(Locale.ROOT)) {
      case "c" -> {}
      case "p" -> readProblem(words, place);
      case "e", "a" -> readLink(words, place);
      case "t" ->
          words.stream().skip(1).map(word -> node(word, place)).forEach(topology.terminals()::add);
      case "n" -> readNode(words, place);
      default ->
          throw InputException.at(
              place,
              "a line of a DIMACS file starts with c, p, e, a, n or T, and not with "
                  + Names.quote(words.get(0)));
    }
  }

  private void readProblem(List<String> words, Place place) {
    if (problem != null
        || !topology.ids().isEmpty()
        || !PROBLEM.matcher(String.join(" ", words)).matches()) {
      throw InputException.at(
          place,
          "one line such as 'p edge 4 5', for 4 nodes and 5 links, must stand above the links");
    }
    problem = place;
    relNet = words.size() == 2;
    if (!relNet) {
      statedLinks = number(words.get(3), place);
      for (int node = 1, nodes = number(words.get(2), place); node <= nodes; node++) {
        topology.declare(String.valueOf(node), "", place);
      }
    }
  }

  private void readLink(List<String> words, Place place) {
    if (words.size() < 3 || words.size() > 4) {
      throw InputException.at(place, "write a link as 'e 1 2', perhaps with one more number");
    }
    boolean hasValue = words.size() == 4 && topology.offer(relNet ? "reliability" : "weight");
    topology.link(
        node(words.get(1), place),
        node(words.get(2), place),
        words.get(0).equalsIgnoreCase("a"),
        Topology.probability(hasValue ? words.get(3) : null),
        place);
  }

  /** A flow problem marks its source and sink so; others give a node's weight. */
  private void readNode(List<String> words, Place place) {
    if (words.size() != 3) {
      throw InputException.at(place, "write a node as 'n 1 s', 'n 4 t', or with its weight");
    }
    String id = node(words.get(1), place);
    if (words.get(2).matches("(?i)[st]")) {
      topology.terminals().add(id);
    } else {
      topology.describe(id, "weight", words.get(2), place);
    }
  }

  private String node(String word, Place place) {
    String id = word.matches("\\d+") ? String.valueOf(number(word, place)) : word;
    if (!topology.has(id)) {
      if (statedLinks >= 0) {
        throw InputException.at(
            place,
            "there is no node "
                + Names.quote(word)
                + "; the p line numbers them from 1 to "
                + topology.ids().size());
      }
      topology.declare(id, "", place);
    }
    return id;
  }

  private static int number(String word, Place place) {
    try {
      return Numbers.parseInt(word);
    } catch (InputException e) {
      throw e.locatedAt(place);
    }
  }
}
