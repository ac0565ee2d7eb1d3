package org.seldom.framework.estimator;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.seldom.framework.problem.Costs;

/**
 * An estimator bound to a problem and goal; immutable and shared between threads. All it keeps of
 * its runs is a fixed number of sums, so tallies merge by addition. Most are a {@link MeanPlan}.
 */
public interface Plan {
  /** Makes runs on one thread. */
  @FunctionalInterface
  interface Worker {
    /** Makes the runs and adds what they show to {@code sums}. */
    void run(Runs runs, double[] sums);
  }

  /** The number of sums in a tally. */
  int sumCount();

  /** A worker with scratch memory of its own. */
  Worker newWorker();

  /** What a tally of at least one run shows. */
  Summary summarise(long runs, double[] sums);

  /** The estimate alone, where that is cheaper than its summary. */
  default double estimate(long runs, double[] sums) {
    return summarise(runs, sums).mean();
  }

  /** The cost of a run, in the nominal nanoseconds of {@link Costs}. */
  double runCost();

  /** Whether the estimate is no plain mean, so that its error must come from a jackknife. */
  default boolean needsJackknife() {
    return false;
  }

  /** The answer, if the plan computed it and makes no runs at all. */
  default OptionalDouble solution() {
    return OptionalDouble.empty();
  }

  /**
   * The estimates that these runs give, this plan's own first. Each is a plan that reads the same
   * tally, and only this one's workers are used. {@link SharedRuns} makes such plans.
   */
  default List<Plan> outputs() {
    return List.of(this);
  }

  /**
   * What else is known of the plan, by its type: its {@link Forecast}, {@link TinyUnit} or {@link
   * WeightedRuns}, say. {@link Plans#with} adds one.
   */
  default <T> Optional<T> trait(Class<T> kind) {
    return Optional.of(this).filter(kind::isInstance).map(kind::cast);
  }

  /**
   * What the estimator chose, such as its number of probes, for people to read: names to numbers or
   * text.
   */
  default Map<String, Object> choices() {
    return Map.of();
  }
}
