package org.seldom.cli.internal.options;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.framework.internal.keys.SweptKeys;
import org.seldom.framework.internal.text.Json;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Place;

/**
 * The study that a PRISM model and its properties stand for, and constants as PRISM's users type
 * them.
 */
final class PrismStudy {
  private PrismStudy() {}

  static boolean isModel(Path file) {
    return file.toString().matches("(?is).*\\.(prism|pm|sm|nm)");
  }

  static Node of(Path model, List<Path> properties) {
    if (properties.size() > 1) {
      throw InputException.at(
          Place.of(properties.get(1)), "a PRISM model takes one file of properties");
    }
    String listed =
        properties.stream()
            .map(file -> ", properties: " + Json.quote(file.toString()))
            .collect(Collectors.joining());
    return StudyEdits.yaml(
        "problem: {type: prism, file: " + Json.quote(model.toString()) + listed + "}",
        "the command line");
  }

  /** Takes NAME=VALUE, NAME=FROM:TO or NAME=FROM:STEP:TO. */
  static Node withConstant(Node study, String assignment) {
    String[] sides = assignment.split("=", -1);
    if (sides.length != 2 || sides[0].isBlank() || sides[1].isBlank()) {
      throw InputException.at(
          Place.of("--const"),
          Names.quote(assignment) + " is not NAME=VALUE; write it as in N=16,T=2");
    }
    String path = "problem.constants." + sides[0].strip();
    String[] range = sides[1].split(":", -1);
    if (range.length == 1) {
      return StudyEdits.set(study, path, Arguments.value("--const", sides[1].strip()));
    }
    List<BigDecimal> ends =
        Arrays.stream(range)
            .map(end -> BigDecimal.valueOf(Arguments.value("--const", end).asDouble()))
            .toList();
    BigDecimal step = ends.size() == 3 ? ends.get(1) : BigDecimal.ONE;
    if (ends.size() > 3 || step.signum() <= 0) {
      throw InputException.at(
          Place.of("--const"),
          Names.quote(sides[1])
              + " is no range; write FROM:TO, or FROM:STEP:TO with a step above 0");
    }
    return SweptKeys.with(
        study,
        path,
        StudyEdits.yaml(
            Stream.iterate(
                    ends.get(0),
                    value -> value.compareTo(ends.get(ends.size() - 1)) <= 0,
                    step::add)
                .limit(Limits.SWEEP_SIZE + 1L)
                .map(value -> value.stripTrailingZeros().toPlainString())
                .toList()
                .toString(),
            "--const"));
  }
}
