package org.seldom.problems.bernoulli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Goal;

/**
 * Probability mass on whole totals, with all totals from a cap on counted as the cap. Immutable.
 *
 * <p>Masses are only multiplied and added, so each keeps its relative accuracy. A dense law has a
 * place for every total in a range; a sparse one lists the totals that occur, for weights with no
 * useful common unit.
 */
final class TotalLaw {
  /** Masses are scaled up, so that all that can show in a double stay clear of the subnormals. */
  private static final double ONE = 0x1p600;

  private static final double NEGLIGIBLE = 0x1p-540;

  private final long cap;
  private final long first;
  private final long @Nullable [] totals;
  private final double[] masses;

  /** The entries in use are those from {@code from} up to {@code to}. */
  private final int from;

  private final int to;

  private TotalLaw(long cap, long first, long @Nullable [] totals, double[] masses, int size) {
    int low = 0;
    int high = size;
    while (low < high && masses[low] < NEGLIGIBLE) {
      low++;
    }
    while (low < high && masses[high - 1] < NEGLIGIBLE) {
      high--;
    }
    this.cap = cap;
    this.first = first;
    this.totals = totals;
    this.masses = masses;
    from = low;
    to = high;
  }

  /** All mass on 0. */
  static TotalLaw start(Goal goal, boolean dense) {
    return new TotalLaw(goal.settledFrom(), 0, dense ? null : new long[1], new double[] {ONE}, 1);
  }

  /** No mass, in this law's form. */
  TotalLaw none() {
    return new TotalLaw(cap, 0, totals, masses, 0);
  }

  /** This law times {@code share}, plus the other, moved up by {@code shift}, times its share. */
  TotalLaw mix(double share, TotalLaw other, double otherShare, long shift) {
    return totals == null
        ? mixDense(share, other, otherShare, shift)
        : mixSparse(share, other, otherShare, shift);
  }

  private TotalLaw mixDense(double share, TotalLaw other, double otherShare, long shift) {
    long low = Math.min(lowest(0), other.lowest(shift));
    long high = Math.max(highest(0), other.highest(shift));
    if (low > high) {
      return none();
    }
    double[] mixed = new double[Math.toIntExact(high - low + 1)];
    addTo(mixed, low, share, 0);
    other.addTo(mixed, low, otherShare, shift);
    return new TotalLaw(cap, low, null, mixed, mixed.length);
  }

  private void addTo(double[] mixed, long low, double share, long shift) {
    int belowCap = (int) Math.max(from, Math.min(to, cap - shift - first));
    int offset = (int) (first + shift - low);
    for (int i = from; i < belowCap; i++) {
      mixed[offset + i] += share * masses[i];
    }
    if (belowCap < to) {
      double capped = 0;
      for (int i = belowCap; i < to; i++) {
        capped += masses[i];
      }
      mixed[(int) (cap - low)] += share * capped;
    }
  }

  private TotalLaw mixSparse(double share, TotalLaw other, double otherShare, long shift) {
    long[] merged = new long[to - from + other.to - other.from];
    double[] mixed = new double[merged.length];
    int size = 0;
    for (int i = from, j = other.from; i < to || j < other.to; ) {
      long mine = i < to ? total(i, 0) : Long.MAX_VALUE;
      long theirs = j < other.to ? other.total(j, shift) : Long.MAX_VALUE;
      long next = Math.min(mine, theirs);
      if (size == 0 || merged[size - 1] != next) {
        merged[size++] = next;
      }
      mixed[size - 1] += mine == next ? share * masses[i++] : otherShare * other.masses[j++];
    }
    return new TotalLaw(cap, 0, Arrays.copyOf(merged, size), Arrays.copyOf(mixed, size), size);
  }

  private long total(int entry, long shift) {
    return Math.min(cap, shift + (totals == null ? first + entry : totals[entry]));
  }

  private long lowest(long shift) {
    return from == to ? Long.MAX_VALUE : total(from, shift);
  }

  private long highest(long shift) {
    return from == to ? -1 : total(to - 1, shift);
  }

  /** The share of this law's mass in each of the goal's cells. */
  double[] cells(Goal goal) {
    double[] cells = new double[goal.edges().length + 1];
    double all = Arrays.stream(masses, from, to).sum();
    for (int i = from; i < to; i++) {
      cells[goal.cellOf(total(i, 0))] += masses[i] / all;
    }
    return cells;
  }

  /** The share of this law's mass that meets the goal. */
  double share(Goal goal) {
    double met = 0;
    double missed = 0;
    for (int i = from; i < to; i++) {
      if (goal.contains(total(i, 0))) {
        met += masses[i];
      } else {
        missed += masses[i];
      }
    }
    return met / (met + missed);
  }
}
