package org.seldom.framework.internal.results;

import java.nio.file.Path;
import java.util.Collection;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.internal.text.Json;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.Numbers;

/** Gives a study's values, which are all text as typed, the types that a result shows. */
public final class StudyValues {
  /** Numbers that any JSON tool gives back as they were. */
  private static final Pattern PLAIN_NUMBER =
      Pattern.compile("(?=.{1,15}$)(?!-0$)-?(0|[1-9][0-9]*)(\\.[0-9]*[1-9])?");

  private static final Pattern LEADING_ZERO = Pattern.compile("0[0-9].*");

  private static final Pattern NEEDS_QUOTES =
      Pattern.compile("^$|^[\\s&*!|>'\"%@`]|[,\\[\\]{}#\\n]|: |\\s$");

  private final Study study;
  private final Collection<Path> files;

  /** Keys whose values are names even if they look like numbers, beyond those typed as text. */
  private final Set<String> textKeys =
      new HashSet<>(Set.of("alphabet", "patterns", "terminals", "column"));

  public StudyValues(StudyResult result) {
    study = result.study();
    files = result.provenance().files();
    textKeys.addAll(result.provenance().textKeys());
  }

  /** A sentence that names the overridden bindings, or nothing if there are none. */
  public static String overrides(StudyResult result) {
    List<String> names = result.provenance().overriddenBindings();
    return names.isEmpty()
        ? ""
        : "Made with overridden bindings, so the study alone may not repeat it: "
            + String.join(", ", names)
            + ".";
  }

  /** The folder that the study's relative paths start from. */
  Path directory() {
    return study.definition().baseDirectory().normalize();
  }

  /** The study, such that reading it back from {@link #directory} gives the same one. */
  public Object definition() {
    return convert(study.definition(), this::asTyped);
  }

  /** Swept parameters or an estimator's options, with 1/20 and 5% as the number 0.05. */
  public Map<String, Object> typed(Map<String, Node> values) {
    Map<String, Object> typed = new LinkedHashMap<>();
    values.forEach(
        (path, value) ->
            typed.put(path, convert(value, isText(path) ? Node::text : StudyValues::asValue)));
    return typed;
  }

  /**
   * The fields that say which point of a sweep a result is for. A case's labels also stand by
   * themselves.
   */
  Map<String, Object> point(Map<String, Node> parameters) {
    Map<String, Node> swept = study.definition().get("sweep").map(Node::entries).orElse(Map.of());
    Map<String, Object> typed = typed(parameters);
    Map<String, Object> fields =
        new LinkedHashMap<>(parameters.isEmpty() ? Map.of() : Map.of("parameters", typed));
    parameters.forEach(
        (key, label) -> {
          if (!swept.containsKey(key) && label.isScalar()) {
            typed.put(key, label.text());
            fields.put(key.replace('-', '_'), label.text());
          }
        });
    return fields;
  }

  /** A value on one line, as it might be typed in a study. */
  public static String text(Node value) {
    if (value.isList()) {
      return value.items().stream()
          .map(StudyValues::text)
          .collect(Collectors.joining(", ", "[", "]"));
    }
    return value.isScalar()
        ? (NEEDS_QUOTES.matcher(value.text()).find() ? Json.quote(value.text()) : value.text())
        : value.entries().entrySet().stream()
            .map(entry -> entry.getKey() + ": " + text(entry.getValue()))
            .collect(Collectors.joining(", ", "{", "}"));
  }

  private boolean isText(String path) {
    String key = path.substring(path.lastIndexOf('.') + 1).replaceFirst("\\[.*", "");
    return textKeys.stream().anyMatch(name -> Names.same(name, key));
  }

  private static Object convert(Node node, Function<Node, Object> scalar) {
    if (node.isScalar()) {
      return scalar.apply(node);
    }
    if (node.isList()) {
      return node.items().stream().map(item -> convert(item, scalar)).toList();
    }
    Map<String, Object> map = new LinkedHashMap<>();
    node.entries().forEach((key, value) -> map.put(key, convert(value, scalar)));
    return map;
  }

  private Object asTyped(Node scalar) {
    // A path given by --set starts from the working directory, and not from the study's.
    if (!scalar.baseDirectory().equals(study.definition().baseDirectory()) && namesInput(scalar)) {
      return scalar.asPath().toString();
    }
    String text = scalar.text();
    return PLAIN_NUMBER.matcher(text).matches() || List.of("true", "false").contains(text)
        ? new Json.Literal(text)
        : text;
  }

  private boolean namesInput(Node scalar) {
    try {
      return files.contains(scalar.asPath());
    } catch (InputException notAPath) {
      return false;
    }
  }

  private static Object asValue(Node scalar) {
    String text = scalar.text();
    if (Numbers.isNumber(text) && !LEADING_ZERO.matcher(text).matches()) {
      double number = Numbers.parseDouble(text);
      if (number == Math.rint(number) && Math.abs(number) < 0x1p63) {
        try {
          return Numbers.parseLong(text);
        } catch (InputException notWhole) {
          return number;
        }
      }
      return number;
    }
    return switch (text.toLowerCase(Locale.ROOT)) {
      case "true" -> true;
      case "false" -> false;
      default -> text;
    };
  }
}
