package org.seldom.problems.reliability.internal.graph;

import java.util.Arrays;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * Counts the links of a network's smallest cut, by paths from each terminal to the earlier ones.
 */
public final class SmallestCut {
  private static final long MOST_STEPS = 30_000_000;

  private final Network network;

  /** The end from which a link carries a path, or -1. */
  private final int[] usedFrom;

  private final IntList used = new IntList();
  private final IntList queue = new IntList();
  private final int[] seenIn;
  private final int[] cameBy;
  private int search;
  private long steps;

  private SmallestCut(Network network) {
    this.network = network;
    usedFrom = new int[network.links()];
    Arrays.fill(usedFrom, -1);
    seenIn = new int[network.nodes];
    cameBy = new int[network.nodes];
  }

  /**
   * A number of failed components below which the network is up: the greatest, unless nodes can
   * fail or that takes long to find. With one terminal it is more than there are components.
   */
  public static int size(Network network) {
    if (network.terminals.length == 1) {
      return network.components() + 1;
    }
    return !network.isWhole() ? 0 : network.nodesCanFail() ? 1 : new SmallestCut(network).find();
  }

  private int find() {
    int least = Arrays.stream(network.terminals).map(network::degree).min().orElseThrow();
    for (int rank = 1; rank < network.terminals.length && least > 1; rank++) {
      int paths = 0;
      while (paths < least && addPath(rank)) {
        paths++;
        if (steps > MOST_STEPS) {
          return 1;
        }
      }
      least = paths;
      while (!used.isEmpty()) {
        usedFrom[used.removeLast()] = -1;
      }
    }
    return least;
  }

  private boolean addPath(int rank) {
    int start = network.terminals[rank];
    seenIn[start] = ++search;
    queue.clear();
    queue.add(start);
    for (int i = 0; i < queue.size(); i++) {
      int node = queue.get(i);
      for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
        steps++;
        int head = network.arcHead[arc];
        if (seenIn[head] != search && usedFrom[network.arcLink[arc]] != node) {
          seenIn[head] = search;
          cameBy[head] = network.arcLink[arc];
          if (network.rank[head] < rank) {
            use(start, head);
            return true;
          }
          queue.add(head);
        }
      }
    }
    return false;
  }

  private void use(int start, int end) {
    for (int node = end; node != start; ) {
      int link = cameBy[node];
      node = network.otherEnd(link, node);
      usedFrom[link] = usedFrom[link] < 0 ? node : -1;
      used.add(link);
    }
  }
}
