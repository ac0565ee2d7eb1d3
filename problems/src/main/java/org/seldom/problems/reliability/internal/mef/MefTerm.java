package org.seldom.problems.reliability.internal.mef;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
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
final class MefTerm {
  /** The element's name in lower case; a typed {@code <event>} has its type here. */
  final String tag;

  /** The name that it refers to, its value, or its {@code min}. */
  final String text;

  /** Its {@code max}, or its unit. */
  final String extra;

  final Place place;
  final List<MefTerm> children = new ArrayList<>(0);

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
          default -> "";
        };
    String extra = tag.equals("cardinality") ? xml.required("max") : xml.attribute("unit", "");
    return new MefTerm(
        (type == null ? tag : type.toLowerCase(Locale.ROOT)).intern(), text, extra, xml.place());
  }

  InputException error(String problem) {
    return InputException.at(place, problem);
  }

  /** Refuses any other number of arguments. */
  void requireArguments(int... allowed) {
    if (Arrays.stream(allowed).noneMatch(count -> count == children.size())) {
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
  <T> T parse(String value, Function<String, T> parser) {
    try {
      return parser.apply(value);
    } catch (InputException e) {
      throw e.locatedAt(place);
    }
  }

  boolean truth() {
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true", "1" -> true;
      case "false", "0" -> false;
      default -> throw error(Names.quote(text) + " is neither true nor false");
    };
  }
}
