package org.seldom.problems.reliability.internal.skeleton;

import java.util.Optional;
import java.util.function.DoubleConsumer;
import java.util.random.RandomGenerator;
import org.seldom.problems.reliability.internal.collections.UnionFind;
import org.seldom.problems.reliability.internal.graph.Network;

/**
 * Some of a network's links, which join one terminal to the earlier ones. Whenever the network
 * parts that terminal from them, a cut of the skeleton has failed; and a skeleton is narrow enough
 * that all its cuts can be summed and drawn. Its node 0 is all earlier terminals, and its node 1 is
 * the terminal itself.
 */
final class Skeleton {
  /** The terminal's position among the terminals. */
  final int rank;

  /** The links' numbers in the network. */
  final int[] links;

  final long entries;
  private final Chains chains;
  private final CutSides sides;

  private Skeleton(int rank, int[] links, long entries, Chains chains, CutSides sides) {
    this.rank = rank;
    this.links = links;
    this.entries = entries;
    this.chains = chains;
    this.sides = sides;
  }

  /**
   * The skeleton of some paths from the terminal to earlier ones. Empty if its tables would pass
   * {@code mostEntries}, or its sum overflows.
   *
   * @param spend takes the nominal nanoseconds used
   */
  static Optional<Skeleton> of(
      Network network, int rank, int[] links, long mostEntries, DoubleConsumer spend) {
    Chains chains = new Chains(network, rank, links);
    Elimination plan = CutSides.plan(chains.nodes, chains.from, chains.to);
    boolean fits = plan.fits(mostEntries);
    spend.accept(500 + 100.0 * links.length + plan.work());
    if (!fits) {
      return Optional.empty();
    }
    CutSides sides = new CutSides(plan, chains.from, chains.to, chains.fails());
    spend.accept(sides.work());
    return Double.isFinite(sides.total())
        ? Optional.of(new Skeleton(rank, links, plan.entries(), chains, sides))
        : Optional.empty();
  }

  /** The mean number of its cuts that fail, which bounds the probability that one does. */
  double bound() {
    return sides.total();
  }

  /** Nominal nanoseconds for {@link #failCut}, and about as many for {@link #cutShare}. */
  double drawCost() {
    return 10 + 10.0 * chains.nodes + 2.0 * links.length;
  }

  /** Draws a cut in proportion to its probability, and fails it in a bit set of links. */
  void failCut(RandomGenerator random, int[] scratch, long[] failed) {
    sides.draw(random, scratch);
    for (int chain = 0; chain < chains.from.length; chain++) {
      if (scratch[chains.from[chain]] != scratch[chains.to[chain]]) {
        chains.fail(chain, random, failed);
      }
    }
  }

  /**
   * One over the number of cuts that have failed, given that some has. Each piece that holds
   * neither fixed node may lie on either side, and so doubles their number.
   */
  double cutShare(long[] failed, UnionFind pieces) {
    pieces.reset(chains.nodes);
    int loose = chains.nodes - CutSides.FIXED;
    for (int chain = 0; chain < chains.from.length; chain++) {
      if (chains.works(chain, failed) && pieces.join(chains.from[chain], chains.to[chain]) >= 0) {
        loose--;
      }
    }
    return Math.scalb(1.0, -loose);
  }
}
