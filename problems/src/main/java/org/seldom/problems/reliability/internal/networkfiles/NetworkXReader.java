package org.seldom.problems.reliability.internal.networkfiles;

import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Place;

/**
 * Reads an edge list as NetworkX writes it, where a node may be a tuple, and a dictionary may
 * follow.
 */
final class NetworkXReader {
  private static final String TUPLE = "\\((?:[^()]++|\\([^()]*+\\)){0,20}+\\)";
  private static final String NODE = "(" + TUPLE + "|[^\\h,;{(]++)";
  private static final Pattern LINE =
      Pattern.compile(NODE + "[\\h,;]++" + NODE + "[\\h,;]*+(\\{.*}|[^{}()]*+)");
  private static final Pattern ENTRY =
      Pattern.compile("['\"]([^'\"]++)['\"]: ?(?:np\\.\\w++\\()?['\"]?([^\\s,'\")}]++)");

  private NetworkXReader() {}

  /** Whether one of the first lines has a tuple or a dictionary. */
  static boolean isNetworkX(String start) {
    return start
        .lines()
        .map(String::strip)
        .filter(line -> !line.startsWith("#") && !line.startsWith("%"))
        .limit(20)
        .map(LINE::matcher)
        .filter(Matcher::matches)
        .anyMatch(
            line ->
                line.group(3).startsWith("{") || isTuple(line.group(1)) || isTuple(line.group(2)));
  }

  private static boolean isTuple(String name) {
    return name.startsWith("(") && name.contains(",");
  }

  /** A tuple as Python prints it, however it was spaced; any other name as it is. */
  static String tidy(String name) {
    return isTuple(name)
        ? name.replaceAll("\\h*+([(),])\\h*+", "$1").replaceAll(",(?!\\))", ", ")
        : name;
  }

  static void read(Path path, Topology topology) {
    Lines.read(
        path,
        (text, place) -> {
          if (!text.startsWith("%")) {
            readLine(text.replaceFirst("\\h#[^}]*+$", ""), place, topology);
          }
        });
  }

  private static void readLine(String text, Place place, Topology topology) {
    Matcher line = LINE.matcher(text);
    boolean fits = line.matches();
    boolean tagged =
        fits && (line.group(3).startsWith("{") || isTuple(line.group(1)) || isTuple(line.group(2)));
    if (!tagged && topology.links().isEmpty()) {
      throw InputException.at(
          place,
          Names.quote(text)
              + " has no tuple and no {attributes}, as later lines do; start a title with #, or end a link with {}");
    }
    if (!fits) {
      throw InputException.at(
          place, "this line is not two nodes and their {attributes}, as NetworkX writes them");
    }
    String value = null;
    if (line.group(3).startsWith("{")) {
      for (Matcher entry = ENTRY.matcher(line.group(3)); entry.find(); ) {
        value = topology.offer(entry.group(1)) ? entry.group(2) : value;
      }
    } else if (!line.group(3).isBlank()) {
      String[] cells = line.group(3).strip().split("[\\h,;]+", -1);
      for (int i = 0; i < cells.length; i++) {
        value = topology.offer("column " + (i + 3)) ? cells[i] : value;
      }
    }
    topology.connect(tidy(line.group(1)), tidy(line.group(2)), Topology.probability(value), place);
  }
}
