package org.seldom.problems.reliability.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What deciding one component does to a state of the frontier. Each node of the frontier has a
 * slot. A state gives every slot four bits, for the least slot connected to it, and above those a
 * bit for each such leader whose group holds a terminal. A failed node has {@link #FAILED} for its
 * leader.
 *
 * @param one with {@code other}, the slots of a link's ends; for a node, both are its own
 * @param entering the marks of the terminals whose first step this is
 * @param leaving a bit for each slot whose node has no later link
 * @param allEntered whether no terminal is still to come
 */
record FrontierStep(
    int component, int one, int other, long entering, int leaving, boolean allEntered) {
  static final int SLOTS = 12;

  /** Every slot by itself. */
  static final long START = 0xBA98_7654_3210L;

  /** The outcomes that end a path; states are not negative. */
  static final int DOWN = -1;

  static final int UP = -2;

  private static final int FAILED = 15;
  private static final int MARKS = 4 * SLOTS;
  private static final long LOW_BITS = 0x1111_1111_1111L;

  /** The steps of a connected network, with its nodes in this order. */
  static List<FrontierStep> of(Network network, int[] order) {
    List<FrontierStep> steps = new ArrayList<>();
    int[] slots = new int[network.nodes];
    Arrays.fill(slots, -1);
    int[] open = IntStream.range(0, network.nodes).map(network::degree).toArray();
    int taken = 0;
    int entered = 0;
    long entering = 0;
    for (int node : order) {
      slots[node] = Integer.numberOfTrailingZeros(~taken);
      taken |= 1 << slots[node];
      if (network.isTerminal(node)) {
        entered++;
        entering |= mark(slots[node]);
      }
      if (network.componentOf[node] >= 0) {
        steps.add(
            new FrontierStep(
                network.componentOf[node], slots[node], slots[node], entering, 0, false));
        entering = 0;
      }
      // Links that let a node leave come first, as they keep the states few.
      List<Integer> arcs =
          IntStream.range(network.firstArc[node], network.firstArc[node + 1])
              .filter(arc -> slots[network.arcHead[arc]] >= 0)
              .boxed()
              .sorted(Comparator.comparingInt(arc -> open[network.arcHead[arc]]))
              .toList();
      for (int arc : arcs) {
        int head = network.arcHead[arc];
        int leaving =
            (--open[node] == 0 ? 1 << slots[node] : 0) | (--open[head] == 0 ? 1 << slots[head] : 0);
        boolean all = entered == network.terminals.length;
        steps.add(
            new FrontierStep(
                network.arcLink[arc], slots[node], slots[head], entering, leaving, all));
        taken &= ~leaving;
        entering = 0;
      }
    }
    return steps;
  }

  long afterFailing(long state) {
    long next = state | entering;
    if (one != other) {
      return leave(next);
    }
    return (next & mark(one)) != 0 ? DOWN : next | (long) FAILED << (4 * one);
  }

  long afterWorking(long state) {
    long next = state | entering;
    int first = leader(next, one);
    int second = leader(next, other);
    if (first != second && first != FAILED && second != FAILED) {
      next = handOver(next, Math.max(first, second), Math.min(first, second));
    }
    return allEntered && Long.bitCount(next >>> MARKS) == 1 ? UP : leave(next);
  }

  private long leave(long state) {
    long next = state;
    for (int rest = leaving; rest != 0; rest &= rest - 1) {
      int slot = Integer.numberOfTrailingZeros(rest);
      long followers = ledBy(next, slot) & ~(1L << (4 * slot));
      if (followers != 0) {
        next = handOver(next, slot, Long.numberOfTrailingZeros(followers) / 4);
      } else if ((next & mark(slot)) != 0) {
        return DOWN;
      }
      next ^= (long) (leader(next, slot) ^ slot) << (4 * slot);
    }
    return next;
  }

  private static long handOver(long state, int leader, int successor) {
    long next = state ^ (ledBy(state, leader) * (leader ^ successor));
    return (next & mark(leader)) == 0 ? next : (next ^ mark(leader)) | mark(successor);
  }

  /** The lowest of the four bits of each slot that has this leader. */
  private static long ledBy(long state, int leader) {
    long differences = state ^ (LOW_BITS * leader);
    differences |= differences >>> 2;
    return ~(differences | (differences >>> 1)) & LOW_BITS;
  }

  private static int leader(long state, int slot) {
    return (int) (state >>> (4 * slot)) & 15;
  }

  private static long mark(int slot) {
    return 1L << (MARKS + slot);
  }
}
