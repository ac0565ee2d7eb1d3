package org.seldom.input;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Follows paths such as {@code problem.transitions[2][1]} through a tree. */
final class KeyPaths {
  private static final Pattern INDEX =
      Pattern.compile("\\[([0-9]{1,9})\\]|([0-9]{1,9})(?=$|[.\\[])");

  private KeyPaths() {}

  /** How the map spells a key, or null if it lacks it. */
  static @Nullable String spelling(Node map, String key) {
    String wanted = Names.fold(key);
    String found = null;
    for (Map.Entry<String, Node> entry : map.entries().entrySet()) {
      if (Names.fold(entry.getKey()).equals(wanted)) {
        if (found != null) {
          throw entry
              .getValue()
              .error("the key is repeated, also as " + Names.quote(found) + "; keep one");
        }
        found = entry.getKey();
      }
    }
    return found;
  }

  /** The place a path leads to; where the tree ends first, its last line with the whole path. */
  static Place locate(Node node, String path) {
    if (path.isEmpty()) {
      return node.place();
    }
    Matcher index = INDEX.matcher(path);
    if (index.lookingAt() && (node.isList() || path.startsWith("["))) {
      int item = number(index) - 1;
      if (node.isList() && item >= 0 && item < node.items().size()) {
        return locate(node.items().get(item), after(path, index.end()));
      }
      return node.isScalar() ? node.place() : node.place().item(item);
    }
    if (node.isMap()) {
      int end = keyEnd(node, path);
      Node child = node.entries().get(existing(node, path.substring(0, end)));
      if (child != null) {
        return locate(child, after(path, end));
      }
    }
    return node.place().key(path);
  }

  static Node with(Node root, String path, Node value) {
    if (path.chars().filter(c -> c == '.' || c == '[').count() >= Limits.NESTING) {
      throw value.error(Limits.exceeded("levels of nesting", Limits.NESTING));
    }
    if (path.endsWith(".")) {
      throw cannotSet(path, value, "a key is missing after the last dot");
    }
    return replace(root, path.strip(), path, value);
  }

  private static Node replace(Node node, String rest, String path, Node value) {
    if (node.isList()) {
      return replaceItem(node, rest, path, value);
    }
    if (node.isScalar() && !node.text().isEmpty()) {
      throw cannotSet(
          path, value, node.place().path() + " is a single value, with nothing inside it");
    }
    Node map = node.isMap() ? node : Node.map(Map.of(), node.place(), node.baseDirectory());
    int end = keyEnd(map, rest);
    if (end == 0) {
      throw cannotSet(
          path, value, "expected a key, as in problem.threshold, but found " + Names.quote(rest));
    }
    String key = existing(map, rest.substring(0, end));
    Place place = node.place().key(key);
    Map<String, Node> entries = new LinkedHashMap<>(map.entries());
    Node child =
        entries.getOrDefault(
            key, Node.scalar("", value.place().withPathOf(place), value.baseDirectory()));
    entries.put(
        key,
        end == rest.length() ? moved(value, place) : replace(child, after(rest, end), path, value));
    return Node.map(entries, node.place(), node.baseDirectory());
  }

  private static Node replaceItem(Node list, String rest, String path, Node value) {
    List<Node> items = new ArrayList<>(list.items());
    Matcher index = INDEX.matcher(rest);
    int item = index.lookingAt() ? number(index) - 1 : -1;
    boolean last = item >= 0 && index.end() == rest.length();
    if (item < 0 || item >= items.size() + (last ? 1 : 0)) {
      throw cannotSet(
          path,
          value,
          list.place().path() + " is a list; name an item from [1] to [" + items.size() + "]");
    }
    Node changed =
        last
            ? moved(value, list.place().item(item))
            : replace(items.get(item), after(rest, index.end()), path, value);
    if (item == items.size()) {
      items.add(changed);
    } else {
      items.set(item, changed);
    }
    return Node.list(items, list.place(), list.baseDirectory(), list.splitAtCommas());
  }

  /** The value under a new key path, keeping its source, lines and directory. */
  static Node moved(Node value, Place target) {
    Place place = value.place().withPathOf(target);
    if (value.isScalar()) {
      return Node.scalar(value.text(), place, value.baseDirectory());
    }
    if (value.isList()) {
      List<Node> items = new ArrayList<>();
      for (Node item : value.items()) {
        items.add(moved(item, place.item(items.size())));
      }
      return Node.list(items, place, value.baseDirectory(), value.splitAtCommas());
    }
    Map<String, Node> entries = new LinkedHashMap<>();
    value.entries().forEach((key, child) -> entries.put(key, moved(child, place.key(key))));
    return Node.map(entries, place, value.baseDirectory());
  }

  /** Where the path's first key ends. A key of the map may itself hold dots, as FT1.TOP does. */
  private static int keyEnd(Node map, String path) {
    int first = path.length();
    for (int end = path.length(); end >= 0; end--) {
      if (end == path.length() || path.charAt(end) == '.' || path.charAt(end) == '[') {
        if (map.entries().containsKey(path.substring(0, end))) {
          return end;
        }
        first = end;
      }
    }
    return first;
  }

  /** An exact match comes first, since components a and A may both exist. */
  private static String existing(Node map, String key) {
    String spelt = map.entries().containsKey(key) ? key : spelling(map, key);
    return spelt == null ? key : spelt;
  }

  private static int number(Matcher index) {
    return Integer.parseInt(index.group(index.group(1) != null ? 1 : 2));
  }

  private static String after(String path, int end) {
    return path.substring(path.startsWith(".", end) ? end + 1 : end);
  }

  private static InputException cannotSet(String path, Node value, String cause) {
    return value.error("cannot set " + Names.quote(path) + ": " + cause);
  }
}
