package org.seldom.spark;

import java.io.Serializable;
import java.nio.file.Path;
import java.util.Collection;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import org.seldom.framework.Catalog;
import org.seldom.framework.Study;
import org.seldom.input.InputException;
import org.seldom.input.Node;

/** Turns a study into serializable maps, lists and strings, and back. */
final class ShippedStudy {
  /** A value that names an input file, with the folder that it starts from on the driver. */
  private record FileName(String text, String folder) implements Serializable {}

  private ShippedStudy() {}

  static Object pack(Node definition, Collection<Path> files) {
    return files.isEmpty() ? definition.toPlain() : packNode(definition, Set.copyOf(files));
  }

  private static Object packNode(Node node, Set<Path> files) {
    if (node.isList()) {
      return node.items().stream().map(item -> packNode(item, files)).toList();
    }
    if (node.isMap()) {
      Map<String, Object> map = new LinkedHashMap<>();
      node.entries().forEach((key, value) -> map.put(key, packNode(value, files)));
      return map;
    }
    try {
      if (!files.contains(node.asPath())) {
        return node.text();
      }
    } catch (InputException notAPath) {
      return node.text();
    }
    // An executor has another home, and perhaps a locale in which only ASCII can name a file.
    String text = node.text().strip().startsWith("~") ? node.asPath().toString() : node.text();
    return new FileName(
        ShippedFiles.ascii(text), ShippedFiles.ascii(node.baseDirectory().toString()));
  }

  static Study unpack(Object packed, Supplier<Catalog> catalog) {
    return Study.of(Node.of(unpackValue(packed)), catalog);
  }

  private static Object unpackValue(Object value) {
    if (value instanceof List<?> list) {
      return list.stream().map(ShippedStudy::unpackValue).toList();
    }
    if (value instanceof Map<?, ?> map) {
      Map<Object, Object> unpacked = new LinkedHashMap<>();
      map.forEach((key, item) -> unpacked.put(key, unpackValue(item)));
      return unpacked;
    }
    if (value instanceof FileName name) {
      String escaped =
          name.text().chars().mapToObj("\\x%02x"::formatted).collect(Collectors.joining());
      return Node.parse('"' + escaped + '"', "", Path.of(name.folder()));
    }
    return value;
  }
}
