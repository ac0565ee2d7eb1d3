package org.seldom.problems.bernoulli;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.Goal;
import org.seldom.samplers.internal.Arithmetic;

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

  private final Arithmetic arithmetic;
  private final long cap;
  private final long first;
  private final long @Nullable [] totals;
  private final double[] masses;

  /** The entries in use are those from {@code from} up to {@code to}. */
  private final int from;

  private final int to;

  private TotalLaw(
      Arithmetic arithmetic,
      long cap,
      long first,
      long @Nullable [] totals,
      double[] masses,
      int size) {
    double negligible = arithmetic == Arithmetic.PLAIN ? NEGLIGIBLE : -Double.MAX_VALUE;
    int low = 0;
    int high = size;
    while (low < high && masses[low] < negligible) {
      low++;
    }
    while (low < high && masses[high - 1] < negligible) {
      high--;
    }
    this.arithmetic = arithmetic;
    this.cap = cap;
    this.first = first;
    this.totals = totals;
    this.masses = masses;
    from = low;
    to = high;
  }

  /** All mass on 0. */
  static TotalLaw start(Goal goal, boolean dense, Arithmetic arithmetic) {
    return new TotalLaw(
        arithmetic,
        goal.settledFrom(),
        0,
        dense ? null : new long[1],
        new double[] {arithmetic.of(ONE)},
        1);
  }

  /** No mass, in this law's form. */
  TotalLaw none() {
    return new TotalLaw(arithmetic, cap, 0, totals, masses, 0);
  }

  /** This law times {@code share}, plus the other, moved up by {@code shift}, times its share. */
  TotalLaw mix(double share, TotalLaw other, double otherShare, long shift) {
    return totals == null
        ? mixDense(arithmetic.of(share), other, arithmetic.of(otherShare), shift)
        : mixSparse(arithmetic.of(share), other, arithmetic.of(otherShare), shift);
  }

  private TotalLaw mixDense(double share, TotalLaw other, double otherShare, long shift) {
    long low = Math.min(lowest(0), other.lowest(shift));
    long high = Math.max(highest(0), other.highest(shift));
    if (low > high) {
      return none();
    }
    double[] mixed = arithmetic.zeros(Math.toIntExact(high - low + 1));
    addTo(mixed, low, share, 0);
    other.addTo(mixed, low, otherShare, shift);
    return new TotalLaw(arithmetic, cap, low, null, mixed, mixed.length);
  }

  private void addTo(double[] mixed, long low, double share, long shift) {
    int belowCap = (int) Math.max(from, Math.min(to, cap - shift - first));
    int offset = (int) (first + shift - low);
    arithmetic.addMultiple(mixed, offset, share, masses, from, belowCap);
    if (belowCap < to) {
      int last = (int) (cap - low);
      mixed[last] =
          arithmetic.plus(
              mixed[last], arithmetic.times(share, arithmetic.sum(masses, belowCap, to)));
    }
  }

  private TotalLaw mixSparse(double share, TotalLaw other, double otherShare, long shift) {
    long[] merged = new long[to - from + other.to - other.from];
    double[] mixed = arithmetic.zeros(merged.length);
    int size = 0;
    for (int i = from, j = other.from; i < to || j < other.to; ) {
      long mine = i < to ? total(i, 0) : Long.MAX_VALUE;
      long theirs = j < other.to ? other.total(j, shift) : Long.MAX_VALUE;
      long next = Math.min(mine, theirs);
      if (size == 0 || merged[size - 1] != next) {
        merged[size++] = next;
      }
      double term =
          mine == next
              ? arithmetic.times(share, masses[i++])
              : arithmetic.times(otherShare, other.masses[j++]);
      mixed[size - 1] = arithmetic.plus(mixed[size - 1], term);
    }
    return new TotalLaw(
        arithmetic, cap, 0, Arrays.copyOf(merged, size), Arrays.copyOf(mixed, size), size);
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
    double met = arithmetic.zero();
    double missed = arithmetic.zero();
    for (int i = from; i < to; i++) {
      if (goal.contains(total(i, 0))) {
        met = arithmetic.plus(met, masses[i]);
      } else {
        missed = arithmetic.plus(missed, masses[i]);
      }
    }
    return arithmetic.over(met, arithmetic.plus(met, missed));
  }
}
