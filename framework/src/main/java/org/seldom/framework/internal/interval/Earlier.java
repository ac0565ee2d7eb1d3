package org.seldom.framework.internal.interval;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import org.seldom.framework.Estimate;

/**
 * What saved runs showed, when their tallies belong to another plan than today's. New runs are
 * independent of them, so the two estimates can be combined.
 *
 * @param trusted whether the saved interval rested on a proved bound. If not, it may be tight
 *     around a wrong number, and counts for no more than the new runs can confirm
 */
public record Earlier(Estimate estimate, boolean trusted) {
  /** Two sound estimates are this many standard errors apart once in 16,000 times. */
  private static final double CONTRADICTION = 4;

  /** The relative error at which new runs can confirm a doubted estimate. */
  private static final double CONFIRMING = 0.1;

  /** Runs whose variances are within this factor count alike, which keeps their mean unbiased. */
  private static final double ALIKE = 10;

  /** The most that a run behind a doubted estimate could have been. */
  private static final double DOUBTED_BOUND = 20;

  /** The saved estimate as evidence, for a job that makes no new runs. */
  public AnswerRow alone(int target, String name, double confidence) {
    return new AnswerRow(
        target,
        name,
        trusted || estimate.isExact()
            ? Evidence.behind(estimate, confidence)
            : Evidence.behind(estimate, confidence).unconfirmed(DOUBTED_BOUND),
        List.of(note("are all that this estimate rests on")));
  }

  /** A row of new runs, with the saved ones added and a warning that says how. */
  public AnswerRow addTo(AnswerRow row, double confidence) {
    Evidence fresh = row.evidence();
    Evidence saved = Evidence.behind(estimate, confidence);
    Estimate now = row.estimate(confidence);
    double gap = Math.abs(now.value() - estimate.value());
    boolean contradicted =
        gap > CONTRADICTION * Math.hypot(now.standardError(), estimate.standardError());
    Evidence both;
    String how;
    if (fresh.isExact()
        || !(trusted || (!contradicted && now.standardError() < CONFIRMING * now.value()))) {
      both = fresh.widened(saved.runs(), 0);
      how =
          contradicted
              ? "the new runs contradict it, so it is left out"
              : "it is left out until new runs can confirm it";
    } else {
      double share = trusted ? share(now) : Math.min(0.5, share(now));
      both =
          Evidence.ofMean(List.of(saved, fresh), share, 1 - share)
              .widened(0, contradicted ? gap * Math.max(share, 1 - share) : 0);
      how =
          contradicted
              ? "the new runs contradict it, so the interval covers both"
              : "it is combined with the new runs";
    }
    List<String> warnings = new ArrayList<>(row.warnings());
    warnings.add(
        note(
            String.format(
                Locale.ROOT,
                "gave %.4g ± %.2g; %s",
                estimate.value(),
                estimate.standardError(),
                how)));
    return new AnswerRow(row.target(), row.name(), both, warnings, row.form());
  }

  /** The saved estimate's weight in the mean. */
  private double share(Estimate now) {
    double runs = (double) now.runs() / (double) estimate.runs();
    double precision = Math.pow(estimate.standardError() / now.standardError(), 2);
    // Where no run differed, the error falls with the runs and not with their root.
    boolean bound = estimate.varianceError() == 0 || now.varianceError() == 0;
    boolean alike = isAlike(precision, runs) || (bound && isAlike(Math.sqrt(precision), runs));
    return 1 / (1 + (alike ? runs : precision));
  }

  private static boolean isAlike(double one, double other) {
    return one < ALIKE * other && other < ALIKE * one;
  }

  private String note(String rest) {
    return String.format(
        Locale.ROOT,
        "%,d saved runs, made in another way than this version's, %s",
        estimate.runs(),
        rest);
  }
}
