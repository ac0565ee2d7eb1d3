package org.seldom.problems.reliability.internal.networkfiles;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Place;

/** Reads the sections NODES and LINKS of SNDlib's native format, and passes over the others. */
final class SndlibReader {
  private static final Pattern OPENING =
      Pattern.compile("(?im)^\\h*+(\\?SNDlib native|NODES\\h*+\\(\\h*+$)");
  private static final Pattern SECTION = Pattern.compile("(\\w++)\\h*+\\(");
  private static final Pattern NODE = Pattern.compile("([^\\h()]++)\\h*+(\\([^()]*+\\))?");
  private static final Pattern LINK =
      Pattern.compile(
          "[^\\h()]++\\h*+\\(\\h*+([^\\h()]++)\\h++([^\\h()]++)\\h*+\\)[^()]*+(\\([^()]*+\\))?");

  private final Topology topology;
  private final Set<String> seen = new HashSet<>();
  private String section = "";
  private long depth;

  private SndlibReader(Topology topology) {
    this.topology = topology;
  }

  static boolean isSndlib(String start) {
    return OPENING.matcher(start).find();
  }

  static void read(Path path, Topology topology) {
    SndlibReader reader = new SndlibReader(topology);
    Lines.read(path, reader::readLine);
    if (reader.depth > 0) {
      throw InputException.at(
          Place.of(path), "the file ends inside " + reader.section + "; a ) is missing");
    }
    if (!reader.seen.containsAll(List.of("NODES", "LINKS"))) {
      throw InputException.at(
          Place.of(path), "an SNDlib network needs the sections NODES and LINKS");
    }
  }

  private void readLine(String whole, Place place) {
    String line = whole.replaceFirst("\\h#.*", "").strip();
    if (depth == 0 && line.startsWith("?")) {
      return;
    }
    if (depth == 0) {
      section =
          match(SECTION, line, "a section, as in 'LINKS ('", place)
              .group(1)
              .toUpperCase(Locale.ROOT);
      if (!seen.add(section)) {
        throw InputException.at(place, "a second section " + section + " begins here; keep one");
      }
    } else if (section.equals("NODES") && !line.equals(")")) {
      topology.declare(
          match(NODE, line, "a node, as in 'Ulm ( 9.99 48.40 )'", place).group(1), "", place);
    } else if (section.equals("LINKS") && !line.equals(")")) {
      Matcher link = match(LINK, line, "a link, as in 'L1 ( Ulm Bonn ) 0 0 0 0 ( )'", place);
      topology.link(link.group(1), link.group(2), false, null, place);
    }
    depth =
        Math.max(0, depth + line.chars().map(mark -> mark == '(' ? 1 : mark == ')' ? -1 : 0).sum());
  }

  private static Matcher match(Pattern form, String line, String what, Place place) {
    Matcher matcher = form.matcher(line);
    if (!matcher.matches()) {
      throw InputException.at(place, "expected " + what + ", but found " + Names.quote(line));
    }
    return matcher;
  }
}
