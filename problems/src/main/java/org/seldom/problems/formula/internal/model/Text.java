package org.seldom.problems.formula.internal.model;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.seldom.input.Node;
import org.seldom.input.Place;

/**
 * A formula as it was typed. Inside {@code [...]} or <code>{...}</code>, YAML cuts {@code max(a,
 * b)} in two at the comma, so the pieces of an open bracket are joined again.
 */
public record Text(String name, String formula, Place place) {
  public static List<Text> ofList(List<Node> items) {
    return rejoin(items.stream().map(item -> new Text("", formula(item), item.place())).toList());
  }

  /** A later piece has become a key with no value. */
  public static List<Text> ofMap(Map<String, Node> entries) {
    return rejoin(
        entries.entrySet().stream()
            .map(
                entry ->
                    new Text(entry.getKey(), formula(entry.getValue()), entry.getValue().place()))
            .toList());
  }

  private static String formula(Node node) {
    if (!node.isScalar()) {
      throw node.error(
          "expected a formula, but found a "
              + (node.isList()
                  ? "list; lists of numbers go under 'constants'"
                  : "map; put the formula in quotes"));
    }
    return node.text();
  }

  private static List<Text> rejoin(List<Text> pieces) {
    List<Text> whole = new ArrayList<>();
    for (int next = 0; next < pieces.size(); ) {
      Text first = pieces.get(next++);
      StringBuilder formula = new StringBuilder(first.formula);
      int open = opened(first.formula);
      int end = next;
      for (; open > 0 && end < pieces.size() && pieces.get(end).mayContinue(); end++) {
        String piece = pieces.get(end).name + pieces.get(end).formula;
        formula.append(", ").append(piece);
        open += opened(piece);
      }
      // A bracket that nothing closes is the first piece's own fault.
      whole.add(open > 0 ? first : new Text(first.name, formula.toString(), first.place));
      next = open > 0 ? pieces.size() : end;
    }
    return whole;
  }

  private boolean mayContinue() {
    return name.isEmpty() || formula.isEmpty();
  }

  private static int opened(String text) {
    return text.chars().map(c -> c == '(' ? 1 : c == ')' ? -1 : 0).sum();
  }
}
