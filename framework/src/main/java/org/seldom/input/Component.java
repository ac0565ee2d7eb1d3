package org.seldom.input;

import java.lang.reflect.AnnotatedArrayType;
import java.lang.reflect.AnnotatedType;
import java.lang.reflect.Array;
import java.lang.reflect.ParameterizedType;
import java.lang.reflect.RecordComponent;
import java.math.BigInteger;
import java.nio.file.Path;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.commons.math3.fraction.BigFraction;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Parameters.Kind;
import org.seldom.input.internal.OpenedFiles;

/** One component of a parameter record: its key, and how its value is read and checked. */
final class Component {
  private static final Map<Class<?>, Kind> KINDS =
      Map.ofEntries(
          Map.entry(int.class, Kind.INTEGER),
          Map.entry(Integer.class, Kind.INTEGER),
          Map.entry(long.class, Kind.INTEGER),
          Map.entry(Long.class, Kind.INTEGER),
          Map.entry(BigInteger.class, Kind.INTEGER),
          Map.entry(double.class, Kind.NUMBER),
          Map.entry(Double.class, Kind.NUMBER),
          Map.entry(BigFraction.class, Kind.NUMBER),
          Map.entry(boolean.class, Kind.BOOLEAN),
          Map.entry(Boolean.class, Kind.BOOLEAN),
          Map.entry(String.class, Kind.TEXT),
          Map.entry(Path.class, Kind.PATH),
          Map.entry(Duration.class, Kind.DURATION),
          Map.entry(int[].class, Kind.INTEGERS),
          Map.entry(long[].class, Kind.INTEGERS),
          Map.entry(double[].class, Kind.NUMBERS),
          Map.entry(BigFraction[].class, Kind.NUMBERS),
          Map.entry(Chance[].class, Kind.NUMBERS),
          Map.entry(double[][].class, Kind.MATRIX),
          Map.entry(Node.class, Kind.ANY));

  private final Class<?> type;
  private final boolean probability;
  private final Parameters.Key key;

  Component(RecordComponent component) {
    type = component.getType();
    probability = component.isAnnotationPresent(Probability.class);
    Doc doc = component.getAnnotation(Doc.class);
    Default fallback = component.getAnnotation(Default.class);
    AtLeast least = component.getAnnotation(AtLeast.class);
    AtMost most = component.getAnnotation(AtMost.class);
    key =
        new Parameters.Key(
            Names.fold(component.getName().replaceAll("(?<=[a-z0-9])(?=[A-Z])", "-")),
            kind(component),
            doc == null ? "" : doc.value(),
            fallback == null ? null : fallback.value(),
            fallback == null && (type.isPrimitive() || !isNullable(component.getAnnotatedType())),
            least != null ? least.value() : probability ? 0 : Double.NEGATIVE_INFINITY,
            most != null ? most.value() : probability ? 1 : Double.POSITIVE_INFINITY,
            component.isAnnotationPresent(Positive.class),
            type.isEnum() ? List.copyOf(choices(type).keySet()) : List.of(),
            type.isRecord()
                ? Parameters.describe(type.asSubclass(Record.class)).keys()
                : List.of());
  }

  Parameters.Key key() {
    return key;
  }

  private static Kind kind(RecordComponent component) {
    Class<?> type = component.getType();
    Kind kind = type.isEnum() ? Kind.CHOICE : type.isRecord() ? Kind.RECORD : KINDS.get(type);
    if (type == List.class && component.getGenericType() instanceof ParameterizedType list) {
      Object item = list.getActualTypeArguments()[0];
      kind = item.equals(String.class) ? Kind.TEXTS : item.equals(Path.class) ? Kind.PATHS : null;
    }
    if (kind == null) {
      throw new IllegalArgumentException(
          component.getDeclaringRecord().getName()
              + "."
              + component.getName()
              + ": a parameter cannot be a "
              + component.getGenericType().getTypeName()
              + "; see Parameters.Kind");
    }
    return kind;
  }

  /** Accepts {@code @Nullable double[]} too, though that strictly marks the elements. */
  private static boolean isNullable(AnnotatedType type) {
    return type.isAnnotationPresent(Nullable.class)
        || (type instanceof AnnotatedArrayType array
            && isNullable(array.getAnnotatedGenericComponentType()));
  }

  private static Map<String, Object> choices(Class<?> type) {
    Map<String, Object> choices = new LinkedHashMap<>();
    for (Object constant : type.getEnumConstants()) {
      choices.put(Names.fold(((Enum<?>) constant).name()), constant);
    }
    return choices;
  }

  @Nullable Object read(Node map, Warnings warnings) {
    Optional<Node> given = map.get(key.name()).filter(node -> !meansAbsent(node));
    if (given.isPresent()) {
      return convert(given.get(), warnings);
    }
    if (key.required()) {
      throw map.error(
          "the key '"
              + key.name()
              + "' is missing ("
              + key.kind().label()
              + ")"
              + (key.doc().isEmpty() ? "" : ": " + key.doc()));
    }
    String fallback = key.defaultValue();
    if (fallback == null) {
      return null;
    }
    return fallback.isEmpty() && key.kind() == Kind.TEXT
        ? ""
        : convert(
            Node.parse(fallback, "the default of " + key.name(), map.baseDirectory()), warnings);
  }

  /** Programs that write JSON put null for an option they leave out. */
  private boolean meansAbsent(Node node) {
    return !key.required()
        && key.kind() != Kind.TEXT
        && key.kind() != Kind.TEXTS
        && node.isScalar()
        && node.text().matches("null|~");
  }

  private Object convert(Node node, Warnings warnings) {
    return switch (key.kind()) {
      case INTEGER, NUMBER -> number(node.cell(), type, warnings);
      case INTEGERS, NUMBERS -> numbers(NumberLists.cells(node, probability, warnings), warnings);
      case MATRIX -> NumberLists.toMatrix(NumberLists.rows(node, warnings), this::checked);
      case BOOLEAN -> node.asBoolean();
      case TEXT -> text(node);
      case TEXTS -> node.oneOrMore().stream().map(Component::text).toList();
      case CHOICE -> Names.lookUp(node, choices(type), key.name());
      case PATH -> OpenedFiles.handOver(node.asPath());
      case PATHS -> node.oneOrMore().stream().map(Node::asPath).map(OpenedFiles::handOver).toList();
      case DURATION -> duration(node);
      case RECORD -> Parameters.read(type.asSubclass(Record.class), node, warnings);
      case ANY -> node;
    };
  }

  private static String text(Node node) {
    if (node.text().isEmpty()) {
      throw node.expected("text");
    }
    return node.text();
  }

  private Duration duration(Node node) {
    Duration time = node.asDuration();
    requireInRange(time.toNanos() / 1e9, node.cell());
    return time;
  }

  private Object numbers(List<Cell> cells, Warnings warnings) {
    Object array = Array.newInstance(type.getComponentType(), cells.size());
    for (int i = 0; i < cells.size(); i++) {
      Array.set(array, i, number(cells.get(i), type.getComponentType(), warnings));
    }
    return array;
  }

  private Object number(Cell cell, Class<?> as, Warnings warnings) {
    double value = checked(cell);
    if (probability && value == 1 && as != Chance.class && cell.asChance().complement() > 0) {
      warnings.add(
          "'"
              + key.name()
              + "' has a value within 1e-16 of 1, which is taken as 1; an answer that hangs on the difference comes out as 0");
    }
    if (as == int.class || as == Integer.class) {
      return cell.asInt();
    }
    if (as == long.class || as == Long.class) {
      return cell.asLong();
    }
    if (as == BigInteger.class) {
      return cell.asWhole();
    }
    if (as == BigFraction.class) {
      return cell.asFraction();
    }
    return as == Chance.class ? cell.asChance() : value;
  }

  private double checked(Cell cell) {
    double value = probability ? cell.asProbability() : cell.asDouble();
    requireInRange(value, cell);
    return value;
  }

  private void requireInRange(double value, Cell cell) {
    if (key.positive() && value <= 0) {
      throw cell.error(Names.shorten(cell.text()) + " is not positive; use a number above 0");
    }
    if (value < key.minimum()) {
      throw cell.error(
          Names.shorten(cell.text())
              + " is too small; use at least "
              + Numbers.format(key.minimum()));
    }
    if (value > key.maximum()) {
      throw cell.error(
          Names.shorten(cell.text())
              + " is too large; use at most "
              + Numbers.format(key.maximum()));
    }
  }
}
