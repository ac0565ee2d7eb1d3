package org.seldom.framework;

import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Section;
import org.seldom.input.Node;
import org.seldom.input.Numbers;

/**
 * A key that {@link Problem#studyKeys} may name in any program, with or without the built-in
 * problems. It gives no section itself. Its value is a count, or a switch if {@code isSwitch}.
 */
abstract class ReleasedKey implements Finding {
  static final class CutSets extends ReleasedKey {
    CutSets() {
      super("list-cut-sets", 100_000, "cut sets to list", false);
    }
  }

  static final class Uncertainty extends ReleasedKey {
    Uncertainty() {
      super("uncertainty", 10_000_000, "uncertain parameters to draw", true);
    }
  }

  private final String key;
  private final int most;
  private final String what;
  private final boolean isSwitch;

  private ReleasedKey(String key, int most, String what, boolean isSwitch) {
    this.key = key;
    this.most = most;
    this.what = what;
    this.isSwitch = isSwitch;
  }

  @Override
  public boolean isAskedBy(Node value) {
    if (isSwitch && !Numbers.isNumber(value.text())) {
      return value.asBoolean();
    }
    if (!Numbers.isNumber(value.text()) || value.asLong() < 0 || value.asLong() > most) {
      throw value.error(
          String.format(
              Locale.ROOT, "give a whole number from 0 to %,d, as in '%s: 100'", most, key));
    }
    return !isSwitch || value.asLong() > 0;
  }

  @Override
  public Optional<String> whyNot(Problem problem) {
    return Optional.of("has no " + what);
  }

  @Override
  public List<Section> find(Problem problem, Map<String, Question> targets, Inquiry inquiry) {
    return List.of();
  }
}
