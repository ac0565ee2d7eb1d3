package org.seldom.cli.internal.options;

import java.nio.file.Path;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.internal.keys.SweptKeys;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Place;

/** Changes to a study's keys that are asked for on the command line. */
public final class StudyEdits {
  private static final String SWEEP = "sweep";

  private StudyEdits() {}

  /** Applies one {@code --set KEY=VALUE}. */
  static Node assign(Node study, String assignment) {
    int equals = assignment.indexOf('=');
    String path = equals < 0 ? "" : assignment.substring(0, equals).strip();
    if (path.isEmpty()) {
      throw InputException.at(
          Place.of("--set"),
          Names.quote(assignment) + " is not KEY=VALUE; write it as in problem.threshold=2.5");
    }
    String text = assignment.substring(equals + 1);
    Node value = text.isBlank() ? null : yaml(text, "--set");
    Optional<String> swept = SweptKeys.keyIn(path);
    if (swept.isPresent()) {
      return SweptKeys.with(study, swept.get(), value);
    }
    return value == null ? remove(study, path) : set(study, path, value);
  }

  /** Sets the key that has an option's name to its text, if the option was given. */
  public static Node setFromOption(Node study, String key, @Nullable String text) {
    return text == null ? study : set(study, key, Arguments.value("--" + key, text));
  }

  /** Sets a key. A sweep over it ends, as it would otherwise silently replace the value. */
  public static Node set(Node study, String path, Node value) {
    return SweptKeys.with(study, path, null).with(path, value);
  }

  public static Node yaml(String text, String option) {
    return Node.parse(text, option, Path.of(""));
  }

  private static Node remove(Node study, String path) {
    Node unswept = SweptKeys.with(study, path, null);
    int dot = path.lastIndexOf('.');
    Node parent = unswept;
    for (String key : dot < 0 ? new String[0] : path.substring(0, dot).split("\\.", -1)) {
      parent = parent != null && parent.isMap() ? parent.get(key).orElse(null) : null;
    }
    String key = path.substring(dot + 1);
    if (parent != null && parent.isMap() && parent.get(key).isPresent()) {
      return dot < 0
          ? unswept.without(key)
          : unswept.with(path.substring(0, dot), parent.without(key));
    }
    if (study.get(SWEEP).filter(Node::isMap).flatMap(sweep -> sweep.get(path)).isPresent()) {
      return unswept;
    }
    throw InputException.at(
        Place.of("--set"),
        "the study has no key " + Names.quote(path) + " to remove; give a value after the '='");
  }
}
