package org.seldom.framework.internal.study;

import java.math.BigDecimal;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import org.seldom.input.InputException;
import org.seldom.input.Node;

/**
 * A study's {@code solve}: the key to vary, its range, and the probability to reach.
 *
 * @param whole whether the key takes only whole numbers
 */
public record Solve(String key, double low, double high, double probability, boolean whole) {
  private static final String EXAMPLE =
      "as in solve: {key: problem.threshold, between: [2, 6], probability: 5%}";

  /** Reads the key, and has {@code prepare} check the study with the values that it may take. */
  static Solve read(Node solve, Node study, Function<Node, Scenario> prepare) {
    if (!solve.isMap()) {
      throw solve.error("solve is a map of keys, " + EXAMPLE);
    }
    solve.requireKnownKeys(List.of("key", "between", "probability"));
    Node key = required(solve, "key");
    Node between = required(solve, "between");
    Node probability = required(solve, "probability");
    if (!key.isScalar() || !key.text().toLowerCase(Locale.ROOT).startsWith("problem.")) {
      throw key.error("name one of the problem's keys, starting with 'problem.', " + EXAMPLE);
    }
    if (!between.isList()
        || between.items().size() != 2
        || between.items().get(0).asDouble() == between.items().get(1).asDouble()) {
      throw between.error("give two different numbers, " + EXAMPLE);
    }
    if (!(probability.asDouble() > 0 && probability.asDouble() < 1)) {
      throw probability.error(
          probability.text() + " is not above 0 and below 1; give a probability, " + EXAMPLE);
    }
    for (Node end : between.items()) {
      Scenario there;
      try {
        there = prepare.apply(study.with(key.text(), end));
      } catch (InputException e) {
        throw key.error(
            "cannot solve for '"
                + key.text()
                + "' at "
                + end.text()
                + " ("
                + e.getMessage()
                + "); name a number of this problem and a range that suits it, "
                + EXAMPLE);
      }
      if (there.groups().stream()
          .anyMatch(question -> question.measure(question.id(), "").isPresent())) {
        throw solve.error("solve needs targets that are each one probability, such as W > 0");
      }
    }
    double[] ends = between.items().stream().mapToDouble(Node::asDouble).sorted().toArray();
    boolean whole = false;
    if (ends[0] == Math.rint(ends[0]) && ends[1] == Math.rint(ends[1])) {
      try {
        Objects.requireNonNull(
            prepare.apply(
                study.with(key.text(), Node.of(text(Math.floor((ends[0] + ends[1]) / 2) + 0.5)))));
      } catch (InputException noFractions) {
        whole = true;
      }
    }
    return new Solve(key.text(), ends[0], ends[1], probability.asDouble(), whole);
  }

  Node applied(Node study, String value) {
    return study.with(key, Node.of(value));
  }

  private static Node required(Node solve, String key) {
    return solve.get(key).orElseThrow(() -> solve.error("'" + key + "' is missing, " + EXAMPLE));
  }

  /** A value of the key as a study would spell it. */
  public static String text(double value) {
    return value == Math.rint(value)
        ? new BigDecimal(value).toPlainString()
        : Double.toString(value);
  }
}
