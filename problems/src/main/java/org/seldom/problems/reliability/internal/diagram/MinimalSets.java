package org.seldom.problems.reliability.internal.diagram;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeSet;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.circuit.CircuitBuilder;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.collections.OverBudgetException;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.samplers.Budget;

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
    return sift(function, mostSteps, input -> 0, Double.POSITIVE_INFINITY);
  }

  /**
   * The same for a monotone function, if it has at most so many sets.
   *
   * @param ways the number of sets that each input stands for
   */
  public static Optional<MinimalSets> ifAtMost(
      double most, Diagram function, double[] ways, long mostSteps) {
    return sift(function, mostSteps, input -> ways[input], most);
  }

  /** Fixing inputs never adds a minimal set, so the first node with too many ends the search. */
  private static Optional<MinimalSets> sift(
      Diagram function, long mostSteps, IntToDoubleFunction ways, double most) {
    Sieve sieve = new Sieve(function.nodes, mostSteps);
    int[] order = function.order();
    double[] counts = {0, 1};
    int counted = 2;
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
        for (; counted < sieve.sets.size() && most < Double.POSITIVE_INFINITY; counted++) {
          counts = counted < counts.length ? counts : Arrays.copyOf(counts, 2 * counted);
          counts[counted] =
              counts[sieve.sets.low(counted)]
                  + ways.applyAsDouble(order[sieve.sets.level(counted)])
                      * counts[sieve.sets.high(counted)];
          if (counts[counted] > most) {
            return Optional.empty();
          }
        }
      }
    } catch (OverBudgetException e) {
      return Optional.empty();
    }
    return Optional.of(new MinimalSets(function.sibling(sieve.sets, sets[function.root])));
  }

  /**
   * The sets of a circuit. With negations they are the least sets of failures that bring the system
   * down while all else works.
   */
  public static Optional<MinimalSets> of(Circuit circuit, Diagrams diagrams, Budget budget) {
    long mostSteps = (long) (budget.left() / Diagrams.STEP_COST);
    Optional<MinimalSets> sets =
        diagrams.within(mostSteps, budget).flatMap(made -> of(made, mostSteps));
    if (circuit.isCoherent() || sets.isEmpty()) {
      return sets;
    }
    // Some of these may contain others, which their union's own sets do not.
    Circuit union = sets.get().union(circuit.inputs());
    return new DiagramBuilder(
            union, Chances.of(new double[union.inputs()]), sets.get().family.order(), 0)
        .advance(mostSteps, budget)
        .flatMap(made -> of(made, mostSteps));
  }

  private Circuit union(int inputs) {
    CircuitBuilder builder = new CircuitBuilder();
    int[] formulas = new int[family.nodes.size()];
    formulas[0] = CircuitBuilder.FALSE;
    formulas[1] = CircuitBuilder.TRUE;
    for (int node = 2; node < formulas.length; node++) {
      formulas[node] =
          builder.or(
              formulas[family.nodes.low(node)],
              builder.and(builder.input(family.input(node)), formulas[family.nodes.high(node)]));
    }
    return builder.build(formulas[family.root], inputs);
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

  /** How many sets have each size, from 0 to the largest. */
  public double[] countsBySize() {
    DoubleStream.Builder counts = DoubleStream.builder();
    double[] smaller = new double[family.nodes.size()];
    for (int size = 0; ; size++) {
      double[] ofSize = new double[smaller.length];
      ofSize[1] = size == 0 ? 1 : 0;
      boolean some = size == 0;
      for (int node = 2; node < ofSize.length; node++) {
        ofSize[node] = ofSize[family.nodes.low(node)] + smaller[family.nodes.high(node)];
        some |= ofSize[node] > 0;
      }
      if (!some) {
        return counts.build().toArray();
      }
      counts.add(ofSize[family.root]);
      smaller = ofSize;
    }
  }

  /**
   * The likeliest sets, in order. Each is the best one below a turn that an earlier one did not
   * take.
   */
  public List<int[]> likeliest(Chances chances, int count) {
    record Turn(double log, int node, int[] taken, int order) {}
    // A set that cannot fail still ranks above no set at all.
    double[] logs =
        Arrays.stream(chances.toArray()).map(p -> Math.max(-1e4, StrictMath.log(p))).toArray();
    double[] best = new double[family.nodes.size()];
    best[0] = Double.NEGATIVE_INFINITY;
    for (int node = 2; node < best.length; node++) {
      best[node] =
          Math.max(
              best[family.nodes.low(node)],
              logs[family.input(node)] + best[family.nodes.high(node)]);
    }
    TreeSet<Turn> turns =
        new TreeSet<>(
            Comparator.<Turn>comparingDouble(turn -> -turn.log - best[turn.node])
                .thenComparingInt(Turn::order));
    if (family.root != 0) {
      turns.add(new Turn(0, family.root, new int[0], 0));
    }
    List<int[]> sets = new ArrayList<>();
    for (int order = 1; sets.size() < count && !turns.isEmpty(); ) {
      Turn turn = Objects.requireNonNull(turns.pollFirst());
      while (turn.node > 1) {
        int input = family.input(turn.node);
        int[] more = Arrays.copyOf(turn.taken, turn.taken.length + 1);
        more[turn.taken.length] = input;
        Turn high = new Turn(turn.log + logs[input], family.nodes.high(turn.node), more, order++);
        Turn low = new Turn(turn.log, family.nodes.low(turn.node), turn.taken, order++);
        boolean up = logs[input] + best[high.node] >= best[low.node];
        if (low.node != 0) {
          turns.add(up ? low : high);
        }
        if (turns.size() > count) {
          turns.pollLast();
        }
        turn = up ? high : low;
      }
      sets.add(IntList.distinct(turn.taken));
    }
    return sets;
  }

  public int[][] list() {
    return ordered(unordered());
  }

  /** Sorts each set, and puts the smaller first, and those of one size in dictionary order. */
  public static int[][] ordered(List<int[]> sets) {
    sets.forEach(Arrays::sort);
    int[][] ordered = sets.toArray(new int[0][]);
    Arrays.sort(
        ordered, (a, b) -> a.length != b.length ? a.length - b.length : Arrays.compare(a, b));
    return ordered;
  }

  public List<int[]> unordered() {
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
        sets.add(set);
      }
      node = path.isEmpty() ? 0 : family.nodes.low(path.removeLast());
    }
    return sets;
  }

  /** Removes from families the sets that make a function true. */
  private static final class Sieve {
    private static final int EXPAND = 0;
    private static final int JOIN = 1;

    final NodeTable sets = new NodeTable();
    private final NodeTable function;
    private final IntList tasks = new IntList();
    private final IntList results = new IntList();

    private final PairCache cache = new PairCache();

    /** For each node of the function, its value when no input is 1. */
    private final int[] atZero;

    private long stepsLeft;

    Sieve(NodeTable function, long mostSteps) {
      this.function = function;
      stepsLeft = mostSteps;
      atZero = new int[function.size()];
      Arrays.setAll(atZero, node -> node <= 1 ? node : atZero[function.low(node)]);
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
          cache.put(rest, node, result);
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
      int known = cache.get(family, node);
      if (known != PairCache.MISSING) {
        results.add(known);
        return;
      }
      stepsLeft--;
      boolean split = function.level(node) == sets.level(family);
      push(family, node, JOIN);
      push(sets.high(family), split ? function.high(node) : node, EXPAND);
      push(sets.low(family), split ? function.low(node) : node, EXPAND);
    }

    private void push(int family, int test, int task) {
      tasks.add(family);
      tasks.add(test);
      tasks.add(task);
    }
  }
}
