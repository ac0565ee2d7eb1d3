package org.seldom.problems.reliability.internal.files;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.seldom.input.Chance;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Numbers;
import org.seldom.input.Table;
import org.seldom.input.Warnings;

/** Reads the key {@code components}: names with their probabilities of failing. */
public final class ComponentTable {
  /** The most components in a system. */
  public static final int MOST_COMPONENTS = 1_000_000;

  private ComponentTable() {}

  /** Whether the value is one number for all components, well typed or not, rather than a table. */
  public static boolean isOneNumber(Node node) {
    return node.isScalar()
        && (Numbers.isNumber(node.text())
            || node.text().matches("(?i)[-+0-9.,e%/ ]*|[-+.]?(nan|inf)"));
  }

  /** Reads a map, the name of a CSV file, or {@code {file, column}}. */
  public static Map<String, Chance> read(Node node, Warnings warnings) {
    Map<String, Chance> table = new LinkedHashMap<>();
    if (node.isScalar()) {
      table = Table.read(node.asPath(), warnings).namedChances(null);
    } else if (node.isList()) {
      throw node.error(
          "a list does not name the components; write {pump: 0.01, valve: 0.02}, {file: components.csv} or one number for all");
    } else if (node.get("file").filter(file -> !isOneNumber(file)).isPresent()) {
      node.requireKnownKeys(List.of("file", "column"));
      table =
          Table.read(node.require("file").asPath(), warnings)
              .namedChances(node.get("column").map(Node::text).orElse(null));
    } else {
      for (Map.Entry<String, Node> entry : node.entries().entrySet()) {
        if (table.put(entry.getKey().strip(), entry.getValue().asChance()) != null) {
          throw entry.getValue().error(Names.quote(entry.getKey()) + " is repeated; keep one");
        }
      }
    }
    if (table.size() > MOST_COMPONENTS) {
      throw node.error(Limits.exceeded("components", MOST_COMPONENTS));
    }
    return table;
  }
}
