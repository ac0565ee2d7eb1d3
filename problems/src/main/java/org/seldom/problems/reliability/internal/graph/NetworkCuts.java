package org.seldom.problems.reliability.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.collections.OverBudgetException;
import org.seldom.problems.reliability.internal.diagram.MinimalSets;
import org.seldom.samplers.Budget;

/**
 * Lists a network's minimal cut sets. Each parts the nodes into two connected sides, the near one
 * with the first terminal and the far one with another. The search moves one node at a time to the
 * near side and finds a new cut at every level, so its work is polynomial for each cut.
 */
public final class NetworkCuts {
  public static final int MOST_CUTS = 20_000;
  private static final long MOST_STEPS = 40_000_000;
  private static final int MOST_ENTRIES = 1_000_000;
  private static final long FEW_STATES = 200_000;

  /** Keeps the recursion within a thread's stack. */
  private static final int DEEPEST = 1_000;

  private final Network network;
  private final List<int[]> cuts = new ArrayList<>();

  /** At depth d of the search, the far side is the nodes of level d. */
  private final int[] level;

  /** Nodes that stay far, as the cuts that have them near are listed already. */
  private final boolean[] pinned;

  private final IntList pins = new IntList();
  private final IntList found = new IntList();
  private final int[] queue;
  private long steps;
  private int entries;

  private NetworkCuts(Network network) {
    this.network = network;
    level = new int[network.nodes];
    pinned = new boolean[network.nodes];
    queue = new int[network.nodes];
  }

  /** All the cuts, by size and then by their links' numbers; empty if that passes the budget. */
  public static Optional<int[][]> list(Network network) {
    if (!network.isWhole()) {
      return Optional.of(new int[][] {{}});
    }
    if (network.nodesCanFail()) {
      return minimalSets(network, FEW_STATES, Budget.of(Double.MAX_VALUE))
          .filter(sets -> sets.count() <= MOST_CUTS && sets.entries() <= MOST_ENTRIES)
          .map(MinimalSets::list);
    }
    NetworkCuts search = new NetworkCuts(network);
    try {
      search.splitAt(network.terminals[0], 0);
    } catch (OverBudgetException e) {
      return Optional.empty();
    }
    search.cuts.forEach(Arrays::sort);
    search.cuts.sort(
        Comparator.<int[]>comparingInt(cut -> cut.length).thenComparing(Arrays::compare));
    return Optional.of(search.cuts.toArray(int[][]::new));
  }

  /** The cuts of a narrow network, however many, if its sweep has no more states than this. */
  public static Optional<MinimalSets> minimalSets(Network network, long mostStates, Budget budget) {
    return Frontier.diagram(network, (double) mostStates, budget)
        .flatMap(diagram -> MinimalSets.of(diagram, 8 * mostStates));
  }

  /** Takes a node from the far side, and goes on with each piece of the rest that may be far. */
  private void splitAt(int moved, int depth) throws OverBudgetException {
    level[moved] = depth - 1;
    if (pins.isEmpty()) {
      IntList tried = new IntList();
      for (int arc = network.firstArc[moved]; arc < network.firstArc[moved + 1]; arc++) {
        if (level[network.arcHead[arc]] == depth) {
          for (int node : explore(network.arcHead[arc], depth)) {
            level[node] = depth - 1;
            tried.add(node);
          }
        }
      }
      setLevel(tried.toArray(), depth);
    } else {
      setLevel(explore(pins.get(0), depth), depth);
    }
    level[moved] = depth;
  }

  /**
   * Lists the cuts within a node's piece, if that has all pins and a terminal. Returns the piece.
   */
  private int[] explore(int start, int depth) throws OverBudgetException {
    int size = 0;
    int pinsHeld = 0;
    boolean hasTerminal = false;
    queue[size++] = start;
    level[start] = depth + 1;
    found.clear();
    IntList border = new IntList();
    for (int i = 0; i < size; i++) {
      int node = queue[i];
      pinsHeld += pinned[node] ? 1 : 0;
      hasTerminal |= network.isTerminal(node);
      steps += 1 + network.degree(node);
      int before = found.size();
      for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
        int head = network.arcHead[arc];
        if (level[head] == depth) {
          level[head] = depth + 1;
          queue[size++] = head;
        } else if (level[head] < depth) {
          found.add(network.arcLink[arc]);
        }
      }
      if (found.size() > before && !pinned[node]) {
        border.add(node);
      }
    }
    int[] piece = Arrays.copyOf(queue, size);
    if (hasTerminal && pinsHeld == pins.size()) {
      cuts.add(found.toArray());
      entries += found.size();
      requireBudget(depth);
      advance(border, depth + 1);
    }
    requireBudget(depth);
    return piece;
  }

  private void advance(IntList border, int depth) throws OverBudgetException {
    for (int i = 0; i < border.size(); i++) {
      splitAt(border.get(i), depth);
      pinned[border.get(i)] = true;
      pins.add(border.get(i));
    }
    for (int i = 0; i < border.size(); i++) {
      pinned[pins.removeLast()] = false;
    }
  }

  private void setLevel(int[] nodes, int value) {
    for (int node : nodes) {
      level[node] = value;
    }
  }

  private void requireBudget(int depth) throws OverBudgetException {
    if (cuts.size() > MOST_CUTS
        || entries > MOST_ENTRIES
        || steps > MOST_STEPS
        || depth > DEEPEST) {
      throw new OverBudgetException();
    }
  }
}
