package org.seldom.input;

import java.io.File;
import java.lang.reflect.Array;
import java.nio.file.Path;
import java.text.Normalizer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;

/** Turns the values of a study built in Java into the tree that its YAML would give. */
final class JavaValues {
  private JavaValues() {}

  static Node toNode(Object value) {
    return value instanceof Node node
        ? node
        : convert(value, Place.CODE, Path.of("").toAbsolutePath(), 0);
  }

  private static Node convert(@Nullable Object value, Place place, Path base, int depth) {
    if (depth > Limits.NESTING) {
      throw new InputException(Limits.exceeded("levels of nesting", Limits.NESTING));
    }
    if (value == null) {
      throw InputException.at(place, "the value is null; give one or leave the key out");
    }
    if (value instanceof Node node) {
      return KeyPaths.moved(node, place);
    }
    if (value instanceof Map<?, ?> map) {
      Map<String, Node> entries = new LinkedHashMap<>();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        String key = convert(entry.getKey(), place, base, depth + 1).text();
        if (entries.put(key, convert(entry.getValue(), place.key(key), base, depth + 1)) != null) {
          throw InputException.at(place.key(key), "the key is repeated; keep one");
        }
      }
      return Node.map(entries, place, base);
    }
    Object array = value instanceof Collection<?> collection ? collection.toArray() : value;
    if (array.getClass().isArray()) {
      List<Node> items = new ArrayList<>();
      for (int i = 0; i < Array.getLength(array); i++) {
        items.add(convert(Array.get(array, i), place.item(i), base, depth + 1));
      }
      return Node.list(items, place, base, false);
    }
    return Node.scalar(text(value, place), place, base);
  }

  private static String text(Object value, Place place) {
    if (value instanceof Double number) {
      return Numbers.format(number);
    }
    if (value instanceof BigFraction fraction) {
      return fraction.toString().replace(" ", "");
    }
    if (value instanceof Duration time) {
      return Numbers.format(time.toSeconds() + time.toNanosPart() / 1e9) + "s";
    }
    if (value instanceof Enum<?> constant) {
      return Names.fold(constant.name());
    }
    if (value instanceof CharSequence || value instanceof Character) {
      return Normalizer.normalize(value.toString(), Normalizer.Form.NFC);
    }
    if (value instanceof Number
        || value instanceof Boolean
        || value instanceof Path
        || value instanceof File) {
      return value.toString();
    }
    throw InputException.at(
        place,
        "a "
            + value.getClass().getName()
            + " cannot be a value in a study; use numbers, text, paths, lists and maps");
  }
}
