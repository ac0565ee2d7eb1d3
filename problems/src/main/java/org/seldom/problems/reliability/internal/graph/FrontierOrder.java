package org.seldom.problems.reliability.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.reliability.internal.components.Chances;

/** Orders a network's nodes so that, at any point, few of those passed have links still to come. */
final class FrontierOrder {
  private static final int STARTS = 24;

  private final Network network;
  private final int widest;
  private final double mostSteps;
  private long steps;
  private double leastCost = Double.POSITIVE_INFINITY;
  private int @Nullable [] best;

  private FrontierOrder(Network network, int widest, double mostSteps) {
    this.network = network;
    this.widest = widest;
    this.mostSteps = mostSteps;
  }

  /** The best of some greedy orders of a connected network, if any is narrow enough. */
  static Optional<int[]> of(Network network, int widest, double mostSteps) {
    FrontierOrder search = new FrontierOrder(withoutParallels(network), widest, mostSteps);
    int[] nodes = network.reachable;
    int starts = Math.min(STARTS, nodes.length);
    for (int i = 0; i < starts && search.steps < mostSteps; i++) {
      int start = nodes[(nodes.length - 1) - i * (nodes.length - 1) / Math.max(1, starts - 1)];
      search.tryFrom(start, false);
      search.tryFrom(start, true);
    }
    return Optional.ofNullable(search.best);
  }

  private static Network withoutParallels(Network network) {
    Set<Long> pairs = new HashSet<>();
    int[] links =
        IntStream.range(0, network.links())
            .filter(
                link ->
                    pairs.add(
                        (long) Math.min(network.from[link], network.to[link]) * network.nodes
                            + Math.max(network.from[link], network.to[link])))
            .toArray();
    return links.length == network.links()
        ? network
        : new Network(
            network.nodes,
            Arrays.stream(links).map(link -> network.from[link]).toArray(),
            Arrays.stream(links).map(link -> network.to[link]).toArray(),
            Chances.of(new double[links.length]),
            network.terminals);
  }

  private void tryFrom(int start, boolean preferNewest) {
    int[] order = new int[network.reachable.length];
    boolean[] placed = new boolean[network.nodes];
    int[] open = IntStream.range(0, network.nodes).map(network::degree).toArray();
    List<Integer> candidates = new ArrayList<>(List.of(start));
    steps += network.nodes;
    int width = 0;
    double cost = 0;
    for (int position = 0; position < order.length; position++) {
      int node = candidates.remove(choose(candidates, placed, open, preferNewest));
      cost += (1 + network.degree(node) - open[node]) * StrictMath.pow(3, width);
      if (width >= widest || cost >= leastCost || steps > mostSteps) {
        return;
      }
      width += growth(node, placed, open);
      order[position] = node;
      placed[node] = true;
      for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
        int head = network.arcHead[arc];
        if (open[head]-- == network.degree(head) && !placed[head]) {
          candidates.add(head);
        }
      }
    }
    leastCost = cost;
    best = order;
  }

  /** The position of the candidate that widens the frontier least, and then closes most links. */
  private int choose(List<Integer> candidates, boolean[] placed, int[] open, boolean preferNewest) {
    int chosen = 0;
    long least = Long.MAX_VALUE;
    for (int i = 0; i < candidates.size(); i++) {
      int node = candidates.get(i);
      long score = ((long) growth(node, placed, open) << 32) + open[node] - network.degree(node);
      if (score < least || (preferNewest && score == least)) {
        least = score;
        chosen = i;
      }
    }
    return chosen;
  }

  private int growth(int node, boolean[] placed, int[] open) {
    int growth = open[node] > 0 ? 1 : 0;
    steps += 2 + network.degree(node);
    for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
      int head = network.arcHead[arc];
      growth -= placed[head] && open[head] == 1 ? 1 : 0;
    }
    return growth;
  }
}
