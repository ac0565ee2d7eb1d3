package org.seldom.problems.reliability.internal.skeleton;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.random.RandomGenerator;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.graph.Network;
import org.seldom.samplers.Budget;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.Bits;

/**
 * Grows a {@link Skeleton} for each terminal but the first. It draws cuts of the skeleton with the
 * largest bound, and where the network has a way round a cut, adds the shortest. The search decides
 * only how many runs are wasted: any skeletons give an unbiased estimate and a true bound.
 */
public final class SkeletonSearch {
  /** Above this sum of bounds, plain runs do better. */
  static final double USELESS_BOUND = 4;

  /** Nominal nanoseconds for the whole search. */
  private static final double MOST_WORK = 2.5e9;

  /** Table entries, of 8 bytes, in one skeleton and in all. */
  private static final long MOST_ENTRIES = 1 << 21;

  private static final long MOST_ENTRIES_IN_ALL = 1 << 23;
  private static final int DRAWS = 32;

  /**
   * A skeleton is done once this share of its cuts part the network; less will do for a wide one.
   */
  private static final double GOOD_SHARE = 0.75;

  private static final double FAIR_SHARE = 0.15;
  private static final long FEW_ENTRIES = 30_000;

  /** How often a skeleton may turn out too wide before it is left as it is. */
  private static final int MOST_REFUSALS = 8;

  private final Network network;
  private final RandomGenerator random = RandomStream.of(0);
  private final int[] refusals;
  private final int[] sides;
  private final long[] cut;
  private final boolean[] chosen;
  private final int[] seenIn;
  private final int[] cameBy;
  private final IntList near = new IntList();
  private final IntList further = new IntList();
  private int search;
  private long entries;
  private double work;

  private SkeletonSearch(Network network) {
    this.network = network;
    refusals = new int[network.terminals.length];
    sides = new int[network.nodes + 1];
    cut = Bits.empty(network.links());
    chosen = new boolean[network.links()];
    seenIn = new int[network.nodes];
    cameBy = new int[network.nodes];
  }

  /** The skeletons, as tight as they got before the work was spent or the budget said no. */
  public static List<Skeleton> grow(Network network, Budget budget) {
    return new SkeletonSearch(network).growAll(budget);
  }

  private List<Skeleton> growAll(Budget budget) {
    PriorityQueue<Skeleton> growing =
        new PriorityQueue<>(
            Comparator.comparingDouble(Skeleton::bound).reversed().thenComparingInt(s -> s.rank));
    for (int rank = 1; rank < network.terminals.length; rank++) {
      growing.add(build(rank, new int[0], MOST_ENTRIES).orElseThrow());
    }
    List<Skeleton> done = new ArrayList<>();
    double doneBound = 0;
    while (!growing.isEmpty()
        && growing.element().bound() * growing.size() > doneBound / 8
        && doneBound <= USELESS_BOUND
        && work < MOST_WORK
        && budget.mayGoOn()) {
      Skeleton loosest = growing.remove();
      Optional<Skeleton> next = tighten(loosest);
      if (next.isPresent()) {
        entries += next.get().entries - loosest.entries;
        growing.add(next.get());
      } else {
        done.add(loosest);
        doneBound += loosest.bound();
      }
    }
    done.addAll(growing);
    return done;
  }

  private Optional<Skeleton> build(int rank, int[] links, long mostEntries) {
    return Skeleton.of(network, rank, links, mostEntries, spent -> work += spent);
  }

  /** The skeleton to go on with, or nothing if this one is done. */
  private Optional<Skeleton> tighten(Skeleton skeleton) {
    IntList links = new IntList();
    for (int link : skeleton.links) {
      links.add(link);
      chosen[link] = true;
    }
    // Small steps keep a skeleton narrow, and they get smaller once it has been too wide.
    int wanted = links.size() + 1 + ((links.size() / 8) >> refusals[skeleton.rank]);
    int draws = 0;
    int parted = 0;
    while (links.size() < wanted && draws < DRAWS + wanted - skeleton.links.length) {
      skeleton.failCut(random, sides, cut);
      parted += addWayRound(skeleton.rank, links) ? 0 : 1;
      draws++;
      for (int link : skeleton.links) {
        Bits.clear(cut, link);
      }
      work += skeleton.drawCost();
    }
    boolean grown = links.size() > skeleton.links.length;
    int[] all = links.toArray();
    for (int link : all) {
      chosen[link] = false;
    }
    if (!grown || (parted > 0 && isTight(skeleton))) {
      return Optional.empty();
    }
    long room = Math.min(MOST_ENTRIES, MOST_ENTRIES_IN_ALL - entries + skeleton.entries);
    Optional<Skeleton> next = build(skeleton.rank, all, room);
    return next.isPresent() || ++refusals[skeleton.rank] > MOST_REFUSALS
        ? next
        : Optional.of(skeleton);
  }

  private boolean isTight(Skeleton skeleton) {
    double misses = DRAWS * (1 - (skeleton.entries < FEW_ENTRIES ? GOOD_SHARE : FAIR_SHARE));
    for (int draw = 0; draw < DRAWS && misses >= 0; draw++) {
      skeleton.failCut(random, sides, cut);
      misses -= findWayRound(skeleton.rank) >= 0 ? 1 : 0;
      for (int link : skeleton.links) {
        Bits.clear(cut, link);
      }
      work += skeleton.drawCost();
    }
    return misses >= 0;
  }

  /** Adds the new links of a way round the cut, and says whether there is one. */
  private boolean addWayRound(int rank, IntList links) {
    int node = findWayRound(rank);
    if (node < 0) {
      return false;
    }
    while (node != network.terminals[rank]) {
      int link = cameBy[node];
      if (!chosen[link]) {
        chosen[link] = true;
        links.add(link);
      }
      node = network.otherEnd(link, node);
    }
    return true;
  }

  /**
   * Finds a working path to an earlier terminal with the fewest links not yet chosen, and returns
   * its end, or -1. Links outside the cut are drawn as they are met, which is at most once.
   */
  private int findWayRound(int rank) {
    search++;
    near.clear();
    further.clear();
    visit(network.terminals[rank]);
    for (int nextNear = 0, nextFurther = 0;
        nextNear < near.size() || nextFurther < further.size(); ) {
      int arc = nextNear < near.size() ? near.get(nextNear++) : further.get(nextFurther++);
      int head = network.arcHead[arc];
      int link = network.arcLink[arc];
      if (seenIn[head] != search
          && !Bits.get(cut, link)
          && random.nextDouble() >= network.chances.fails(link)) {
        cameBy[head] = link;
        if (network.rank[head] < rank) {
          return head;
        }
        visit(head);
      }
    }
    return -1;
  }

  private void visit(int node) {
    seenIn[node] = search;
    work += 10 + 5 * network.degree(node);
    for (int arc = network.firstArc[node]; arc < network.firstArc[node + 1]; arc++) {
      if (seenIn[network.arcHead[arc]] != search) {
        (chosen[network.arcLink[arc]] ? near : further).add(arc);
      }
    }
  }
}
