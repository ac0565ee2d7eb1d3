package org.seldom.framework.internal.interval;

import java.util.Arrays;
import java.util.List;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;

/** The merged tallies of a job, one for each independent group of runs. */
public final class Tallies {
  private final Plan plan;
  private final long[] runs;
  private final double[][] sums;

  public Tallies(Plan plan, int groups) {
    this.plan = plan;
    runs = new long[groups];
    sums = new double[groups][plan.sumCount()];
  }

  public void add(int group, long moreRuns, double[] tally) {
    runs[group] += moreRuns;
    addInto(sums[group], tally);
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

  /** What the tallies show, with the plan's own warnings. */
  public record Reading(Evidence evidence, List<String> warnings) {}

  /** Reads the tallies; {@code chain} says that runs within a group are dependent. */
  public Reading read(boolean chain) {
    long total = runs();
    double[] all = new double[plan.sumCount()];
    for (double[] group : sums) {
      addInto(all, group);
    }
    Summary summary = plan.summarise(total, all);
    if (!Double.isFinite(summary.mean() + summary.deviation())) {
      throw new IllegalStateException("the runs gave " + summary.mean() + ", which is no estimate");
    }
    long groups = Arrays.stream(runs).filter(count -> count > 0).count();
    if (groups < 2) {
      return new Reading(Evidence.ofIndependentRuns(total, summary), summary.warnings());
    }
    boolean constant = summary.deviation() == 0 && !plan.needsJackknife();
    double error = constant ? 0 : jackknife(total, all, summary.mean(), groups);
    double clumping =
        chain && summary.deviation() > 0
            ? Math.max(1, (double) total * Math.pow(error / summary.deviation(), 2))
            : 1;
    return new Reading(
        Evidence.ofGroups(total, summary, error, groups, clumping), summary.warnings());
  }

  /** Leaves out one group at a time. For a plain mean this is the spread of the groups' means. */
  private double jackknife(long total, double[] all, double estimate, long groups) {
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
