package org.seldom.problems.reliability.internal.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.collections.OverBudgetException;

/**
 * A circuit's minimal cut sets in a zero-suppressed decision diagram, where a set is the inputs at
 * which a path to 1 takes the high branch. See Rauzy, "New algorithms for fault trees analysis".
 *
 * <p>If the circuit has negations, it remains true that every failed state contains one of the
 * sets.
 */
public final class MinimalSets {
  private final Diagram family;

  private MinimalSets(Diagram family) {
    this.family = family;
  }

  /** The sets of a diagram, if they can be found in so many steps. */
  public static Optional<MinimalSets> of(Diagram function, long mostSteps) {
    Sieve sieve = new Sieve(function.nodes, mostSteps);
    int[] sets = new int[function.nodes.size()];
    sets[1] = 1;
    try {
      for (int node = 2; node < sets.length; node++) {
        int low = function.nodes.low(node);
        sets[node] =
            sieve.node(
                function.nodes.level(node),
                sets[low],
                sieve.without(sets[function.nodes.high(node)], low));
      }
    } catch (OverBudgetException e) {
      return Optional.empty();
    }
    return Optional.of(new MinimalSets(function.sibling(sieve.sets, sets[function.root])));
  }

  public Diagram family() {
    return family;
  }

  /** For each node, the sum over its sets of the product of their members' weights. */
  public double[] totals(IntToDoubleFunction weight) {
    double[] totals = new double[family.nodes.size()];
    totals[1] = 1;
    for (int node = 2; node < totals.length; node++) {
      totals[node] =
          totals[family.nodes.low(node)]
              + weight.applyAsDouble(family.input(node)) * totals[family.nodes.high(node)];
    }
    return totals;
  }

  public double count() {
    return totals(input -> 1)[family.root];
  }

  /** The sum of the sets' sizes. */
  public double entries() {
    double[] counts = totals(input -> 1);
    double[] entries = new double[counts.length];
    for (int node = 2; node < entries.length; node++) {
      int high = family.nodes.high(node);
      entries[node] = entries[family.nodes.low(node)] + entries[high] + counts[high];
    }
    return entries[family.root];
  }

  /** All the sets, each ascending; the smaller first, and those of one size in dictionary order. */
  public int[][] list() {
    List<int[]> sets = new ArrayList<>();
    IntList path = new IntList();
    for (int node = family.root; node != 0 || !path.isEmpty(); ) {
      if (node > 1) {
        path.add(node);
        node = family.nodes.high(node);
        continue;
      }
      if (node == 1) {
        int[] set = new int[path.size()];
        Arrays.setAll(set, i -> family.input(path.get(i)));
        Arrays.sort(set);
        sets.add(set);
      }
      node = path.isEmpty() ? 0 : family.nodes.low(path.removeLast());
    }
    sets.sort((a, b) -> a.length != b.length ? a.length - b.length : Arrays.compare(a, b));
    return sets.toArray(int[][]::new);
  }

  /** Removes from families the sets that make a function true. */
  private static final class Sieve {
    private static final int EXPAND = 0;
    private static final int JOIN = 1;

    final NodeTable sets = new NodeTable();
    private final NodeTable function;
    private final IntList tasks = new IntList();
    private final IntList results = new IntList();

    /** Family, function and result; a later entry overwrites an earlier one. */
    private final int[] cache;

    /** For each node of the function, its value when no input is 1. */
    private final int[] atZero;

    private long stepsLeft;

    Sieve(NodeTable function, long mostSteps) {
      this.function = function;
      stepsLeft = mostSteps;
      atZero = new int[function.size()];
      Arrays.setAll(atZero, node -> node <= 1 ? node : atZero[function.low(node)]);
      cache = new int[3 * Math.min(1 << 20, 16 * Integer.highestOneBit(function.size()))];
    }

    int node(int level, int low, int high) {
      return high == 0 ? low : sets.node(level, low, high);
    }

    int without(int family, int test) throws OverBudgetException {
      push(family, test, EXPAND);
      while (!tasks.isEmpty()) {
        boolean join = tasks.removeLast() == JOIN;
        int node = tasks.removeLast();
        int rest = tasks.removeLast();
        if (join) {
          int high = results.removeLast();
          int result = node(sets.level(rest), results.removeLast(), high);
          int slot = slot(rest, node);
          cache[slot] = rest;
          cache[slot + 1] = node;
          cache[slot + 2] = result;
          results.add(result);
        } else {
          expand(rest, node);
        }
      }
      return results.removeLast();
    }

    private void expand(int family, int test) throws OverBudgetException {
      int node = family == 1 ? atZero[test] : test;
      // A skip is a plain look-up, and many cost as much as one step.
      int skips = 0;
      for (; family != 0 && function.level(node) < sets.level(family); skips++) {
        node = function.low(node);
      }
      stepsLeft -= skips / 16;
      if (stepsLeft < 0) {
        throw new OverBudgetException();
      }
      if (family == 0 || node <= 1) {
        results.add(node == 1 ? 0 : family);
        return;
      }
      int slot = slot(family, node);
      if (cache[slot] == family && cache[slot + 1] == node) {
        results.add(cache[slot + 2]);
        return;
      }
      stepsLeft--;
      boolean split = function.level(node) == sets.level(family);
      push(family, node, JOIN);
      push(sets.high(family), split ? function.high(node) : node, EXPAND);
      push(sets.low(family), split ? function.low(node) : node, EXPAND);
    }

    private int slot(int family, int test) {
      return 3 * (IntList.hash(family, test) & (cache.length / 3 - 1));
    }

    private void push(int family, int test, int task) {
      tasks.add(family);
      tasks.add(test);
      tasks.add(task);
    }
  }
}
