package org.seldom.problems.reliability.internal.components;

import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.BernoulliWords;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.Skips;

/**
 * Draws which components have failed, for one run or for 64. Immutable.
 *
 * <p>Components that seldom fail are skipped over: a Poisson number of shocks is dealt out among
 * them in proportion to -log(1 - p), and those that are hit have failed. So the cost follows the
 * number of failures and not that of components.
 */
public final class Failures {
  /** From here on, drawing a component by itself is cheaper than dealing out its shocks. */
  private static final double LIKELY = 1.0 / 16;

  private static final int LANES_PER_WORD = 10;
  private static final int GROUP_SIZE = 2048;

  private final int count;
  private final int[] likely;
  private final double[] likelyProbabilities;
  private final BernoulliWords[] likelyWords;
  private final Group[] groups;
  private final double hazard;

  /** Components that share shocks: few enough that their tables stay in the processor's cache. */
  private record Group(
      int[] rare, AliasTable victims, AliasTable shocksInOneRun, AliasTable shocksInSlice) {
    static Group of(int[] rare, double[] hazards) {
      double hazard = Arrays.stream(hazards).sum();
      return new Group(
          rare,
          AliasTable.of(hazards),
          AliasTable.of(Skips.pointCounts(hazard)),
          AliasTable.of(Skips.pointCounts(Long.SIZE * hazard)));
    }

    int victim(RandomGenerator random) {
      return rare[victims.sample(random)];
    }
  }

  public Failures(double[] probabilities) {
    count = probabilities.length;
    likely = IntStream.range(0, count).filter(i -> probabilities[i] >= LIKELY).toArray();
    likelyProbabilities = Arrays.stream(likely).mapToDouble(i -> probabilities[i]).toArray();
    Map<Double, BernoulliWords> shared = new HashMap<>();
    likelyWords =
        Arrays.stream(likelyProbabilities)
            .mapToObj(p -> shared.computeIfAbsent(p, BernoulliWords::of))
            .toArray(BernoulliWords[]::new);
    int[] rare =
        IntStream.range(0, count)
            .filter(i -> probabilities[i] > 0 && probabilities[i] < LIKELY)
            .toArray();
    double[] hazards =
        Arrays.stream(rare).mapToDouble(i -> Skips.hazard(probabilities[i])).toArray();
    hazard = Arrays.stream(hazards).sum();
    groups = new Group[(rare.length + GROUP_SIZE - 1) / GROUP_SIZE];
    for (int i = 0, from = 0; i < groups.length; i++, from += GROUP_SIZE) {
      int to = Math.min(rare.length, from + GROUP_SIZE);
      int[] members = Arrays.copyOfRange(rare, from, to);
      groups[i] =
          i > 0 && Arrays.equals(hazards, from - GROUP_SIZE, from, hazards, from, to)
              ? new Group(
                  members,
                  groups[i - 1].victims,
                  groups[i - 1].shocksInOneRun,
                  groups[i - 1].shocksInSlice)
              : Group.of(members, Arrays.copyOfRange(hazards, from, to));
    }
  }

  /** An empty bit set for {@link #drawRun}. */
  public long[] newRun() {
    return Bits.empty(count);
  }

  /** Fills a bit set with one run's failures. */
  public void drawRun(RandomGenerator random, long[] failed) {
    Arrays.fill(failed, 0);
    for (int i = 0; i < likely.length; i++) {
      Bits.or(failed, likely[i], random.nextDouble() < likelyProbabilities[i] ? 1 : 0);
    }
    for (Group group : groups) {
      for (int shocks = group.shocksInOneRun.sample(random); shocks > 0; shocks--) {
        Bits.set(failed, group.victim(random));
      }
    }
  }

  /** Gives each component a word whose bit r says whether it has failed in run r. */
  public void drawSlice(RandomGenerator random, long[] words) {
    int cleared = 0;
    for (Group group : groups) {
      // Clearing a group's words only now brings them into the cache for its shocks.
      int end = group.rare[group.rare.length - 1] + 1;
      Arrays.fill(words, cleared, end, 0);
      cleared = end;
      for (int shocks = group.shocksInSlice.sample(random); shocks > 0; shocks -= LANES_PER_WORD) {
        long lanes = random.nextLong();
        for (int i = Math.min(shocks, LANES_PER_WORD); i > 0; i--, lanes >>>= 6) {
          words[group.victim(random)] |= 1L << lanes;
        }
      }
    }
    Arrays.fill(words, cleared, count, 0);
    for (int i = 0; i < likely.length; i++) {
      words[likely[i]] = likelyWords[i].next(random);
    }
  }

  /** Copies one run of a slice into a bit set. */
  public void extract(long[] words, int lane, long[] failed) {
    Arrays.fill(failed, 0);
    for (int i = 0; i < count; i++) {
      Bits.or(failed, i, words[i] >>> lane & 1);
    }
  }

  /** Nominal nanoseconds for {@link #drawRun}. */
  public double runCost() {
    return 12 + 2.5 * likely.length + 6 * hazard + count / 256.0;
  }

  /** Nominal nanoseconds for {@link #drawSlice}. */
  public double sliceCost() {
    return 20 + 22.0 * likely.length + 4 * Long.SIZE * hazard + count / 4.0;
  }
}
