package org.seldom.framework.internal.keys;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.seldom.input.Node;

/** The known answers that a study states under {@code reference}. */
public final class References {
  /** The parameter that names a row's entry under {@code cases}. */
  public static final String CASE = "case";

  private References() {}

  /** The known answer of a row, at the point of a study that has these parameters. */
  public static Optional<Double> of(Node study, Map<String, Node> parameters, String row) {
    Optional<Node> ofCase =
        study
            .get("cases")
            .flatMap(
                cases ->
                    Optional.ofNullable(parameters.get(CASE))
                        .map(name -> cases.entries().get(name.text())));
    return Node.of(parameters)
        .get("reference")
        .or(() -> ofCase.flatMap(keys -> keys.get("reference")))
        .or(() -> study.get("reference"))
        .flatMap(
            stated ->
                stated.isMap()
                    ? stated.entries().entrySet().stream()
                        .filter(entry -> same(entry.getKey(), row))
                        .map(Map.Entry::getValue)
                        .findAny()
                    : Optional.of(stated))
        .map(Node::asDouble);
  }

  /** Checks the key at one point of a study, which has these targets. */
  public static void check(Node point, List<String> targets) {
    Node stated = point.get("reference").orElse(null);
    if (stated == null) {
      return;
    }
    boolean hasLaw =
        targets.stream()
            .anyMatch(target -> target.matches("(?is)\\s*(the )?(law|distribution) .*"));
    if (point.get("solve").isPresent()) {
      throw stated.error("a study with 'solve' takes no reference; remove one of them");
    }
    if (!stated.isMap() && (hasLaw || targets.size() > 1)) {
      throw stated.error(
          "one number cannot be the answer of several rows; map each to its own, as in {W > 0: 0.31}");
    }
    (stated.isMap() ? stated.entries() : Map.of(targets.get(0), stated))
        .forEach(
            (row, value) -> {
              if (!hasLaw && targets.stream().noneMatch(target -> same(target, row))) {
                throw value.error(
                    "'"
                        + row
                        + "' is none of the targets, which are "
                        + String.join(", ", targets));
              }
              double answer = value.asDouble();
              if (row.matches("(?s).*( of | to | until |R\\W).*")
                  ? !Double.isFinite(answer)
                  : !(answer >= 0 && answer <= 1)) {
                throw value.error(value.text() + " cannot be the answer of " + row);
              }
            });
  }

  private static boolean same(String one, String other) {
    return one.replace(" ", "").equalsIgnoreCase(other.replace(" ", ""));
  }
}
