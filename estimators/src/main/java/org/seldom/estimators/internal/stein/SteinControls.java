package org.seldom.estimators.internal.stein;

import java.util.Arrays;
import java.util.function.LongToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.LUDecomposition;
import org.seldom.estimators.internal.pilots.Vectors;

/**
 * The control variates 1{W ∈ B} − λ 1{V ∈ B}/V for bins B of counts, and their least-squares fit.
 *
 * <p>A bin is a single count where the pilot allows. It is closed only once both W and V fell in it
 * often: a fit to a count hardly seen would cancel the visible variance and hide a larger one.
 * Counts beyond the last bin keep the rule that they had.
 */
final class SteinControls {
  private static final int OFTEN = 20;
  private static final int MOST_BINS = 100;

  private final ProbedRuns runs;
  private final double lambda;

  /** The least count with a bin, and the bin of each count from there on. */
  private final int first;

  private final int[] binOf;
  private final int bins;

  SteinControls(ProbedRuns runs, double lambda) {
    this.runs = runs;
    this.lambda = lambda;
    int[] seen =
        IntStream.range(0, runs.size())
            .map(runs::count)
            .filter(count -> count > 0)
            .sorted()
            .toArray();
    int often = Math.max(OFTEN, seen.length / MOST_BINS / 20);
    first = seen.length == 0 ? 1 : seen[0];
    int span = seen.length < often ? 0 : Math.min(1 << 20, seen[seen.length - 1] - first + 1);
    int[] runsAt = new int[span];
    int[] probedAt = new int[span];
    Arrays.stream(seen)
        .filter(count -> count - first < span)
        .forEach(count -> runsAt[count - first]++);
    countProbes(probedAt);
    int[] assigned = new int[span];
    int closed = closeBins(runsAt, probedAt, often, assigned);
    while (closed > MOST_BINS) {
      often *= 2;
      closed = closeBins(runsAt, probedAt, often, assigned);
    }
    bins = closed;
    binOf = Arrays.stream(assigned).filter(bin -> bin < bins).toArray();
  }

  /** Counts the runs in which some probe gave each value. */
  private void countProbes(int[] probedAt) {
    int[] lastRun = new int[probedAt.length];
    for (int run = 0; run < runs.size(); run++) {
      for (int k = 0; k < runs.width(); k++) {
        int at = runs.probed(run, k) - first;
        if (at >= 0 && at < probedAt.length && lastRun[at] != run + 1 && runs.isOutcome(run, k)) {
          lastRun[at] = run + 1;
          probedAt[at]++;
        }
      }
    }
  }

  private static int closeBins(int[] runsAt, int[] probedAt, int often, int[] assigned) {
    int closed = 0;
    int inRuns = 0;
    int inProbes = 0;
    for (int at = 0; at < assigned.length; at++) {
      assigned[at] = closed;
      inRuns += runsAt[at];
      inProbes += probedAt[at];
      if (inRuns >= often && inProbes >= often) {
        closed++;
        inRuns = 0;
        inProbes = 0;
      }
    }
    return closed;
  }

  /** The rule less its fit on the controls, unless that gains no more than chance would. */
  SizeBiasRule improve(SizeBiasRule rule, double unit) {
    if (bins == 0 || unit == 0) {
      return rule;
    }
    double[] values = runs.centred(rule, unit);
    double[][] gram = new double[bins][bins];
    double[] moments = new double[bins];
    accumulate(values, gram, moments);
    for (int bin = 0; bin < bins; bin++) {
      // A slight ridge: the controls are collinear when few outcomes are possible.
      gram[bin][bin] = gram[bin][bin] * (1 + 1e-9) + 1e-6;
    }
    double[] fit =
        new LUDecomposition(new Array2DRowRealMatrix(gram, false), 0)
            .getSolver()
            .solve(new ArrayRealVector(moments, false))
            .toArray();
    double gain = Vectors.dot(fit, moments);
    double residual = Vectors.dot(values, values) - gain;
    if (!(gain > 2 * bins * Math.max(0, residual) / runs.size())) {
      return rule;
    }
    LongToDoubleFunction coefficient = count -> bin(count) < 0 ? 0 : fit[bin(count)];
    return rule.plus(
        -unit,
        new SizeBiasRule(coefficient, v -> -lambda / (double) v * coefficient.applyAsDouble(v)));
  }

  /** The controls' mean is known to be 0, so their products need no centring. */
  private void accumulate(double[] values, double[][] gram, double[] moments) {
    double[] control = new double[bins];
    boolean[] touched = new boolean[bins];
    int[] inRun = new int[bins];
    for (int run = 0; run < runs.size(); run++) {
      int size = 0;
      for (int k = -1; k < runs.width(); k++) {
        int count = k < 0 ? runs.count(run) : runs.probed(run, k);
        int bin = bin(count);
        if (bin >= 0) {
          control[bin] += k < 0 ? 1 : -runs.share(run, k) * lambda / count;
          if (!touched[bin]) {
            touched[bin] = true;
            inRun[size++] = bin;
          }
        }
      }
      for (int i = 0; i < size; i++) {
        moments[inRun[i]] += control[inRun[i]] * values[run];
        for (int j = 0; j < size; j++) {
          gram[inRun[i]][inRun[j]] += control[inRun[i]] * control[inRun[j]];
        }
      }
      for (int i = 0; i < size; i++) {
        control[inRun[i]] = 0;
        touched[inRun[i]] = false;
      }
    }
  }

  private int bin(long count) {
    return count >= first && count - first < binOf.length ? binOf[(int) (count - first)] : -1;
  }
}
