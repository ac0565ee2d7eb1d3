package org.seldom.problems.reliability.internal.cutsets;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Events;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.system.CutSetCensus;
import org.seldom.samplers.internal.Bits;

/** A list of cut sets with its two indexes, and what follows from the list alone. Immutable. */
public final class CutSets {
  /** The most sets in a list, and the most components in all its sets together. */
  public static final int MOST_SETS = 1_000_000;

  public static final int MOST_ENTRIES = 6_500_000;

  private final int[][] sets;
  private final int[][] setsOfComponent;
  private final CutSetIndex index;

  /** Takes over sets of distinct components, which are numbered from 0. */
  public CutSets(int[][] sets, int components) {
    this.sets = sets;
    setsOfComponent = IntList.invert(sets, components);
    index = new CutSetIndex(sets, setsOfComponent);
  }

  public int count() {
    return sets.length;
  }

  public int components() {
    return setsOfComponent.length;
  }

  /** A set's components; not to be changed. */
  public int[] members(int set) {
    return sets[set];
  }

  /** The sets that hold a component, ascending; not to be changed. */
  int[] holding(int component) {
    return setsOfComponent[component];
  }

  public CutSetIndex index() {
    return index;
  }

  /** A set as messages show it. */
  public String describe(int set, List<String> names) {
    return Arrays.stream(sets[set])
        .mapToObj(names::get)
        .collect(Collectors.joining(", ", "{", "}"));
  }

  double[] probabilities(Chances chances) {
    double[] probabilities = new double[sets.length];
    Arrays.fill(probabilities, 1);
    for (int set = 0; set < sets.length; set++) {
      for (int member : sets[set]) {
        // A product that underflows must not pass for an impossible event.
        double fails = chances.fails(member);
        probabilities[set] =
            Math.max(
                probabilities[set] > 0 && fails > 0 ? Double.MIN_VALUE : 0,
                probabilities[set] * fails);
      }
    }
    return probabilities;
  }

  /** Counts and ranks the sets that contain no other, nor equal an earlier one. */
  CutSetCensus census(List<String> names, Chances chances, int likeliest) {
    long[] failed = Bits.empty(components());
    int[] stack = index.newStack();
    Events inside = Events.listing();
    double[] bySize =
        new double[Arrays.stream(sets).mapToInt(set -> set.length).max().orElse(0) + 1];
    List<Integer> minimal = new ArrayList<>();
    for (int set = 0; set < sets.length; set++) {
      findInside(set, failed, stack, inside);
      if (makingRedundant(set, inside) < 0) {
        minimal.add(set);
        bySize[sets[set].length]++;
      }
    }
    double[] probabilities = probabilities(chances);
    return new CutSetCensus(
        names,
        chances,
        bySize,
        minimal.stream()
            .sorted(Comparator.comparingDouble(set -> -probabilities[set]))
            .limit(likeliest)
            .map(this::members)
            .toList());
  }

  /** Lists the sets that lie in one, by way of an empty bit set, and returns the steps taken. */
  public int findInside(int set, long[] scratch, int[] stack, Events inside) {
    for (int member : sets[set]) {
      Bits.set(scratch, member);
    }
    inside.clear();
    int steps = index.addFailed(scratch, stack, inside) + inside.size();
    for (int member : sets[set]) {
      Bits.clear(scratch, member);
    }
    return steps;
  }

  /** Among the sets inside one, a smaller one or an earlier copy; -1 if there is none. */
  public int makingRedundant(int set, Events inside) {
    for (int i = 0; i < inside.size(); i++) {
      int other = inside.get(i);
      if (sets[other].length < sets[set].length || other < set) {
        return other;
      }
    }
    return -1;
  }

  /** For each number of failed components, a bound from above on the failed sets. */
  int[] mostFailed() {
    int[] most = new int[components() + 1];
    for (int[] set : sets) {
      most[set.length]++;
    }
    Arrays.parallelPrefix(most, Integer::sum);
    // A failed set that is not empty is on the list of at least one failed component.
    int[] busiest = busiest();
    Arrays.setAll(most, failed -> Math.min(most[failed], most[0] + busiest[failed]));
    return most;
  }

  /** The same from below: a working component saves only the sets that hold it. */
  int[] fewestFailed() {
    int[] busiest = busiest();
    return IntStream.rangeClosed(0, components())
        .map(failed -> Math.max(0, count() - busiest[components() - failed]))
        .toArray();
  }

  /** For each k, the total length of the k longest lists of sets. */
  private int[] busiest() {
    int[] lengths = Arrays.stream(setsOfComponent).mapToInt(list -> list.length).sorted().toArray();
    int[] totals = new int[lengths.length + 1];
    for (int k = 1; k <= lengths.length; k++) {
      totals[k] = totals[k - 1] + lengths[lengths.length - k];
    }
    return totals;
  }
}
