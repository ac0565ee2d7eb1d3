package org.seldom.framework.internal.keys;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Names;
import org.seldom.input.Node;

/** Edits a study's sweep, whose keys are whole paths, dots and all. */
public final class SweptKeys {
  private SweptKeys() {}

  /** The key that a path such as sweep.problem.threshold names. */
  public static Optional<String> keyIn(String path) {
    return Optional.of(path)
        .filter(whole -> whole.matches("(?is)sweep\\..*"))
        .map(whole -> whole.substring("sweep.".length()));
  }

  /** A study with a key swept over these values, or no longer swept if there are none. */
  public static Node with(Node study, String path, @Nullable Node values) {
    Node sweep = study.get("sweep").filter(Node::isMap).orElse(null);
    if (values == null && (sweep == null || sweep.get(path).isEmpty())) {
      return study;
    }
    Map<String, Node> swept = new LinkedHashMap<>(sweep == null ? Map.of() : sweep.entries());
    String key = swept.keySet().stream().filter(k -> Names.same(k, path)).findAny().orElse(path);
    if (values == null) {
      swept.remove(key);
    } else {
      swept.put(key, values);
    }
    return swept.isEmpty() ? study.without("sweep") : study.with("sweep", Node.of(swept));
  }
}
