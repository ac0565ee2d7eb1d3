package org.seldom.problems.reliability.internal.networkfiles;

import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Place;
import org.seldom.input.TextFiles;

/** Reads the nodes and edges of a GML file, and passes over all else in it. */
final class GmlReader {

  private static final Pattern OPENING = Pattern.compile("(?im)^[ \\t]*+graph\\s*+\\[");
  private static final Pattern ENTITY =
      Pattern.compile("&(#[0-9]{1,6}|#[xX]\\p{XDigit}{1,5}|[a-zA-Z]{2,6}[0-9]{0,2});");

  /** The names that GML takes from ISO 8859-1, for the characters from 160 on. */
  private static final List<String> LATIN_NAMES =
      List.of(
          """
    nbsp iexcl cent pound curren yen brvbar sect uml copy ordf laquo not shy reg macr
    deg plusmn sup2 sup3 acute micro para middot cedil sup1 ordm raquo frac14 frac12 frac34 iquest
    Agrave Aacute Acirc Atilde Auml Aring AElig Ccedil Egrave Eacute Ecirc Euml Igrave Iacute Icirc Iuml
    ETH Ntilde Ograve Oacute Ocirc Otilde Ouml times Oslash Ugrave Uacute Ucirc Uuml Yacute THORN szlig
    agrave aacute acirc atilde auml aring aelig ccedil egrave eacute ecirc euml igrave iacute icirc iuml
    eth ntilde ograve oacute ocirc otilde ouml divide oslash ugrave uacute ucirc uuml yacute thorn yuml
    """
              .split("\\s", 0));

  private static final int LONGEST_TOKEN = 1_000_000;

  private enum Token {
    WORD,
    STRING,
    OPEN,
    CLOSE,
    END
  }

  private final Reader in;
  private final Place file;
  private final Topology topology;
  private final StringBuilder text = new StringBuilder();
  private final char[] buffer = new char[1 << 13];
  private int position;
  private int end;
  private int line = 1;

  /** The further values of the node that was read last. */
  private final List<Map.Entry<String, String>> others = new ArrayList<>();

  private String key = "";
  private Token value = Token.END;

  private GmlReader(Reader in, Place file, Topology topology) {
    this.in = in;
    this.file = file;
    this.topology = topology;
  }

  /** Whether a file is named as GML, or begins as GML does. */
  static boolean isGml(Path path, String start) {
    return path.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.gml(\\.gz)?")
        || OPENING.matcher(start).find();
  }

  /** Reads a file, and says whether it declares its graph directed. */
  static boolean read(Path path, Topology topology) {
    try (Reader reader = TextFiles.open(path)) {
      return new GmlReader(reader, Place.of(path), topology).readFile();
    } catch (IOException e) {
      throw Lines.unreadable(path, e);
    }
  }

  private boolean readFile() throws IOException {
    boolean found = false;
    boolean directed = false;
    while (nextEntry(Token.END)) {
      if (isList("graph")) {
        if (found) {
          throw error("a second graph begins here; keep one graph in a file");
        }
        found = true;
        directed = readGraph();
      } else if (isList("node") || isList("edge")) {
        throw error("this " + key + " stands outside the graph; look for a ] too many above it");
      } else {
        skipValue();
      }
    }
    if (!found) {
      throw InputException.at(file, "there is no 'graph [' in this GML file");
    }
    return directed;
  }

  private boolean readGraph() throws IOException {
    boolean directed = false;
    while (nextEntry(Token.CLOSE)) {
      Place place = file.atLine(line);
      if (isList("node")) {
        Map<String, String> fields = readFields(false);
        String label = fields.getOrDefault("label", fields.getOrDefault("name", ""));
        String id = required(fields, "id", place);
        topology.declare(id, label, place);
        others.forEach(other -> topology.describe(id, other.getKey(), other.getValue(), place));
      } else if (isList("edge")) {
        Map<String, String> fields = readFields(true);
        topology.link(
            required(fields, "source", place),
            required(fields, "target", place),
            isTrue(fields.getOrDefault("directed", "0")),
            Topology.probability(fields.get("failure")),
            place);
      } else {
        directed |= key.equalsIgnoreCase("directed") && isTrue(text.toString());
        skipValue();
      }
    }
    return directed;
  }

  private static boolean isTrue(String flag) {
    return !flag.equals("0") && !flag.equalsIgnoreCase("false");
  }

  /** The values that matter in a node or an edge, with the probability under "failure". */
  private Map<String, String> readFields(boolean edge) throws IOException {
    Map<String, String> fields = new HashMap<>();
    others.clear();
    List<String> wanted =
        edge ? List.of("source", "target", "directed") : List.of("id", "label", "name");
    while (nextEntry(Token.CLOSE)) {
      String name = key.toLowerCase(Locale.ROOT);
      if (isList("node") || isList("edge") || isList("graph")) {
        throw error(
            "this " + key + " stands inside a node or an edge; look for a missing ] above it");
      }
      if (value == Token.OPEN) {
        skipValue();
      } else if (wanted.contains(name) || (edge && topology.offer(key))) {
        if (fields.put(wanted.contains(name) ? name : "failure", decoded()) != null) {
          throw error(Names.quote(key) + " is repeated; keep one");
        }
      } else if (!edge) {
        others.add(Map.entry(key, text.toString()));
      }
    }
    return fields;
  }

  private static String required(Map<String, String> fields, String name, Place place) {
    String found = fields.getOrDefault(name, "");
    if (found.isEmpty()) {
      throw InputException.at(place, "'" + name + "' is missing from the list that begins here");
    }
    return found;
  }

  private String decoded() {
    String plain =
        text.indexOf("&") < 0
            ? text.toString()
            : ENTITY
                .matcher(text)
                .replaceAll(match -> Matcher.quoteReplacement(character(match.group(1))));
    return Normalizer.normalize(plain.strip(), Normalizer.Form.NFC);
  }

  private static String character(String entity) {
    if (LATIN_NAMES.contains(entity)) {
      return Character.toString(160 + LATIN_NAMES.indexOf(entity));
    }
    return switch (entity) {
      case "amp" -> "&";
      case "quot" -> "\"";
      case "lt" -> "<";
      case "gt" -> ">";
      case "apos" -> "'";
      default ->
          entity.charAt(0) != '#'
              ? "&" + entity + ";"
              : Character.toString(
                  Character.isDigit(entity.charAt(1))
                      ? Integer.parseInt(entity.substring(1))
                      : Integer.parseInt(entity.substring(2), 16));
    };
  }

  private boolean isList(String name) {
    return value == Token.OPEN && key.equalsIgnoreCase(name);
  }

  /** Reads a key and the first token of its value, unless the list ends with {@code closing}. */
  private boolean nextEntry(Token closing) throws IOException {
    Token first = next();
    if (first == closing) {
      return false;
    }
    if (first == Token.END) {
      throw error("the file ends inside a list; a ] is missing");
    }
    key = text.toString();
    if (first != Token.WORD || !(Character.isLetter(key.charAt(0)) || key.charAt(0) == '_')) {
      throw error(
          "a GML key should stand here, not "
              + Names.quote(key)
              + "; put text with spaces in quotes");
    }
    value = next();
    if (value == Token.CLOSE || value == Token.END) {
      throw error("the key " + Names.quote(key) + " has no value");
    }
    return true;
  }

  private void skipValue() throws IOException {
    String outer = key;
    for (int depth = value == Token.OPEN ? 1 : 0; depth > 0; ) {
      Token token = next();
      if (token == Token.END) {
        throw error("the file ends inside " + Names.quote(outer) + "; a ] is missing");
      }
      depth += token == Token.OPEN ? 1 : token == Token.CLOSE ? -1 : 0;
    }
  }

  private Token next() throws IOException {
    text.setLength(0);
    for (boolean remark = false; peek() >= 0; take()) {
      remark = peek() == '#' || (remark && peek() != '\n');
      if (!remark && !isSpace(peek())) {
        break;
      }
    }
    int first = peek();
    if (first < 0) {
      return Token.END;
    }
    if (first == '[' || first == ']') {
      text.append(take());
      return first == '[' ? Token.OPEN : Token.CLOSE;
    }
    if (first == '"') {
      readString();
      return Token.STRING;
    }
    while (peek() >= 0 && !isSpace(peek()) && "[]\"".indexOf(peek()) < 0) {
      if (text.append(take()).length() > LONGEST_TOKEN) {
        throw error(Limits.exceeded("characters in a word", LONGEST_TOKEN));
      }
    }
    return Token.WORD;
  }

  private void readString() throws IOException {
    Place opening = file.atLine(line);
    take();
    while (peek() != '"') {
      if (peek() < 0 || text.length() > LONGEST_TOKEN) {
        throw InputException.at(opening, "a quote opens here and never closes");
      }
      text.append(take());
    }
    take();
  }

  private static boolean isSpace(int character) {
    return Character.isWhitespace(character) || Character.isSpaceChar(character);
  }

  private int peek() throws IOException {
    if (position == end) {
      position = 0;
      end = Math.max(0, in.read(buffer));
    }
    return end == 0 ? -1 : buffer[position];
  }

  /** Consumes the character that {@link #peek} has shown. */
  private char take() {
    line += buffer[position] == '\n' ? 1 : 0;
    return buffer[position++];
  }

  private InputException error(String problem) {
    return InputException.at(file.atLine(line), problem);
  }
}
