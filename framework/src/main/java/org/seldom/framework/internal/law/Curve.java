package org.seldom.framework.internal.law;

import java.util.List;
import org.seldom.framework.internal.interval.Evidence;

/** What is known of a law at the edges of its {@link Grid}. */
interface Curve {
  /** P(X ≥ edge). */
  Evidence tail(double edge);

  /** P(X &lt; edge). */
  Evidence head(double edge);

  /** The probability of a whole value, which is an edge, as is the next. */
  Evidence mass(double value);

  /** The mean, in X's units. */
  Evidence mean();

  /** The most that values beyond the runs' reach add to a mean's distance from the middle. */
  default double remainder(Evidence mean, boolean above) {
    return 0;
  }

  /** A quantile or shortfall, in X's units. */
  Bracket atLevel(Ask ask);

  /** Evidence whose interval must be widened on each side, for what lies between two edges. */
  record Bracket(Evidence evidence, double slackBelow, double slackAbove, List<String> warnings) {}
}
