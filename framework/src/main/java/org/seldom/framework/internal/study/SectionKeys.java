package org.seldom.framework.internal.study;

import java.util.List;
import java.util.Locale;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Node;
import org.seldom.input.Numbers;

/**
 * Checks the study keys that ask a problem for sections. Each is a count, or is switched on or off.
 */
final class SectionKeys {
  /** A key, the most that it may count, what it asks for, and whether it may be true. */
  private record Key(String name, int most, String what, boolean isSwitch) {}

  private static final List<Key> KEYS =
      List.of(
          new Key("list-cut-sets", 100_000, "cut sets to list", false),
          new Key("uncertainty", 10_000_000, "uncertain parameters to draw", true));

  private SectionKeys() {}

  static void check(Node study, String problemName, Problem problem) {
    for (Key key : KEYS) {
      Node value = study.get(key.name).orElse(null);
      if (value != null && asks(key, value) && !problem.studyKeys().contains(key.name)) {
        throw value.error("problem '" + problemName + "' has no " + key.what + "; remove this key");
      }
    }
  }

  private static boolean asks(Key key, Node value) {
    if (key.isSwitch && !Numbers.isNumber(value.text())) {
      return value.asBoolean();
    }
    if (!Numbers.isNumber(value.text()) || value.asLong() < 0 || value.asLong() > key.most) {
      throw value.error(
          String.format(
              Locale.ROOT,
              "give a whole number from 0 to %,d, as in '%s: 100'",
              key.most,
              key.name));
    }
    return !key.isSwitch || value.asLong() > 0;
  }
}
