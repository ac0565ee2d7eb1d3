package org.seldom.problems.reliability.internal.graph;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.SequenceSimulation;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.problems.reliability.internal.collections.UnionFind;
import org.seldom.samplers.internal.Bits;

/**
 * Says whether a network's terminals are apart, given its failed components. A failed node takes
 * its links with it. Belongs to one thread.
 */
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

  /** Where nodes can fail: the links that are out, in one run and in 64. */
  private final long[] outInRun;

  private final long[] outInSlice;

  /** And the order in which links go out, with the step at which each does. */
  private final int[] linkOrder;

  private final int[] linkSteps;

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
    outInRun = Bits.empty(network.components());
    outInSlice = new long[network.nodesCanFail() ? from.length : 0];
    linkOrder = new int[outInSlice.length];
    linkSteps = new int[outInSlice.length];
    queued = new boolean[network.nodes];
    queue = new int[2 * Integer.highestOneBit(network.nodes)];
  }

  /** Nominal nanoseconds for one union-find pass. */
  public static double passCost(Network network) {
    return 10 + 5.0 * network.links() + 0.5 * network.nodes;
  }

  /** Into how many groups the terminals fall, given the bit set of failed components. */
  public int terminalGroups(long[] failed) {
    if (!network.nodesCanFail()) {
      return groupsWithout(failed);
    }
    System.arraycopy(failed, 0, outInRun, 0, outInRun.length);
    for (int node : network.failingNodes) {
      if (Bits.get(failed, network.componentOf[node])) {
        for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
          Bits.set(outInRun, network.arcLink[arc]);
        }
      }
    }
    return groupsWithout(outInRun);
  }

  private int groupsWithout(long[] failed) {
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

  @Override
  public int stepsToFirstEvent(int[] order) {
    if (!network.nodesCanFail()) {
      return stepsAmongLinks(order, order.length);
    }
    Arrays.fill(outInRun, 0);
    int count = 0;
    for (int step = 0; step < order.length; step++) {
      if (order[step] < from.length) {
        count = putOut(order[step], step, count);
        continue;
      }
      int node = network.failingNodes[order[step] - from.length];
      for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
        count = putOut(network.arcLink[arc], step, count);
      }
    }
    int links = stepsAmongLinks(linkOrder, count);
    return links == 0 ? 0 : links > count ? order.length + 1 : linkSteps[links - 1] + 1;
  }

  private int putOut(int link, int step, int count) {
    if (Bits.get(outInRun, link)) {
      return count;
    }
    Bits.set(outInRun, link);
    linkOrder[count] = link;
    linkSteps[count] = step;
    return count + 1;
  }

  /** Mends the first links of an order in reverse, until the terminals meet. */
  private int stepsAmongLinks(int[] order, int length) {
    int apart = network.terminals.length;
    if (length == from.length) {
      groups.reset(network.nodes);
    } else {
      Arrays.fill(listed, 0);
      for (int i = 0; i < length; i++) {
        Bits.set(listed, order[i]);
      }
      apart = groupsWithout(listed);
    }
    int failed = length;
    while (apart > 1 && failed > 0) {
      apart -= joinsTerminals(order[--failed]) ? 1 : 0;
    }
    return apart > 1 ? 0 : failed + 1;
  }

  @Override
  public long anyEvent(long[] inputs) {
    System.arraycopy(inputs, 0, outInSlice, 0, outInSlice.length);
    for (int node : network.failingNodes) {
      for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
        outInSlice[network.arcLink[arc]] |= inputs[network.componentOf[node]];
      }
    }
    return spread(network.nodesCanFail() ? outInSlice : inputs);
  }

  /** Spreads from the first terminal in all 64 runs, and returns to a node when it gains a run. */
  private long spread(long[] inputs) {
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
