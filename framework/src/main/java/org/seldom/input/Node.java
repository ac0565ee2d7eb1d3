package org.seldom.input;

import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Collection;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/**
 * An immutable piece of a study: a scalar with its text as typed, a list, or an ordered map. Every
 * read that fails throws an {@link InputException} naming the node's place.
 */
public final class Node {
  private final @Nullable String text;
  private final @Nullable List<Node> items;
  private final @Nullable Map<String, Node> entries;
  private final Place place;
  private final Path baseDirectory;
  private final boolean splitAtCommas;

  private Node(
      @Nullable String text,
      @Nullable List<Node> items,
      @Nullable Map<String, Node> entries,
      Place place,
      Path baseDirectory,
      boolean splitAtCommas) {
    this.text = text;
    this.items = items;
    this.entries = entries;
    this.place = place;
    this.baseDirectory = baseDirectory;
    this.splitAtCommas = splitAtCommas;
  }

  static Node scalar(String text, Place place, Path base) {
    return new Node(text, null, null, place, base, false);
  }

  static Node list(List<Node> items, Place place, Path base, boolean splitAtCommas) {
    return new Node(null, List.copyOf(items), null, place, base, splitAtCommas);
  }

  static Node map(Map<String, Node> entries, Place place, Path base) {
    return new Node(null, null, Collections.unmodifiableMap(entries), place, base, false);
  }

  /** Reads a YAML or JSON file. Paths in it are relative to its directory. */
  public static Node read(Path file) {
    String text = TextFiles.read(file);
    if (text.isBlank()) {
      throw InputException.at(Place.of(file), "the file is empty");
    }
    Path directory = file.toAbsolutePath().getParent();
    // A study piped in has no directory of its own.
    boolean piped =
        directory == null || directory.startsWith("/dev/fd") || directory.equals(Path.of("/dev"));
    return YamlReader.read(
        text,
        Place.of(file),
        directory == null || piped ? Path.of("").toAbsolutePath() : directory);
  }

  /** Reads YAML or JSON text; messages call it {@code sourceName}, such as {@code --set}. */
  public static Node parse(String text, String sourceName, Path baseDirectory) {
    return YamlReader.read(
        TextDecoder.tidy(text), Place.of(sourceName), baseDirectory.toAbsolutePath());
  }

  /**
   * Converts maps, collections, arrays, numbers, paths, durations, enums, strings, booleans and
   * nodes. Paths are relative to the working directory.
   */
  public static Node of(Object value) {
    return JavaValues.toNode(value);
  }

  public boolean isScalar() {
    return text != null;
  }

  public boolean isList() {
    return items != null;
  }

  public boolean isMap() {
    return entries != null;
  }

  public Place place() {
    return place;
  }

  /** The directory against which this node's relative paths are resolved. */
  public Path baseDirectory() {
    return baseDirectory;
  }

  /** An error at this node, to be thrown. */
  public InputException error(String problem) {
    return InputException.at(place, problem);
  }

  /** A scalar's text, exactly as typed; empty for a key with no value. */
  public String text() {
    if (text == null) {
      throw expected("a single value");
    }
    return text;
  }

  /** A list's items. */
  public List<Node> items() {
    if (items == null) {
      throw expected("a list, such as [a, b]");
    }
    return items;
  }

  /** A list's items, or else this node alone: for keys that take one or a list. */
  public List<Node> oneOrMore() {
    return items != null ? items : List.of(this);
  }

  /** A map's entries in order, with keys as typed. */
  public Map<String, Node> entries() {
    if (entries == null) {
      throw expected("keys with values, written 'key: value'");
    }
    return entries;
  }

  InputException expected(String wanted) {
    String found =
        text == null
            ? (isList() ? "a list" : "a map")
            : text.isEmpty() ? "nothing" : Names.quote(text);
    return error("expected " + wanted + ", but found " + found);
  }

  /** Whether this list was typed like [0,5, 0,25], whose commas may be decimal marks. */
  boolean splitAtCommas() {
    return splitAtCommas;
  }

  /** The value of a key, matched ignoring case and with {@code _} or a space for {@code -}. */
  public Optional<Node> get(String key) {
    return Optional.ofNullable(KeyPaths.spelling(this, key)).map(entries()::get);
  }

  /** The value of a key that must be there. */
  public Node require(String key) {
    return get(key).orElseThrow(() -> error("the key '" + key + "' is missing"));
  }

  /** Refuses a key that is not among the known ones, suggesting the nearest. */
  public void requireKnownKeys(Collection<String> known) {
    entries()
        .forEach(
            (key, value) -> {
              if (known.stream().noneMatch(name -> Names.same(name, key))) {
                throw InputException.at(
                    value.place.withPathOf(place), Names.unknown("key", key, known));
              }
            });
  }

  /**
   * A copy with one value replaced or added. The path is written as messages show it, with list
   * items counted from 1: {@code problem.threshold}, {@code estimators[2].probes}.
   */
  public Node with(String dottedPath, Node value) {
    return KeyPaths.with(this, dottedPath, value);
  }

  /** A copy of this map without the key, which need not be there. */
  public Node without(String key) {
    Map<String, Node> rest = new LinkedHashMap<>(entries());
    rest.remove(KeyPaths.spelling(this, key));
    return map(rest, place, baseDirectory);
  }

  /** This tree as maps, lists and strings. */
  public Object toPlain() {
    if (text != null) {
      return text;
    }
    if (items != null) {
      return items.stream().map(Node::toPlain).toList();
    }
    Map<String, Object> plain = new LinkedHashMap<>();
    entries().forEach((key, value) -> plain.put(key, value.toPlain()));
    return plain;
  }

  Cell cell() {
    if (text == null) {
      throw expected("a number");
    }
    return new Cell(text, place, Notation.TYPED);
  }

  public double asDouble() {
    return cell().asDouble();
  }

  public double asProbability() {
    return cell().asProbability();
  }

  /** A probability with its complement. */
  public Chance asChance() {
    return cell().asChance();
  }

  public long asLong() {
    return cell().asLong();
  }

  public int asInt() {
    return cell().asInt();
  }

  /** The exact value: 0.1 is 1/10. */
  public BigFraction asFraction() {
    return cell().asFraction();
  }

  /** Reads true, yes, on or 1, and their opposites, in any case. */
  public boolean asBoolean() {
    return switch (Names.fold(text())) {
      case "true", "yes", "on", "y", "1" -> true;
      case "false", "no", "off", "n", "0" -> false;
      default -> throw expected("true or false");
    };
  }

  /** Reads 10s, 2 min, 500ms, 1h, or bare seconds. */
  public Duration asDuration() {
    try {
      return Durations.parse(text());
    } catch (InputException e) {
      throw e.locatedAt(place);
    }
  }

  /** An absolute path. Either slash separates folders, and {@code ~/} is the home directory. */
  public Path asPath() {
    String name = text().strip().replace('\\', '/');
    if (name.isEmpty()) {
      throw expected("a file name");
    }
    try {
      return baseDirectory.resolve(
          name.startsWith("~/") ? System.getProperty("user.home") + name.substring(1) : name);
    } catch (InvalidPathException e) {
      throw error(Names.quote(name) + " cannot be a file name here: " + e.getReason());
    }
  }

  /** The values of a list, of one number, or of {@code {file, column}}, each with its place. */
  public List<Cell> asCells(Warnings warnings) {
    return NumberLists.cells(this, false, warnings);
  }

  /** A list of numbers, one number, or {@code {file, column}}. */
  public double[] asDoubles(Warnings warnings) {
    return asCells(warnings).stream().mapToDouble(Cell::asDouble).toArray();
  }

  /** As {@link #asDoubles}, each from 0 to 1. */
  public double[] asProbabilities(Warnings warnings) {
    return NumberLists.cells(this, true, warnings).stream()
        .mapToDouble(Cell::asProbability)
        .toArray();
  }

  /** As {@link #asProbabilities}, each with its complement. */
  public List<Chance> asChances(Warnings warnings) {
    return NumberLists.cells(this, true, warnings).stream().map(Cell::asChance).toList();
  }

  /** As {@link #asDoubles}, exactly. */
  public BigFraction[] asFractions(Warnings warnings) {
    return asCells(warnings).stream().map(Cell::asFraction).toArray(BigFraction[]::new);
  }

  /** A list of equally long rows, one number, or {@code {file}}. */
  public double[][] asMatrix(Warnings warnings) {
    return NumberLists.toMatrix(NumberLists.rows(this, warnings), Cell::asDouble);
  }

  @Override
  public String toString() {
    return toPlain().toString();
  }
}
