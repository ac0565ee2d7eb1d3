package org.seldom.problems.reliability.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.seldom.problems.reliability.internal.components.Importances;
import org.seldom.problems.reliability.internal.diagram.Diagram;
import org.seldom.problems.reliability.internal.diagram.NodeTable;
import org.seldom.samplers.Budget;

/**
 * Solves a narrow network exactly. It decides the links one by one, and keeps the probability of
 * each way in which those so far can connect the nodes that have links to come. Both answers are
 * sums of positive terms.
 */
public final class Frontier {
  /** Nominal nanoseconds for taking one state over one link. */
  private static final double STATE_COST = 50;

  private static final int MOST_STATES_AT_ONCE = 1_000_000;

  /** A ranking keeps all states, at 16 bytes each. */
  private static final double MOST_STATES_KEPT = 5e6;

  /** The states before a link, and where each goes if the link fails and if it works. */
  @SuppressWarnings("ArrayRecordComponent") // Never compared.
  private record Layer(int component, double[] masses, int[] ifFails, int[] ifWorks) {}

  private final Network network;
  private final List<Layer> layers = new ArrayList<>();
  private double down;
  private double up;

  private Frontier(Network network) {
    this.network = network;
  }

  /** The probability that a network without parallel links is down, or up, if the budget allows. */
  public static OptionalDouble probability(Network network, boolean down, Budget budget) {
    Frontier frontier = new Frontier(network);
    return frontier.sweep(budget, false)
        ? OptionalDouble.of(Math.min(1, down ? frontier.down : frontier.up))
        : OptionalDouble.empty();
  }

  /** Its links' measures, if the states fit in memory. */
  public static Optional<Importances> importances(Network network, Budget budget) {
    Frontier frontier = new Frontier(network);
    return frontier.sweep(budget.part(MOST_STATES_KEPT * STATE_COST), true)
        ? Optional.of(frontier.sweepBack())
        : Optional.empty();
  }

  /** The decision diagram of any network's failure, if so many states in all suffice. */
  public static Optional<Diagram> diagram(Network network, double mostStates, Budget budget) {
    Frontier frontier = new Frontier(network);
    return frontier.sweep(budget.part(Math.min(mostStates, MOST_STATES_KEPT) * STATE_COST), true)
        ? Optional.of(frontier.toDiagram())
        : Optional.empty();
  }

  private Diagram toDiagram() {
    NodeTable table = new NodeTable();
    int[] later = {down > 0 ? 1 : 0};
    for (int level = layers.size() - 1; level >= 0; level--) {
      Layer layer = layers.get(level);
      int[] nodes = new int[layer.masses().length];
      for (int state = 0; state < nodes.length; state++) {
        int low = node(layer.ifWorks()[state], later);
        int high = node(layer.ifFails()[state], later);
        nodes[state] = low == high ? low : table.node(level, low, high);
      }
      later = nodes;
    }
    return new Diagram(table, later[0], layers.stream().mapToInt(Layer::component).toArray());
  }

  private static int node(int target, int[] later) {
    return target >= 0 ? later[target] : target == FrontierStep.DOWN ? 1 : 0;
  }

  private boolean sweep(Budget budget, boolean keep) {
    if (network.terminals.length == 1 || !network.isWhole()) {
      up = network.terminals.length == 1 ? 1 : 0;
      down = 1 - up;
      return true;
    }
    Optional<int[]> order = FrontierOrder.of(network, FrontierStep.SLOTS, budget.left() / 20);
    if (order.isEmpty()) {
      return false;
    }
    List<FrontierStep> steps = FrontierStep.of(network, order.get());
    States states = new States(1);
    states.add(FrontierStep.START, 1);
    double work = 0;
    for (int i = 0; i < steps.size(); i++) {
      work += STATE_COST * states.size;
      // The frontier seldom narrows at once, so part of the work ahead is counted already.
      double ahead = STATE_COST * states.size * Math.min(40, (steps.size() - i) / 4);
      if (!budget.allows(work + ahead) || states.size > MOST_STATES_AT_ONCE) {
        return false;
      }
      states = advance(states, steps.get(i), keep);
    }
    return true;
  }

  private States advance(States states, FrontierStep step, boolean keep) {
    States next = new States(2 * states.size);
    double fails = network.chances.fails(step.component());
    double works = network.chances.works(step.component());
    int[] ifFails = new int[states.size];
    int[] ifWorks = new int[states.size];
    for (int i = 0; i < states.size; i++) {
      ifFails[i] = send(next, step.afterFailing(states.keys[i]), fails * states.masses[i]);
      ifWorks[i] = send(next, step.afterWorking(states.keys[i]), works * states.masses[i]);
    }
    if (keep) {
      layers.add(
          new Layer(step.component(), Arrays.copyOf(states.masses, states.size), ifFails, ifWorks));
    }
    return next;
  }

  private int send(States next, long state, double mass) {
    if (state >= 0) {
      return next.add(state, mass);
    }
    if (state == FrontierStep.DOWN) {
      down += mass;
    } else {
      up += mass;
    }
    return (int) state;
  }

  /** Finds each state's chance of the rarer outcome, whose differences lose least to rounding. */
  private Importances sweepBack() {
    Importances found = new Importances(network.components());
    int rarer = down <= up ? FrontierStep.DOWN : FrontierStep.UP;
    double[] later = {};
    for (int i = layers.size() - 1; i >= 0; i--) {
      Layer layer = layers.get(i);
      double[] chances = new double[layer.masses().length];
      double slope = 0;
      for (int state = 0; state < chances.length; state++) {
        double ifFails = chance(layer.ifFails()[state], later, rarer);
        double ifWorks = chance(layer.ifWorks()[state], later, rarer);
        chances[state] = network.chances.mix(layer.component(), ifWorks, ifFails);
        slope += layer.masses()[state] * Math.abs(ifFails - ifWorks);
      }
      found.birnbaum[layer.component()] = slope;
      found.relative[layer.component()] = down > 0 ? slope / down : 0;
      later = chances;
    }
    return found;
  }

  private static double chance(int target, double[] later, int outcome) {
    return target >= 0 ? later[target] : target == outcome ? 1 : 0;
  }

  /** States with their probabilities, in the order in which they came. */
  private static final class States {
    final long[] keys;
    final double[] masses;
    private final int[] table;
    int size;

    States(int capacity) {
      keys = new long[capacity];
      masses = new double[capacity];
      table = new int[2 * Integer.highestOneBit(capacity + capacity / 4 + 1)];
    }

    int add(long key, double mass) {
      int at = (int) (((key ^ (key >>> 29)) * 0x9E37_79B9_7F4A_7C15L) >>> 36) & (table.length - 1);
      while (table[at] != 0 && keys[table[at] - 1] != key) {
        at = (at + 1) & (table.length - 1);
      }
      if (table[at] == 0) {
        keys[size] = key;
        table[at] = ++size;
      }
      masses[table[at] - 1] += mass;
      return table[at] - 1;
    }
  }
}
