package org.seldom.problems.reliability.internal.mef;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.List;
import java.util.Locale;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Place;
import org.seldom.problems.reliability.internal.files.XmlCursor;

/**
 * An element of a formula or an expression in an Open-PSA file.
 *
 * <p>Not a record, since comparing or printing one would recurse through any depth of nesting.
 */
public final class MefTerm {
  /** The element's name in lower case; a typed {@code <event>} has its type here. */
  public final String tag;

  /** The name that it refers to, its value, or its {@code min}. */
  public final String text;

  /** Its one further attribute, such as its {@code max}, unit or state. */
  public final String extra;

  public final Place place;
  public final List<MefTerm> children = new ArrayList<>(0);

  private MefTerm(String tag, String text, String extra, Place place) {
    this.tag = tag;
    this.text = text;
    this.extra = extra;
    this.place = place;
  }

  /** The element at the cursor, without its children yet. */
  static MefTerm at(XmlCursor xml) {
    String tag = xml.tag();
    String type = tag.equals("event") ? xml.attribute("type") : null;
    String text =
        switch (tag) {
          case "event", "gate", "basic-event", "house-event", "parameter" -> xml.required("name");
          case "float", "int", "bool", "constant" -> xml.required("value");
          case "atleast", "cardinality" -> xml.required("min");
          case "factor" -> xml.attribute("level", "");
          case "fork" -> xml.attribute("functional-event", "");
          case "path" -> xml.attribute("state", "");
          default -> xml.attribute("name", "");
        };
    String extra =
        switch (tag) {
          case "cardinality" -> xml.required("max");
          case "define-initiating-event", "define-initiating-event-group" ->
              xml.attribute("event-tree", "");
          case "test-functional-event" -> xml.attribute("state", "");
          case "set-house-event" -> xml.attribute("direction", "forward");
          case "define-phase" -> xml.attribute("time-fraction", "");
          case "define-substitution" -> xml.attribute("type", "");
          case "parameter", "define-parameter", "mission-time", "system-mission-time" ->
              xml.attribute("unit", "");
          default -> "";
        };
    return new MefTerm(
        (type == null ? tag : type.toLowerCase(Locale.ROOT)).intern(), text, extra, xml.place());
  }

  /** The children with a tag. */
  public List<MefTerm> all(String wanted) {
    return children.stream().filter(child -> child.tag.equals(wanted)).toList();
  }

  /** Visits this term and all below it. */
  public void forEach(Consumer<MefTerm> action) {
    for (Deque<MefTerm> pending = new ArrayDeque<>(List.of(this)); !pending.isEmpty(); ) {
      MefTerm term = pending.remove();
      action.accept(term);
      pending.addAll(term.children);
    }
  }

  /** The one child, which there must be. */
  public MefTerm only() {
    requireArguments(1);
    return children.get(0);
  }

  public InputException error(String problem) {
    return InputException.at(place, problem);
  }

  /** Refuses any other number of arguments than these, which ascend. */
  public void requireArguments(int... allowed) {
    if (Arrays.binarySearch(allowed, children.size()) < 0) {
      String counts =
          Arrays.stream(allowed).mapToObj(String::valueOf).collect(Collectors.joining(" or "));
      throw error(
          "<"
              + tag
              + "> takes "
              + counts
              + (counts.equals("1") ? " argument" : " arguments")
              + ", but has "
              + children.size());
    }
  }

  void requireSomeArguments() {
    if (children.isEmpty()) {
      throw error("<" + tag + "> has no arguments; give it at least one");
    }
  }

  /** Reads one of the term's attributes, and puts any error here. */
  public <T> T parse(String value, Function<String, T> parser) {
    try {
      return parser.apply(value);
    } catch (InputException e) {
      throw e.locatedAt(place);
    }
  }

  public boolean truth() {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw error(Names.quote(text) + " is neither true nor false");
    };
  }
}
