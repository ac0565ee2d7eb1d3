package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.ProbeBatch;

/**
 * Makes each split of a {@link Halving} for many runs in turn. Within one run a look-up waits for
 * the one before; across runs they overlap, and one split's tables stay in the nearest cache.
 */
final class HalvingBatch {
  private static final int RUNS = ProbeBatch.RUNS;

  private final Urns urns;
  private final Halving halving;

  /** For each place of {@link Contents#counts}, its count in each run. */
  private final int[][] counts;

  private final int[] below = new int[RUNS];

  /** Half a word for each run. */
  private final long[] words = new long[RUNS / 2];

  HalvingBatch(Urns urns, Halving halving) {
    this.urns = urns;
    this.halving = halving;
    counts = new int[2 * urns.size()][RUNS];
    Arrays.fill(counts[halving.root()], urns.balls());
  }

  int countHits(RandomGenerator random, int runs, Goal goal) {
    int hits = 0;
    for (int left = runs; left > 0; left -= RUNS) {
      int size = draw(Math.min(left, RUNS), random);
      for (int run = 0; run < size; run++) {
        hits += goal.contains(events(run)) ? 1 : 0;
      }
    }
    return hits;
  }

  void countValues(RandomGenerator random, int runs, int[] values) {
    for (int left = runs; left > 0; left -= RUNS) {
      int size = draw(Math.min(left, RUNS), random);
      for (int run = 0; run < size; run++) {
        values[Math.min(values.length - 1, events(run))]++;
      }
    }
  }

  int draw(int size, RandomGenerator random) {
    for (Halving.Split split : halving.splits()) {
      split(split, size, random);
    }
    Arrays.fill(below, 0);
    for (int urn = 0; urn < urns.size(); urn++) {
      countBelow(counts[urn], urns.quotas()[urn]);
    }
    return size;
  }

  /** An urn's count in each run of the last draw. */
  int[] counts(int urn) {
    return counts[urn];
  }

  int events(int run) {
    return urns.shortage() ? below[run] : urns.size() - below[run];
  }

  private void split(Halving.Split split, int size, RandomGenerator random) {
    int[] whole = counts[split.whole()];
    int[] left = counts[split.left()];
    int[] right = counts[split.right()];
    for (int i = 0; 2 * i < size; i++) {
      words[i] = random.nextLong();
    }
    for (int run = lookUp(split, 0, size); run < size; run = lookUp(split, run + 1, size)) {
      left[run] = halving.drawRest(split, whole[run], random);
    }
    for (int run = 0; run < size; run++) {
      right[run] = whole[run] - left[run];
    }
  }

  /** Draws the left counts until a run needs more than a look-up, and gives its index. */
  private int lookUp(Halving.Split split, int first, int size) {
    CountTables tables = halving.tables();
    int[] whole = counts[split.whole()];
    int[] left = counts[split.left()];
    for (int run = first; run < size; run++) {
      int row = split.row(whole[run]);
      int count = row < 0 ? -1 : tables.lookUp(row, words[run >>> 1] << (run << 5));
      if (count < 0) {
        return run;
      }
      left[run] = count;
    }
    return size;
  }

  private void countBelow(int[] count, int quota) {
    for (int run = 0; run < RUNS; run++) {
      below[run] += (count[run] - quota) >>> 31;
    }
  }
}
