package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.ProbeBatch;

/**
 * {@link Forcing} of shortages among few urns, for many runs at once. The forced urn's surplus can
 * change only the urns that are short, so each of those draws its part, and no ball is thrown. Each
 * stage passes over all runs, so that their slow steps overlap.
 */
final class ShortageBatch implements ProbeBatch {
  /** Up to this mean, a part is found by inversion. */
  private static final double SMALL_MEAN = 20;

  /** Of 1, 2 and so on, far past any part that a small mean gives with a 53-bit uniform. */
  private static final double[] RECIPROCALS =
      IntStream.rangeClosed(1, 100).mapToDouble(k -> 1.0 / k).toArray();

  private final HalvingBatch batch;
  private final CountTables forcedCounts;
  private final double[] shares;
  private final double[] othersShares;
  private final int[] quotas;

  /** Row i lists the runs with more than i short urns. */
  private final int[][] withMore;

  private final int[] sizes;

  /** Row i has each run's short urn number i, and the balls that it lacks. */
  private final int[][] shortUrns;

  private final int[][] needs;

  /** Each run's short urns as bits, until they are listed. */
  private final int[] unlisted = new int[RUNS];

  /** In each run, the balls that are yet to fall, and the share of the urns that can take them. */
  private final int[] surplus = new int[RUNS];

  private final double[] room = new double[RUNS];
  private final double[] odds = new double[RUNS];
  private final double[] chancesOfNone = new double[RUNS];
  private int runs;

  ShortageBatch(Urns urns, HalvingBatch batch, CountTables forcedCounts) {
    this.batch = batch;
    this.forcedCounts = forcedCounts;
    shares = urns.shares();
    othersShares = IntStream.range(0, urns.size()).mapToDouble(urn -> urns.law(urn).q()).toArray();
    quotas = urns.quotas();
    withMore = new int[urns.size() + 1][RUNS];
    sizes = new int[urns.size() + 1];
    shortUrns = new int[urns.size() + 1][RUNS];
    needs = new int[urns.size()][RUNS];
  }

  @Override
  public void simulate(int runs, RandomGenerator random, int[] counts) {
    this.runs = batch.draw(runs, random);
    Arrays.fill(unlisted, 0);
    for (int urn = 0; urn < quotas.length; urn++) {
      markShort(urn);
    }
    int size = 0;
    for (int run = 0; run < runs; run++) {
      counts[run] = batch.events(run);
      withMore[0][size] = run;
      size += -counts[run] >>> 31;
    }
    sizes[0] = size;
    for (int i = 0; sizes[i] > 0; i++) {
      listShortUrns(i);
    }
  }

  private void markShort(int urn) {
    int[] held = batch.counts(urn);
    int quota = quotas[urn];
    for (int run = 0; run < RUNS; run++) {
      unlisted[run] |= ((held[run] - quota) >> 31) & (1 << urn);
    }
  }

  private void listShortUrns(int i) {
    int size = 0;
    for (int at = 0; at < sizes[i]; at++) {
      int run = withMore[i][at];
      int urn = Integer.numberOfTrailingZeros(unlisted[run]);
      shortUrns[i][run] = urn;
      needs[i][run] = quotas[urn] - batch.counts(urn)[run];
      unlisted[run] &= unlisted[run] - 1;
      withMore[i + 1][size] = run;
      size += -unlisted[run] >>> 31;
    }
    sizes[i + 1] = size;
  }

  @Override
  public void force(int[] events, long[][] words, RandomGenerator random, int[] counts) {
    Arrays.fill(counts, 0, runs, 1);
    long[] forEach = words[WORDS - 1];
    for (int at = 0; at < sizes[0]; at++) {
      int run = withMore[0][at];
      int urn = events[run];
      int held = batch.counts(urn)[run];
      int wasShort = (held - quotas[urn]) >> 31;
      surplus[run] = (held - forcedCounts.draw(urn, forEach[run], random)) & ~wasShort;
      room[run] = othersShares[urn];
      counts[run] = batch.events(run) + 1 + wasShort;
    }
    for (int i = 0; sizes[i] > 0; i++) {
      weigh(withMore[i], sizes[i], shortUrns[i]);
      fill(i, words[Math.min(i, WORDS - 1)], random, counts);
    }
  }

  private void fill(int i, long[] words, RandomGenerator random, int[] counts) {
    int[] listed = withMore[i];
    int[] urns = shortUrns[i];
    int[] needed = needs[i];
    for (int at = 0; at < sizes[i]; at++) {
      int run = listed[at];
      // No later urn asks what the last one leaves.
      int enough = batch.events(run) == i + 1 ? needed[run] : Integer.MAX_VALUE;
      int part =
          part(
              run,
              shares[urns[run]],
              enough,
              i < WORDS - 1 ? words[run] : random.nextLong(),
              random);
      surplus[run] -= part;
      counts[run] -= (needed[run] - 1 - part) >>> 31;
    }
  }

  private void weigh(int[] listed, int size, int[] urns) {
    for (int at = 0; at < size; at++) {
      int run = listed[at];
      double others = room[run] - shares[urns[run]];
      odds[run] = shares[urns[run]] / others;
      chancesOfNone[run] = Math.exp(surplus[run] * Math.log(others / room[run]));
      room[run] = others;
    }
  }

  /** A binomial count, which may stop at {@code enough}. */
  private int part(int run, double share, int enough, long word, RandomGenerator random) {
    int balls = surplus[run];
    double others = room[run];
    if (balls == 0 || share == 0) {
      return 0;
    }
    if (!(balls * share < SMALL_MEAN * others)) {
      return others > 0
          ? new BinomialDraws(share / (share + others), others / (share + others))
              .draw(balls, random)
          : balls;
    }

    double mass = chancesOfNone[run];
    double left = (double) (word >>> 11) * 0x1p-53 - mass;
    int count = 0;
    for (int most = Math.min(Math.min(balls, RECIPROCALS.length), enough);
        left >= 0 && count < most;
        count++) {
      mass *= odds[run] * (balls - count) * RECIPROCALS[count];
      left -= mass;
    }
    return count;
  }
}
