package org.seldom.problems.reliability.internal.cutsetfiles;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Events;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Place;
import org.seldom.input.Warnings;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.cutsets.CutSets;
import org.seldom.problems.reliability.internal.files.ComponentTable;
import org.seldom.samplers.internal.Bits;

/** Collects cut sets by the names of their components, as they are read. */
final class CutSetList {
  /** Steps through the index after which the search for redundant sets is given up. */
  private static final long MOST_STEPS = 100_000_000;

  private final Map<String, Integer> numbers = new LinkedHashMap<>();
  private final boolean closed;
  private final List<int[]> sets = new ArrayList<>();
  private final List<Place> places = new ArrayList<>();
  private int entries;
  private int setsWithRepeats;
  private String firstRepeat = "";

  /** For sets of the given components or, for null, of any. */
  CutSetList(@Nullable Collection<String> components) {
    closed = components != null;
    if (components != null) {
      components.forEach(name -> numbers.put(name, numbers.size()));
    }
  }

  /** Whether the components were given beforehand. */
  boolean isClosed() {
    return closed;
  }

  boolean knows(String name) {
    return numbers.containsKey(name);
  }

  List<String> names() {
    return List.copyOf(numbers.keySet());
  }

  void add(List<String> names, Place place) {
    entries += names.size();
    if (sets.size() == CutSets.MOST_SETS) {
      throw InputException.at(place, Limits.exceeded("cut sets", CutSets.MOST_SETS));
    }
    if (entries > CutSets.MOST_ENTRIES) {
      throw InputException.at(
          place, Limits.exceeded("names in all the cut sets", CutSets.MOST_ENTRIES));
    }
    int[] members = new int[names.size()];
    Arrays.setAll(members, i -> number(names.get(i), place));
    if (IntList.distinct(members).length < members.length) {
      if (setsWithRepeats++ == 0) {
        Set<String> seen = new HashSet<>();
        String repeated = names.stream().filter(name -> !seen.add(name)).findFirst().orElseThrow();
        firstRepeat =
            place.describe(
                "the component "
                    + Names.quote(repeated)
                    + " is repeated in this cut set, and counts once");
      }
      members = Arrays.stream(members).distinct().toArray();
    }
    sets.add(members);
    places.add(place);
  }

  private int number(String name, Place place) {
    Integer number = numbers.get(name);
    if (number != null) {
      return number;
    }
    if (closed) {
      throw InputException.at(place, Names.unknown("component", name, numbers.keySet()));
    }
    if (numbers.size() == ComponentTable.MOST_COMPONENTS) {
      throw InputException.at(place, Limits.exceeded("components", ComponentTable.MOST_COMPONENTS));
    }
    numbers.put(name, numbers.size());
    return numbers.size() - 1;
  }

  /** The sets, after a warning if some are repeated or not minimal. */
  CutSets finish(Warnings warnings) {
    CutSets all = new CutSets(sets.toArray(int[][]::new), numbers.size());
    if (setsWithRepeats > 0) {
      warnings.add(firstRepeat + moreLikeIt(setsWithRepeats - 1));
    }
    warnOfRedundantSets(all, warnings);
    if (!closed) {
      warnOfLikeNames(warnings);
    }
    return all;
  }

  /** With no table of components to check against, a slip of the shift key would go unseen. */
  private void warnOfLikeNames(Warnings warnings) {
    Map<String, String> folded = new HashMap<>();
    for (String name : numbers.keySet()) {
      String other = folded.putIfAbsent(name.toLowerCase(Locale.ROOT), name);
      if (other != null) {
        warnings.add(
            Names.quote(other)
                + " and "
                + Names.quote(name)
                + " differ only in letter case, and count as two components");
        return;
      }
    }
  }

  /** Fails each set's components in turn, and asks the index which other sets fail with them. */
  private void warnOfRedundantSets(CutSets all, Warnings warnings) {
    long[] failed = Bits.empty(all.components());
    int[] stack = all.index().newStack();
    Events inside = Events.listing();
    Map<String, String> firstOfKind = new TreeMap<>();
    Map<String, Integer> counts = new HashMap<>();
    long steps = 0;
    for (int set = 0; set < all.count(); set++) {
      if (steps > MOST_STEPS) {
        warnings.add(
            String.format(
                Locale.ROOT,
                "only the first %,d cut sets were checked for being minimal; all count as listed",
                set));
        break;
      }
      steps += all.findInside(set, failed, stack, inside);
      int other = all.makingRedundant(set, inside);
      if (other >= 0) {
        boolean smaller = all.members(other).length < all.members(set).length;
        String kind = smaller ? "is not minimal: it contains" : "is repeated: it equals";
        if (counts.merge(kind, 1, Integer::sum) == 1) {
          firstOfKind.put(
              kind,
              places
                  .get(set)
                  .describe(
                      "the cut set "
                          + all.describe(set, names())
                          + " "
                          + kind
                          + " set "
                          + (other + 1)
                          + ", "
                          + all.describe(other, names())));
        }
      }
    }
    firstOfKind.forEach(
        (kind, first) -> {
          int more = counts.getOrDefault(kind, 1) - 1;
          warnings.add(
              first
                  + moreLikeIt(more)
                  + "; sets count as listed, which changes W but not whether W > 0");
        });
  }

  private static String moreLikeIt(int more) {
    return more == 0 ? "" : String.format(Locale.ROOT, " (and %,d more like it)", more);
  }
}
