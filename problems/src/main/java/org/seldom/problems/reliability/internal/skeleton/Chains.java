package org.seldom.problems.reliability.internal.skeleton;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import java.util.random.RandomGenerator;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.samplers.internal.Bits;

/**
 * The links of a {@link Skeleton}, strung into chains between its branching nodes. A chain fails if
 * any of its links does. Counting it as one link spares the cuts that would part its inner nodes.
 */
final class Chains {
  /** The two fixed nodes of {@link CutSides}, and then the branching ones. */
  final int nodes;

  final int[] from;
  final int[] to;

  /** Each chain's links, by their numbers in the network. */
  private final int[][] links;

  /** For each link of a chain, the probability that it or an earlier one fails. */
  private final double[][] failsUpTo;

  /** For links that each lie on a path from the terminal of this rank to an earlier one. */
  Chains(Network network, int rank, int[] chosen) {
    Map<Integer, Integer> numbers = new HashMap<>();
    numbers.put(network.terminals[rank], 1);
    IntUnaryOperator number =
        node ->
            network.rank[node] < rank
                ? 0
                : numbers.computeIfAbsent(node, unused -> numbers.size() + 1);
    int[][] ends = new int[chosen.length][];
    Arrays.setAll(
        ends,
        i ->
            new int[] {
              number.applyAsInt(network.from[chosen[i]]), number.applyAsInt(network.to[chosen[i]])
            });
    int[][] around = IntList.invert(ends, numbers.size() + 1);
    int[] branching = new int[around.length];
    int count = 0;
    for (int node = 0; node < around.length; node++) {
      branching[node] = node < CutSides.FIXED || around[node].length != 2 ? count++ : -1;
    }
    nodes = count;
    IntList starts = new IntList();
    IntList stops = new IntList();
    List<int[]> chains = new ArrayList<>();
    boolean[] strung = new boolean[chosen.length];
    for (int start = 0; start < around.length; start++) {
      for (int first : around[start]) {
        if (branching[start] < 0 || strung[first]) {
          continue;
        }
        IntList chain = new IntList();
        int node = start;
        for (int i = first; !strung[i]; ) {
          strung[i] = true;
          chain.add(chosen[i]);
          node ^= ends[i][0] ^ ends[i][1];
          i = branching[node] < 0 ? around[node][0] ^ around[node][1] ^ i : i;
        }
        starts.add(branching[start]);
        stops.add(branching[node]);
        chains.add(chain.toArray());
      }
    }
    from = starts.toArray();
    to = stops.toArray();
    links = chains.toArray(int[][]::new);
    failsUpTo =
        chains.stream().map(chain -> failsUpTo(chain, network.chances)).toArray(double[][]::new);
  }

  private static double[] failsUpTo(int[] chain, Chances chances) {
    double[] upTo = new double[chain.length];
    double some = 0;
    double none = 1;
    for (int i = 0; i < chain.length; i++) {
      some += none * chances.fails(chain[i]);
      none *= chances.works(chain[i]);
      upTo[i] = some;
    }
    return upTo;
  }

  /** Each chain's probability of failing. */
  double[] fails() {
    return Arrays.stream(failsUpTo).mapToDouble(upTo -> upTo[upTo.length - 1]).toArray();
  }

  /** Draws a chain's first failed link, given that there is one. Later links keep their state. */
  void fail(int chain, RandomGenerator random, long[] failed) {
    int[] own = links[chain];
    double[] upTo = failsUpTo[chain];
    int last = own.length - 1;
    double point = last == 0 ? 0 : random.nextDouble() * upTo[last];
    int i = 0;
    for (; i < last && point >= upTo[i]; i++) {
      Bits.clear(failed, own[i]);
    }
    Bits.set(failed, own[i]);
  }

  boolean works(int chain, long[] failed) {
    for (int link : links[chain]) {
      if (Bits.get(failed, link)) {
        return false;
      }
    }
    return true;
  }
}
