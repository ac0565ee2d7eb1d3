package org.seldom.problems.reliability.internal.graph;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.problems.reliability.internal.collections.UnionFind;
import org.seldom.samplers.internal.Bits;

/** Says whether a network's terminals are apart, given its failed links. Belongs to one thread. */
public final class Connectivity implements SlicedSimulation, SequenceSimulation {
  private final Network network;

  /** Links' ends, renumbered with the terminals first: a set that has one is then named by one. */
  private final int[] from;

  private final int[] to;
  private final UnionFind groups;
  private final long[] listed;
  private final long[] reached;
  private final boolean[] queued;
  private final int[] queue;
  private long steps;

  public Connectivity(Network network) {
    this.network = network;
    int[] numbers = network.rank.clone();
    for (int node = 0, next = network.terminals.length; node < network.nodes; node++) {
      if (!network.isTerminal(node)) {
        numbers[node] = next++;
      }
    }
    from = Arrays.stream(network.from).map(node -> numbers[node]).toArray();
    to = Arrays.stream(network.to).map(node -> numbers[node]).toArray();
    groups = new UnionFind(network.nodes);
    listed = Bits.empty(from.length);
    reached = new long[network.nodes];
    queued = new boolean[network.nodes];
    queue = new int[2 * Integer.highestOneBit(network.nodes)];
  }

  /** Nominal nanoseconds for one union-find pass. */
  public static double passCost(Network network) {
    return 10 + 5.0 * network.links() + 0.5 * network.nodes;
  }

  /** Into how many groups the terminals fall, given the bit set of failed links. */
  public int terminalGroups(long[] failed) {
    groups.reset(network.nodes);
    int apart = network.terminals.length;
    for (int link = 0; link < from.length && apart > 1; link++) {
      if (!Bits.get(failed, link) && joinsTerminals(link)) {
        apart--;
      }
    }
    return apart;
  }

  private boolean joinsTerminals(int link) {
    int lost = groups.join(from[link], to[link]);
    return lost >= 0 && lost < network.terminals.length;
  }

  @Override
  public void simulate(long[] inputs, RandomGenerator random, Events events) {
    events.addBits(0, terminalGroups(inputs) > 1 ? 1 : 0);
  }

  /** Mends the links in the reverse order, until the terminals meet. */
  @Override
  public int stepsToFirstEvent(int[] order) {
    int apart = network.terminals.length;
    if (order.length == from.length) {
      groups.reset(network.nodes);
    } else {
      Arrays.fill(listed, 0);
      for (int link : order) {
        Bits.set(listed, link);
      }
      apart = terminalGroups(listed);
    }
    int failed = order.length;
    while (apart > 1 && failed > 0) {
      apart -= joinsTerminals(order[--failed]) ? 1 : 0;
    }
    return apart > 1 ? 0 : failed + 1;
  }

  /** Spreads from the first terminal in all 64 runs, and returns to a node when it gains a run. */
  @Override
  public long anyEvent(long[] inputs) {
    int[] firstArc = network.firstArc;
    int[] arcHead = network.arcHead;
    int[] arcLink = network.arcLink;
    int wrap = queue.length - 1;
    Arrays.fill(reached, 0);
    queue[0] = network.terminals[0];
    reached[queue[0]] = -1;
    for (int first = 0, end = 1; first != end; first++) {
      int node = queue[first & wrap];
      queued[node] = false;
      long runs = reached[node];
      steps += 2 + firstArc[node + 1] - firstArc[node];
      for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        int head = arcHead[arc];
        long gained = runs & ~inputs[arcLink[arc]] & ~reached[head];
        if (gained != 0) {
          reached[head] |= gained;
          if (!queued[head]) {
            queued[head] = true;
            queue[end++ & wrap] = head;
          }
        }
      }
    }
    long up = -1;
    for (int terminal : network.terminals) {
      up &= reached[terminal];
    }
    return ~up;
  }

  /** Nominal nanoseconds spent in {@link #anyEvent} so far. */
  public double slicedWork() {
    return 2.5 * (double) steps;
  }
}
