package org.seldom.problems.reliability.internal.graph;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.samplers.internal.Bits;

/**
 * An undirected graph with the nodes that must stay connected. Its components, which fail
 * independently, are its links and then the nodes that can fail.
 */
public final class Network {
  /** The rank of a node that is no terminal. */
  static final int NO_RANK = Integer.MAX_VALUE;

  public final int nodes;
  public final int[] from;
  public final int[] to;
  public final Chances chances;

  /** Node v's arcs are those from {@code firstArc[v]} up to the next node's. Loops have none. */
  public final int[] firstArc;

  public final int[] arcLink;
  public final int[] arcHead;

  /** In breadth-first order from the first, so that each tends to lie near an earlier one. */
  public final int[] terminals;

  /** Each node's position among the terminals. */
  public final int[] rank;

  /** The nodes that the first terminal reaches when every link works, the nearest first. */
  final int[] reachable;

  /** The nodes that can fail, in the order of their components. */
  public final int[] failingNodes;

  /** Each node's component, or -1 if it never fails. */
  final int[] componentOf;

  /** A network whose nodes never fail. */
  public Network(int nodes, int[] from, int[] to, Chances chances, int[] terminals) {
    this(nodes, from, to, new int[0], chances, terminals);
  }

  /**
   * Takes over the arrays. The terminals are distinct, and there are two or more if one can fail.
   */
  public Network(
      int nodes, int[] from, int[] to, int[] failingNodes, Chances chances, int[] terminals) {
    this.failingNodes = failingNodes;
    componentOf = new int[nodes];
    Arrays.fill(componentOf, -1);
    for (int i = 0; i < failingNodes.length; i++) {
      componentOf[failingNodes[i]] = from.length + i;
    }
    this.nodes = nodes;
    this.from = from;
    this.to = to;
    this.chances = chances;
    firstArc = new int[nodes + 1];
    for (int link = 0; link < from.length; link++) {
      if (from[link] != to[link]) {
        firstArc[from[link]]++;
        firstArc[to[link]]++;
      }
    }
    for (int node = 0; node < nodes; node++) {
      firstArc[node + 1] += firstArc[node];
    }
    arcLink = new int[firstArc[nodes]];
    arcHead = new int[arcLink.length];
    for (int link = from.length - 1; link >= 0; link--) {
      if (from[link] != to[link]) {
        addArc(from[link], to[link], link);
        addArc(to[link], from[link], link);
      }
    }
    reachable = breadthFirst(terminals[0]);
    rank = new int[nodes];
    Arrays.fill(rank, NO_RANK);
    for (int terminal : terminals) {
      rank[terminal] = 0;
    }
    this.terminals =
        IntStream.concat(
                Arrays.stream(reachable).filter(this::isTerminal), Arrays.stream(terminals))
            .distinct()
            .toArray();
    for (int i = 0; i < terminals.length; i++) {
      rank[this.terminals[i]] = i;
    }
  }

  private void addArc(int tail, int head, int link) {
    int arc = --firstArc[tail];
    arcLink[arc] = link;
    arcHead[arc] = head;
  }

  private int[] breadthFirst(int start) {
    boolean[] seen = new boolean[nodes];
    IntList queue = new IntList();
    seen[start] = true;
    queue.add(start);
    for (int i = 0; i < queue.size(); i++) {
      int node = queue.get(i);
      for (int arc = firstArc[node]; arc < firstArc[node + 1]; arc++) {
        if (!seen[arcHead[arc]]) {
          seen[arcHead[arc]] = true;
          queue.add(arcHead[arc]);
        }
      }
    }
    return queue.toArray();
  }

  public int links() {
    return from.length;
  }

  public int components() {
    return chances.count();
  }

  public boolean nodesCanFail() {
    return failingNodes.length > 0;
  }

  /** The same graph with other chances. */
  public Network with(Chances others) {
    return new Network(nodes, from, to, failingNodes, others, terminals);
  }

  public int degree(int node) {
    return firstArc[node + 1] - firstArc[node];
  }

  public int otherEnd(int link, int node) {
    return from[link] ^ to[link] ^ node;
  }

  boolean isTerminal(int node) {
    return rank[node] != NO_RANK;
  }

  /** Whether the terminals are connected when every link works. */
  public boolean isWhole() {
    return Arrays.stream(reachable).filter(this::isTerminal).count() == terminals.length;
  }

  /** Whether the terminals are apart when just these components have failed. */
  public boolean isDownWithout(IntPredicate hasFailed) {
    long[] failed =
        Bits.of(components(), IntStream.range(0, components()).filter(hasFailed).toArray());
    return new Connectivity(this).terminalGroups(failed) > 1;
  }
}
