package org.seldom.framework.internal.interval;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;

/** The merged tallies of a job, one for each independent group of runs. */
public final class Tallies {

  private final long[] runs;
  private final double[][] sums;
  private double @Nullable [] all;

  public Tallies(Plan plan, int groups) {

    runs = new long[groups];
    sums = new double[groups][plan.sumCount()];
  }

  public void add(int group, long moreRuns, double[] tally) {
    runs[group] += moreRuns;
    addInto(sums[group], tally);
    all = null;
  }

  public long runs() {
    long total = 0;
    for (long inGroup : runs) {
      total += inGroup;
    }
    return total;
  }

  public double[][] copyOfSums() {
    return Arrays.stream(sums).map(double[]::clone).toArray(double[][]::new);
  }

  /** What the tallies show of one output; {@code chain} says that a group's runs are dependent. */
  public AnswerRow read(int target, String name, Plan plan, boolean chain) {
    long total = runs();
    Summary summary = plan.summarise(total, all());
    return new AnswerRow(target, name, evidence(plan, summary, total, chain), summary.warnings());
  }

  private double[] all() {
    if (sums.length == 1) {
      return sums[0];
    }
    if (all == null) {
      all = new double[sums[0].length];
      for (double[] group : sums) {
        addInto(all, group);
      }
    }
    return all;
  }

  private Evidence evidence(Plan plan, Summary summary, long total, boolean chain) {
    if (!Double.isFinite(summary.mean() + summary.deviation())) {
      throw new IllegalStateException("the runs gave " + summary.mean() + ", which is no estimate");
    }
    long groups = Arrays.stream(runs).filter(count -> count > 0).count();
    if (groups < 2) {
      return Evidence.ofIndependentRuns(total, summary);
    }
    boolean constant = summary.deviation() == 0 && !plan.needsJackknife();
    double error = constant ? 0 : jackknife(plan, total, all(), summary.mean(), groups);
    double clumping =
        chain && summary.deviation() > 0
            ? Math.max(1, (double) total * Math.pow(error / summary.deviation(), 2))
            : 1;
    return Evidence.ofGroups(total, summary, error, groups, clumping);
  }

  /** Leaves out one group at a time. For a plain mean this is the spread of the groups' means. */
  private double jackknife(Plan plan, long total, double[] all, double estimate, long groups) {
    double[] others = new double[all.length];
    double norm = 0;
    for (int group = 0; group < groups; group++) {
      for (int i = 0; i < all.length; i++) {
        others[i] = all[i] - sums[group][i];
      }
      long rest = total - runs[group];
      double change = plan.estimate(rest, others) - estimate;
      norm = Math.hypot(norm, change * Math.sqrt((double) rest / (double) runs[group]));
    }
    return norm / Math.sqrt((double) groups);
  }

  private static void addInto(double[] total, double[] tally) {
    for (int i = 0; i < total.length; i++) {
      total[i] += tally[i];
    }
  }
}
