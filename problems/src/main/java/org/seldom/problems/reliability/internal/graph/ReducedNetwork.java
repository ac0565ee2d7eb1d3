package org.seldom.problems.reliability.internal.graph;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.TreeMap;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.Importances;

/**
 * A smaller network that fails with the same probability. Parallel links become one, as do two
 * links in series with the node between them, if that is no terminal; loops, dead ends and far-off
 * parts go.
 */
public final class ReducedNetwork {
  private static final int NONE = -1;

  private final Network network;

  /** For each original component, the one that it is part of. */
  private final int[] images;

  /** The derivative of that link's probability of failing by the original's. */
  private final double[] slopes;

  public ReducedNetwork(Network original) {
    Merger merger = new Merger(original);
    merger.reduce();
    int[] numbers = new int[merger.count];
    Arrays.fill(numbers, NONE);
    network = merger.remainder(numbers);
    for (int link = merger.count - 1; link >= 0; link--) {
      int whole = merger.partOf[link];
      if (whole != NONE) {
        numbers[link] = numbers[whole];
      }
      merger.slopes[link] = whole == NONE ? 1 : merger.slopes[link] * merger.slopes[whole];
    }
    images = Arrays.copyOf(numbers, original.components());
    slopes = Arrays.copyOf(merger.slopes, original.components());
  }

  public Network network() {
    return network;
  }

  /** The original links' measures, by the chain rule. */
  public Importances expand(Importances reduced) {
    Importances all = new Importances(images.length);
    for (int link = 0; link < images.length; link++) {
      int image = images[link];
      if (image != NONE) {
        all.birnbaum[link] = slopes[link] * reduced.birnbaum[image];
        all.birnbaumError[link] = slopes[link] * reduced.birnbaumError[image];
        all.relative[link] = slopes[link] * reduced.relative[image];
        all.relativeError[link] = slopes[link] * reduced.relativeError[image];
      }
    }
    return all;
  }

  /** Each merger makes a new link, numbered after its two parts. */
  private static final class Merger {
    private final Network original;
    private final List<TreeMap<Integer, Integer>> linkTo = new ArrayList<>();
    private final double[] fails;
    private final double[] works;
    private final int[] partOf;
    private final double[] slopes;
    private int count;

    Merger(Network original) {
      this.original = original;
      count = original.components();
      fails = new double[2 * count];
      works = new double[2 * count];
      slopes = new double[2 * count];
      partOf = new int[2 * count];
      Arrays.fill(partOf, NONE);
      for (int link = 0; link < count; link++) {
        fails[link] = original.chances.fails(link);
        works[link] = original.chances.works(link);
      }
      for (int node = 0; node < original.nodes; node++) {
        linkTo.add(new TreeMap<>());
      }
    }

    void reduce() {
      IntList pending = new IntList();
      for (int node : original.reachable) {
        pending.add(node);
        for (int arc = original.firstArc[node]; arc < original.firstArc[node + 1]; arc++) {
          if (node < original.arcHead[arc]) {
            connect(node, original.arcHead[arc], original.arcLink[arc]);
          }
        }
      }
      while (!pending.isEmpty()) {
        int node = pending.removeLast();
        TreeMap<Integer, Integer> around = linkTo.get(node);
        if (original.isTerminal(node) || around.size() > 2) {
          continue;
        }
        for (int neighbour : around.keySet()) {
          linkTo.get(neighbour).remove(node);
          pending.add(neighbour);
        }
        if (around.size() == 2) {
          int joined =
              merge(around.firstEntry().getValue(), around.lastEntry().getValue(), works, fails);
          int own = original.componentOf[node];
          connect(
              around.firstKey(),
              around.lastKey(),
              own < 0 ? joined : merge(joined, own, works, fails));
        }
        around.clear();
      }
    }

    private void connect(int one, int other, int link) {
      Integer beside = linkTo.get(one).get(other);
      int whole = beside == null ? link : merge(beside, link, fails, works);
      linkTo.get(one).put(other, whole);
      linkTo.get(other).put(one, whole);
    }

    /** The new link is in one state if both parts are, and in the other if either is. */
    private int merge(int one, int other, double[] both, double[] either) {
      both[count] = both[one] * both[other];
      either[count] = Math.min(1, either[one] + both[one] * either[other]);
      slopes[one] = both[other];
      slopes[other] = both[one];
      partOf[one] = count;
      partOf[other] = count;
      return count++;
    }

    /** What is left, with the new number of each link that is. */
    Network remainder(int[] linkNumbers) {
      int[] nodeNumbers = new int[original.nodes];
      int nodes = 0;
      IntList from = new IntList();
      IntList to = new IntList();
      IntList kept = new IntList();
      for (int node = 0; node < original.nodes; node++) {
        if (original.isTerminal(node) || !linkTo.get(node).isEmpty()) {
          nodeNumbers[node] = nodes++;
        }
        for (Map.Entry<Integer, Integer> arc : linkTo.get(node).headMap(node).entrySet()) {
          linkNumbers[arc.getValue()] = kept.size();
          kept.add(arc.getValue());
          from.add(nodeNumbers[arc.getKey()]);
          to.add(nodeNumbers[node]);
        }
      }
      IntList failing = new IntList();
      for (int node : original.failingNodes) {
        if (original.isTerminal(node) || !linkTo.get(node).isEmpty()) {
          linkNumbers[original.componentOf[node]] = kept.size();
          kept.add(original.componentOf[node]);
          failing.add(nodeNumbers[node]);
        }
      }
      int[] links = kept.toArray();
      return new Network(
          nodes,
          from.toArray(),
          to.toArray(),
          failing.toArray(),
          new Chances(
              Arrays.stream(links).mapToDouble(link -> fails[link]).toArray(),
              Arrays.stream(links).mapToDouble(link -> works[link]).toArray()),
          Arrays.stream(original.terminals).map(node -> nodeNumbers[node]).toArray());
    }
  }
}
