package org.seldom.input;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.snakeyaml.engine.v2.api.LoadSettings;
import org.snakeyaml.engine.v2.events.AliasEvent;
import org.snakeyaml.engine.v2.events.Event;
import org.snakeyaml.engine.v2.events.MappingStartEvent;
import org.snakeyaml.engine.v2.events.NodeEvent;
import org.snakeyaml.engine.v2.events.ScalarEvent;
import org.snakeyaml.engine.v2.exceptions.YamlEngineException;
import org.snakeyaml.engine.v2.parser.ParserImpl;
import org.snakeyaml.engine.v2.scanner.StreamReader;

/** Builds a tree from the YAML parser's events, so that limits hold before memory is spent. */
final class YamlReader {
  private static final Pattern DIGITS = Pattern.compile("[0-9]+(?:[eE][+-]?[0-9]+|%)?");
  private static final Pattern WHOLE = Pattern.compile("[+-]?[0-9]+");

  private record Anchored(Node node, int values, int height) {}

  private final Iterator<Event> events;
  private final Place source;
  private final Path base;
  private final Map<String, Anchored> anchors = new HashMap<>();
  private int values;
  private int aliases;
  private int deepest;

  private YamlReader(String text, Place source, Path base) {
    // The parser copies its window whenever it refills it, which a long token makes quadratic.
    LoadSettings settings =
        LoadSettings.builder()
            .setCodePointLimit(Integer.MAX_VALUE)
            .setBufferSize(Math.max(1024, text.length() / 64))
            .build();
    this.events =
        new ParserImpl(settings, new StreamReader(settings, YamlText.wholeCharacters(text)));
    this.source = source;
    this.base = base;
  }

  static Node read(String text, Place source, Path base) {
    if (text.length() > Limits.TEXT_BYTES) {
      throw InputException.at(source, Limits.exceeded("bytes", Limits.TEXT_BYTES));
    }
    String yaml = YamlText.prepare(text);
    try {
      return new YamlReader(yaml, source, base).document();
    } catch (YamlEngineException | IllegalArgumentException e) {
      // The parser lets the second kind out for some malformed escapes.
      throw YamlText.explain(e, yaml, source);
    }
  }

  private Node document() {
    Node root = null;
    while (events.hasNext()) {
      Event event = events.next();
      if (event instanceof NodeEvent
          && !(event instanceof ScalarEvent scalar && scalar.getValue().isEmpty())) {
        if (root != null) {
          throw InputException.at(
              source.atLine(line(event)), "a second YAML document starts here; keep one in a file");
        }
        root = node(event, source.atLine(line(event)), 0);
      }
    }
    return root != null ? root : Node.scalar("", source, base);
  }

  private Node node(Event event, Place place, int depth) {
    if (event instanceof AliasEvent alias) {
      return aliased(alias.getAlias().getValue(), place, depth);
    }
    int valuesBefore = values;
    int deepestBefore = deepest;
    deepest = depth;
    count(1, depth, place);
    Node node;
    if (event instanceof ScalarEvent scalar) {
      node = Node.scalar(text(scalar, place), place, base);
    } else if (event instanceof MappingStartEvent start) {
      node = map(start.isFlow(), place, depth);
    } else {
      node = list(place, depth);
    }
    ((NodeEvent) event)
        .getAnchor()
        .ifPresent(
            anchor ->
                anchors.put(
                    anchor.getValue(), new Anchored(node, values - valuesBefore, deepest - depth)));
    deepest = Math.max(deepest, deepestBefore);
    return node;
  }

  private static String text(ScalarEvent scalar, Place place) {
    String tag = scalar.getTag().orElse("");
    if (tag.startsWith("!")) {
      // Dropping it would turn "!= 3" or "!pump" into something else.
      throw InputException.at(
          place, Names.quote(tag) + " is a YAML tag; put text that starts with ! in quotes");
    }
    // JSON writers escape accents, so the file's own normalisation has not seen them.
    return scalar.isDQuoted() ? TextDecoder.composed(scalar.getValue()) : scalar.getValue();
  }

  private Node aliased(String name, Place place, int depth) {
    Anchored anchored = anchors.get(name);
    if (anchored == null) {
      throw InputException.at(
          place,
          "no value above is marked &"
              + Names.shorten(name)
              + "; define it first, or put text that starts with * in quotes");
    }
    if (++aliases > Limits.ALIASES) {
      throw InputException.at(
          source.atLine(place.line()), Limits.exceeded("aliases", Limits.ALIASES));
    }
    count(anchored.values(), depth + anchored.height(), place);
    return anchored.node();
  }

  private void count(int more, int depth, Place place) {
    values += more;
    deepest = Math.max(deepest, depth);
    if (depth > Limits.NESTING) {
      throw InputException.at(
          source.atLine(place.line()), Limits.exceeded("levels of nesting", Limits.NESTING));
    }
    if (values > Limits.VALUES) {
      throw InputException.at(
          source.atLine(place.line()),
          Limits.exceeded(
                  aliases > 0 ? "values, with aliases written out" : "values", Limits.VALUES)
              + "; move long lists to files");
    }
  }

  private Node list(Place place, int depth) {
    List<Node> items = new ArrayList<>();
    boolean inPairs = true;
    boolean leadingZero = false;
    boolean joinedToZero = false;
    boolean spaced = false;
    Event previous = null;
    for (Event event = events.next();
        event.getEventId() != Event.ID.SequenceEnd;
        event = events.next()) {
      boolean joined = continuesNumber(previous, event);
      inPairs &= joined == (items.size() % 2 == 1);
      leadingZero |= joined && ((ScalarEvent) event).getValue().matches("0[0-9].*");
      joinedToZero |= joined && previous instanceof ScalarEvent left && left.getValue().equals("0");
      spaced |= previous != null && line(previous) == line(event) && gap(previous, event) > 1;
      items.add(node(event, place.item(items.size()).atLine(line(event)), depth + 1));
      previous = event;
    }
    return Node.list(
        items,
        place,
        base,
        leadingZero || (joinedToZero && spaced) || (inPairs && items.size() >= 4));
  }

  /** Whether two scalars were typed as 0,25 is: digits, a comma, and digits with no space. */
  private static boolean continuesNumber(@Nullable Event previous, Event event) {
    return previous instanceof ScalarEvent left
        && event instanceof ScalarEvent right
        && left.isPlain()
        && right.isPlain()
        && gap(left, right) == 1
        && WHOLE.matcher(left.getValue()).matches()
        && DIGITS.matcher(right.getValue()).matches();
  }

  private static int gap(Event left, Event right) {
    return right.getStartMark().orElseThrow().getIndex()
        - left.getEndMark().orElseThrow().getIndex();
  }

  private Node map(boolean inBraces, Place place, int depth) {
    Map<String, Node> entries = new LinkedHashMap<>();
    List<Node> merged = new ArrayList<>();
    Event previous = null;
    for (Event event = events.next();
        event.getEventId() != Event.ID.MappingEnd;
        event = events.next()) {
      Place here = place.atLine(line(event));
      String key = node(event, here, depth + 1).text();
      Event valueEvent = events.next();
      Node value = node(valueEvent, here.key(key), depth + 1);
      if (inBraces
          && value.isScalar()
          && value.text().isEmpty()
          && previous instanceof ScalarEvent left
          && continuesNumber(left, event)) {
        throw InputException.at(
            here,
            Names.quote(left.getValue() + "," + key)
                + " has a comma, which ends a value inside braces; write numbers like 0.05 and 1000");
      }
      previous = valueEvent;
      if (key.equals("<<") && event instanceof ScalarEvent scalar && scalar.isPlain()) {
        merged.addAll(value.oneOrMore());
        continue;
      }
      Node earlier = entries.put(key, value);
      if (earlier != null) {
        throw InputException.at(
            here.key(key),
            "the key is repeated, first on line " + earlier.place().line() + "; keep one");
      }
    }
    merged.forEach(defaults -> defaults.entries().forEach(entries::putIfAbsent));
    return Node.map(entries, place, base);
  }

  private static int line(Event event) {
    return event.getStartMark().map(mark -> mark.getLine() + 1).orElse(0);
  }
}
