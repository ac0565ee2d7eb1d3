package org.seldom.framework.internal.checkpoint;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Catalog;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Numbers;
import org.seldom.input.Parameters;

/**
 * Says how two {@link StudyIdentity} trees differ. Values are saved as typed and judged here, so a
 * release may learn new spellings without orphaning a checkpoint.
 */
public final class StudyDifferences {
  /** How a key's value is read, and so which edits leave it the same. */
  private enum Reading {
    /** Names and numbers in any spelling; maps in any order. */
    LOOSE,
    TEXT,
    TARGET,
    /** The problem reads it itself, so the order of a map may number its components. */
    OWN
  }

  private final List<String> found = new ArrayList<>();
  private final Map<?, ?> files;
  private final List<Parameters.Key> problemKeys = new ArrayList<>();

  private StudyDifferences(Map<?, ?> now, Catalog catalog) {
    files = part(now, "files");
    String type = String.valueOf(part(part(now, "keys"), "problem").get("type"));
    catalog
        .problems()
        .forEach(
            (name, keys) -> {
              if (Names.same(name, type)) {
                problemKeys.addAll(Parameters.describe(keys).keys());
              }
            });
  }

  public static List<String> between(Map<?, ?> saved, Map<?, ?> now, Catalog catalog) {
    StudyDifferences differences = new StudyDifferences(now, catalog);
    differences.compare("", part(saved, "keys"), part(now, "keys"));
    Set<String> found = new LinkedHashSet<>(differences.found);
    if (found.isEmpty()) {
      missing(part(saved, "files"), part(now, "files"))
          .forEach(name -> found.add(changedFile(name)));
      missing(part(now, "files"), part(saved, "files"))
          .forEach(name -> found.add(changedFile(name)));
      missing(part(saved, "plug-ins"), part(now, "plug-ins"))
          .forEach(name -> found.add("the plug-in " + name + " has changed, or is not given"));
    }
    for (Object type : keysOfBoth(part(saved, "bindings"), part(now, "bindings"))) {
      if (!Objects.equals(part(saved, "bindings").get(type), part(now, "bindings").get(type))) {
        found.add("another " + type + " is bound");
      }
    }
    return List.copyOf(found);
  }

  /** The map under a key, or an empty one. */
  public static Map<?, ?> part(Map<?, ?> tree, String key) {
    return tree.get(key) instanceof Map<?, ?> map ? map : Map.of();
  }

  private static List<Object> missing(Map<?, ?> digests, Map<?, ?> among) {
    return digests.entrySet().stream()
        .filter(entry -> !among.containsKey(entry.getKey()))
        .<Object>map(Map.Entry::getValue)
        .toList();
  }

  private void compare(String path, @Nullable Object was, @Nullable Object is) {
    if (Objects.equals(was, is) && is instanceof String) {
      return;
    }
    if (was instanceof Map<?, ?> before && is instanceof Map<?, ?> after) {
      for (Object key : keysOfBoth(before, after)) {
        compare((path.isEmpty() ? "" : path + ".") + key, before.get(key), after.get(key));
      }
      if (before.keySet().equals(after.keySet())
          && !List.copyOf(before.keySet()).equals(List.copyOf(after.keySet()))
          && orderMatters(path, after)) {
        found.add(path + " is in another order, which can change the runs");
      }
    } else if (was instanceof List<?> before
        && is instanceof List<?> after
        && before.size() == after.size()) {
      for (int i = 0; i < after.size(); i++) {
        if (!(after.get(i) instanceof String text && text.equals(before.get(i)))) {
          compare(path + "[" + (i + 1) + "]", before.get(i), after.get(i));
        }
      }
    } else if (isFile(was) && isFile(is)) {
      found.add(changedFile(files.get(String.valueOf(is).substring(StudyIdentity.FILE.length()))));
    } else if (!(was instanceof String before
        && is instanceof String after
        && same(path, before, after))) {
      found.add(path + " was " + show(was) + " and is now " + show(is));
    }
  }

  private boolean orderMatters(String path, Map<?, ?> map) {
    if (!path.equals("sweep")) {
      return reading(path) == Reading.OWN && !map.containsKey("file");
    }
    // Where one swept key lies inside another, the later one wins.
    List<String> keys = map.keySet().stream().map(key -> StudyIdentity.fold("" + key)).toList();
    return keys.stream()
        .anyMatch(
            outer ->
                keys.stream()
                    .anyMatch(key -> key.startsWith(outer + ".") || key.startsWith(outer + "[")));
  }

  private boolean same(String path, String was, String is) {
    return switch (reading(path)) {
      case TEXT -> false;
      case TARGET -> was.replace(" ", "").equals(is.replace(" ", ""));
      case LOOSE -> Names.same(was, is) || sameNumber(was, is);
      // In a list it may be a name, and the name 1.10 is not 1.1.
      case OWN -> !path.endsWith("]") && sameNumber(was, is);
    };
  }

  private static boolean sameNumber(String was, String is) {
    try {
      return Numbers.parseFraction(was).equals(Numbers.parseFraction(is));
    } catch (InputException notNumbers) {
      return false;
    }
  }

  private Reading reading(String path) {
    String[] steps =
        StudyIdentity.fold(path)
            .replaceFirst("^sweep\\.", "")
            .replaceAll("\\[\\d+]", "")
            .split("\\.", -1);
    if (steps[0].equals("target")) {
      return Reading.TARGET;
    }
    if (steps[steps.length - 1].equals("column")) {
      return Reading.TEXT;
    }
    if (!steps[0].equals("problem")
        || steps.length == 1
        || List.of("type", "weights").contains(steps[1])) {
      return Reading.LOOSE;
    }
    List<Parameters.Key> keys = problemKeys;
    for (int i = 1; i < steps.length; i++) {
      String step = steps[i];
      Parameters.Key key =
          keys.stream().filter(known -> Names.same(known.name(), step)).findAny().orElse(null);
      if (key == null || key.kind() != Parameters.Kind.RECORD) {
        return switch (key == null ? Parameters.Kind.ANY : key.kind()) {
          case TEXT, TEXTS, PATH, PATHS -> Reading.TEXT;
          case ANY -> Reading.OWN;
          default -> Reading.LOOSE;
        };
      }
      keys = key.keys();
    }
    return Reading.LOOSE;
  }

  private static Set<Object> keysOfBoth(Map<?, ?> one, Map<?, ?> other) {
    Set<Object> keys = new LinkedHashSet<>(one.keySet());
    keys.addAll(other.keySet());
    return keys;
  }

  private static boolean isFile(@Nullable Object value) {
    return value instanceof String text && text.startsWith(StudyIdentity.FILE);
  }

  private static String changedFile(@Nullable Object name) {
    return "the input file " + name + " has changed";
  }

  private static String show(@Nullable Object value) {
    if (value instanceof List<?> list && list.size() > 6) {
      return "a list of " + list.size();
    }
    return value == null ? "absent" : isFile(value) ? "a file" : Names.quote(value.toString());
  }
}
