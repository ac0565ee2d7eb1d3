package org.seldom.framework.internal.law;

import java.util.List;
import java.util.function.Function;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Evidence;

/**
 * A plan that answers a {@link LawQuestion}. Its rows are the same in number whatever the runs
 * show.
 */
public interface LawPlan extends Plan {
  /**
   * The answers, each worked out when it is looked at.
   *
   * @param evidence what the runs so far show of a plan that reads this one's tally
   */
  List<AnswerRow> rows(Function<Plan, Evidence> evidence, double confidence);
}
