package org.seldom.problems.reliability.internal.diagram;

import java.util.Arrays;
import java.util.Comparator;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.collections.OverBudgetException;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.samplers.Budget;

/**
 * Turns a circuit into a decision diagram, gate by gate, within counted work.
 *
 * <p>With a tolerance above 0, a branch that seems to add less than that to the top's probability
 * is not worked out but rounded up. As gates are monotone, the diagram is then true wherever the
 * circuit is, and in some other states too.
 */
public final class DiagramBuilder {
  /** Nominal nanoseconds for one pair of nodes, where branches are weighed. */
  public static final double STEP_COST = 250;

  /** With these, building stays within about 200 MB. An exact diagram may take twice that. */
  private static final int MOST_NODES = 1 << 22;

  private static final int MOST_PAIRS = 1_000_000;

  /** The largest tolerance of any gate, however little it seems to matter. */
  private static final double LOOSEST = 1e-2;

  private final Circuit circuit;
  private final Chances chances;
  private final double tolerance;
  private final StepCounter counter;
  private final int[] inputAtLevel;
  private final PairQueue pairs;

  /** For each pair taken: itself, its level, and what its low and high branches lead to. */
  private final IntList expanded = new IntList();

  private NodeTable table = new NodeTable();
  private double[] masses = {0, 1};
  private int[] results = {};
  private double gateTolerance;
  private @Nullable DepthFirst depthFirst;

  /** The diagram of each node that a later gate needs, and the number of those gates. */
  private final int[] roots;

  private final int[] uses;
  private final double[] influence;
  private int gate;
  private int sweepAt = MOST_NODES / 4;
  private boolean outOfMemory;
  private boolean rounded;

  public DiagramBuilder(Circuit circuit, Chances chances, InputOrder order, double tolerance) {
    this(circuit, chances, order.of(circuit), tolerance);
  }

  DiagramBuilder(Circuit circuit, Chances chances, int[] inputAtLevel, double tolerance) {
    this.circuit = circuit;
    this.chances = chances;
    this.tolerance = tolerance;
    this.inputAtLevel = inputAtLevel;
    boolean spacious = tolerance == 0 && Runtime.getRuntime().maxMemory() > 900_000_000;
    counter = new StepCounter(spacious ? 2 * MOST_NODES : MOST_NODES);
    pairs = new PairQueue(inputAtLevel.length);
    roots = new int[circuit.nodes()];
    for (int level = 0; level < inputAtLevel.length; level++) {
      roots[inputAtLevel[level]] = node(level, 0, 1);
      if (!circuit.isCoherent()) {
        roots[circuit.inputs() + inputAtLevel[level]] = node(level, 1, 0);
      }
    }
    uses = Arrays.stream(circuit.parents()).mapToInt(gates -> gates.length).toArray();
    influence = tolerance > 0 ? Influence.of(circuit, chances) : new double[roots.length];
    gate = circuit.firstGate();
  }

  /** The work done so far, in pairs of nodes. */
  public long steps() {
    return counter.steps();
  }

  /** Whether rounding up may have added to the probability. */
  public boolean hasRounded() {
    return rounded;
  }

  int gatesDone() {
    return gate - circuit.firstGate();
  }

  boolean isOutOfMemory() {
    return outOfMemory;
  }

  /** Goes on building, up to so many steps in all, and gives the diagram if that finishes it. */
  public Optional<Diagram> advance(long mostSteps, Budget budget) {
    counter.allow(mostSteps, budget);
    boolean swept = false;
    while (gate < roots.length && !outOfMemory) {
      try {
        addGate();
        swept = false;
      } catch (OverBudgetException e) {
        if (!counter.isFull(table)) {
          return Optional.empty();
        }
        outOfMemory = swept;
        swept = true;
      }
      if (!outOfMemory && (swept || table.size() > sweepAt)) {
        sweep();
        sweepAt = table.size() * 3 / 2 + MOST_NODES / 4;
        outOfMemory = swept && !counter.isRoomy(table);
      }
    }
    return outOfMemory
        ? Optional.empty()
        : Optional.of(new Diagram(table, roots[circuit.top()], inputAtLevel));
  }

  private void addGate() throws OverBudgetException {
    int[] arguments = circuit.arguments(gate);
    // The root hedges the guess, since gates that share inputs tend to fail together.
    gateTolerance = Math.min(LOOSEST, tolerance / Math.sqrt(influence[gate] + Double.MIN_NORMAL));
    roots[gate] =
        atLeast(circuit.need(gate), Arrays.stream(arguments).map(node -> roots[node]).toArray());
    for (int argument : arguments) {
      roots[argument] = --uses[argument] == 0 ? 0 : roots[argument];
    }
    gate++;
  }

  /** Drops the nodes that no gate still needs. */
  private void sweep() {
    depthFirst = null;
    table = table.retain(roots, true);
    for (int node = 2; node < table.size(); node++) {
      weigh(node);
    }
  }

  private int atLeast(int need, int[] arguments) throws OverBudgetException {
    // Deepest first, so that an argument above all the others costs only its own size.
    int[] sorted =
        Arrays.stream(arguments)
            .boxed()
            .sorted(Comparator.comparingInt(node -> -table.level(node)))
            .mapToInt(node -> node)
            .toArray();
    int[] reached = new int[need + 1];
    reached[0] = 1;
    for (int i = 0; i < sorted.length; i++) {
      int least = Math.max(1, need - (sorted.length - 1 - i));
      for (int count = Math.min(need, i + 1); count >= least; count--) {
        reached[count] =
            combine(false, reached[count], combine(true, sorted[i], reached[count - 1]));
      }
    }
    return reached[need];
  }

  private int combine(boolean and, int left, int right) throws OverBudgetException {
    if (tolerance == 0 && inputAtLevel.length <= DepthFirst.MOST_LEVELS) {
      depthFirst = depthFirst == null ? new DepthFirst(table, counter) : depthFirst;
      return depthFirst.combine(and, left, right);
    }
    // Breadth first, a pair's chance of being reached is known before it is expanded.
    pairs.reset(Math.min(table.level(left), table.level(right)));
    expanded.clear();
    int answer = request(and, left, right, 1);
    while (!pairs.isEmpty()) {
      counter.step(table);
      if (pairs.size() > MOST_PAIRS) {
        outOfMemory = true;
        throw new OverBudgetException();
      }
      expand(and, pairs.take());
    }
    if (results.length <= pairs.size()) {
      results = new int[2 * pairs.size() + 1];
    }
    for (int at = expanded.size() - 4; at >= 0; at -= 4) {
      results[expanded.get(at)] =
          node(expanded.get(at + 1), resolve(expanded.get(at + 2)), resolve(expanded.get(at + 3)));
    }
    return resolve(answer);
  }

  private void expand(boolean and, int pair) {
    int left = pairs.left(pair);
    int right = pairs.right(pair);
    int level = pairs.level();
    double reach = pairs.reach(pair);
    expanded.add(pair);
    expanded.add(level);
    if (tolerance > 0) {
      int roundedUp = !and ? 1 : masses[left] < masses[right] ? left : right;
      if (reach * masses[roundedUp] < gateTolerance) {
        rounded |= reach * masses[roundedUp] > 0;
        expanded.add(roundedUp);
        expanded.add(roundedUp);
        return;
      }
    }
    boolean splitLeft = table.level(left) == level;
    boolean splitRight = table.level(right) == level;
    int input = inputAtLevel[level];
    expanded.add(
        request(
            and,
            splitLeft ? table.low(left) : left,
            splitRight ? table.low(right) : right,
            reach * chances.works(input)));
    expanded.add(
        request(
            and,
            splitLeft ? table.high(left) : left,
            splitRight ? table.high(right) : right,
            reach * chances.fails(input)));
  }

  /** The node for two nodes' AND or OR if that is plain, or else ~pair. */
  private int request(boolean and, int one, int other, double reach) {
    int left = Math.min(one, other);
    int right = Math.max(one, other);
    if (left <= 1 || left == right) {
      return left == (and ? 0 : 1) ? left : right;
    }
    return ~pairs.offer(left, right, Math.min(table.level(left), table.level(right)), reach);
  }

  private int resolve(int request) {
    return request >= 0 ? request : results[~request];
  }

  private int node(int level, int low, int high) {
    if (low == high) {
      return low;
    }
    int node = table.node(level, low, high);
    if (node == table.size() - 1) {
      weigh(node);
    }
    return node;
  }

  private void weigh(int node) {
    if (tolerance > 0) {
      if (node == masses.length) {
        masses = Arrays.copyOf(masses, 2 * node);
      }
      masses[node] =
          chances.mix(
              inputAtLevel[table.level(node)], masses[table.low(node)], masses[table.high(node)]);
    }
  }
}
