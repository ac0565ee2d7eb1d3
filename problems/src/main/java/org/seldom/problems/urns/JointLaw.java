package org.seldom.problems.urns;

import java.util.Arrays;
import java.util.SortedMap;
import java.util.TreeMap;
import org.seldom.framework.problem.Goal;

/**
 * For some urns with independent Poisson counts, the joint law of the value of their events and of
 * their total count. Masses are only multiplied and added, and those below a floor are dropped.
 *
 * @param urns how many urns it covers
 * @param rows for each value, capped where the goal stops caring, the masses by total count
 * @param lost a bound on the mass dropped
 */
record JointLaw(int urns, SortedMap<Long, Band> rows, double lost) {
  /** Masses are scaled up, so that those below the least double can still be kept. */
  private static final double ONE = 0x1p500;

  /** Makes laws whose masses are all above e<sup>-depth</sup>. */
  static final class Algebra implements UrnSolver.Algebra<JointLaw> {
    private final Urns all;
    private final long cap;
    private final double floor;

    Algebra(Urns all, Goal goal, double depth) {
      this.all = all;
      cap = goal.settledFrom();
      floor = StrictMath.exp(StrictMath.log(ONE) - depth);
    }

    @Override
    public JointLaw single(int urn, long weight) {
      Poisson law = new Poisson(all.balls() * all.shares()[urn]);
      Band band = Band.of(law, 0, all.balls(), ONE, floor);
      double scale = ONE / band.sum();
      Arrays.setAll(band.masses(), i -> scale * band.masses()[i]);
      int quota = all.quotas()[urn];
      Band below = band.slice(0, quota - 1);
      Band reached = band.slice(quota, all.balls());
      SortedMap<Long, Band> rows = new TreeMap<>();
      rows.put(0L, all.shortage() ? reached : below);
      rows.put(Math.min(cap, weight), all.shortage() ? below : reached);
      rows.values().removeIf(row -> row.masses().length == 0);
      // Each tail falls away at least as fast as a geometric series with this sum.
      return new JointLaw(1, rows, 2 * floor * (1 + Math.sqrt(law.mean())));
    }

    @Override
    public JointLaw join(JointLaw one, JointLaw other) {
      int urns = one.urns + other.urns;
      int low = urns == all.size() ? all.balls() : one.low() + other.low();
      int high = Math.min(all.balls(), one.high() + other.high());
      SortedMap<Long, Band> rows = new TreeMap<>();
      if (low <= high) {
        one.rows.forEach(
            (value, row) ->
                other.rows.forEach(
                    (otherValue, otherRow) ->
                        convolve(
                            row,
                            otherRow,
                            rows.computeIfAbsent(
                                Math.min(cap, value + otherValue),
                                unused -> new Band(low, new double[high - low + 1])))));
      }
      return trimmed(urns, rows, one.lost + other.lost);
    }

    private JointLaw trimmed(int urns, SortedMap<Long, Band> rows, double lostBefore) {
      double lost = lostBefore;
      for (var entry : rows.entrySet()) {
        Band row = entry.getValue();
        double[] masses = row.masses();
        int from = 0;
        int to = masses.length;
        while (from < to && masses[from] < floor) {
          lost += masses[from++];
        }
        while (from < to && masses[to - 1] < floor) {
          lost += masses[--to];
        }
        entry.setValue(row.slice(row.first() + from, row.first() + to - 1));
      }
      rows.values().removeIf(row -> row.masses().length == 0);
      return new JointLaw(urns, rows, lost);
    }
  }

  private static void convolve(Band one, Band other, Band result) {
    double[] a = one.masses();
    double[] b = other.masses();
    int offset = one.first() + other.first();
    int last = Math.min(result.last(), one.last() + other.last());
    for (int count = Math.max(result.first(), offset); count <= last; count++) {
      int sum = count - offset;
      result.masses()[count - result.first()] +=
          dot(a, b, sum, Math.max(0, sum - b.length + 1), Math.min(a.length, sum + 1)) / ONE;
    }
  }

  /** The sum of a[i] b[sum - i], in four parts so that additions overlap. */
  private static double dot(double[] a, double[] b, int sum, int from, int to) {
    double s0 = 0;
    double s1 = 0;
    double s2 = 0;
    double s3 = 0;
    int i = from;
    for (; i < to - 3; i += 4) {
      s0 += a[i] * b[sum - i];
      s1 += a[i + 1] * b[sum - i - 1];
      s2 += a[i + 2] * b[sum - i - 2];
      s3 += a[i + 3] * b[sum - i - 3];
    }
    for (; i < to; i++) {
      s0 += a[i] * b[sum - i];
    }
    return (s0 + s1) + (s2 + s3);
  }

  private int low() {
    return rows.values().stream().mapToInt(Band::first).min().orElse(0);
  }

  private int high() {
    return rows.values().stream().mapToInt(Band::last).max().orElse(0);
  }

  /** The mass of the values in a goal, on the scale of {@link #lost}. */
  double mass(Goal goal) {
    return rows.entrySet().stream()
        .filter(row -> goal.contains(row.getKey()))
        .mapToDouble(row -> row.getValue().sum())
        .sum();
  }

  /** The same for each of a goal's cells. */
  double[] cells(Goal goal) {
    double[] cells = new double[goal.edges().length + 1];
    rows.forEach((value, band) -> cells[goal.cellOf(value)] += band.sum());
    return cells;
  }
}
