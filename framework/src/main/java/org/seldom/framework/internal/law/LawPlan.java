package org.seldom.framework.internal.law;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.seldom.framework.estimator.Pilot;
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

  /** A plan for a sampler's runs, on a grid that a pilot of them lays out. */
  static LawPlan of(LawQuestion question, LawSampler sampler, Pilot pilot) {
    return of(question, sampler, Sketch.of(sampler, pilot), List.of(), Map.of());
  }

  /** The same for a sampler whose pilot has been made. */
  static LawPlan of(
      LawQuestion question,
      LawSampler sampler,
      Sketch sketch,
      List<FarEndCheck> checks,
      Map<String, Object> choices) {
    return new TalliedLaw(question, sampler, sketch, checks, choices);
  }
}
