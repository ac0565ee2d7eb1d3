package org.seldom.framework.internal.study;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.Supplier;
import org.seldom.framework.Estimate;
import org.seldom.framework.StoppingRule;
import org.seldom.samplers.Normals;

/**
 * A study's own rule: the first of runs, precision and time to be met.
 *
 * @param precision the standard error over the estimate, or 0 for none
 * @param enough says in the precision's place when a trial of {@code solve} may stop
 */
public record StudyStopping(
    long mostRuns,
    double precision,
    Optional<Duration> timeLimit,
    double confidence,
    Optional<Predicate<Estimate>> enough)
    implements StoppingRule {
  private static final int FEWEST_RUNS = 100;

  /** Nominal nanoseconds before a precision may be given up, and the need that is hopeless. */
  private static final double PATIENCE = 2e10;

  private static final double HOPELESS = 864e11;

  public StudyStopping(
      long mostRuns, double precision, Optional<Duration> timeLimit, double confidence) {
    this(mostRuns, precision, timeLimit, confidence, Optional.empty());
  }

  /** The rule of a study that states none. */
  static StudyStopping byDefault(double confidence) {
    return new StudyStopping(Long.MAX_VALUE, 0.01, Optional.of(Duration.ofSeconds(10)), confidence);
  }

  public boolean isDefault() {
    StudyStopping usual = byDefault(confidence);
    // A record's own equals costs the start 10 ms.
    return mostRuns == usual.mostRuns
        && precision == usual.precision
        && timeLimit.equals(usual.timeLimit)
        && enough.isEmpty();
  }

  @Override
  public boolean isMet(Estimate soFar) {
    return soFar.runs() >= FEWEST_RUNS
        && precision > 0
        && enough.map(test -> test.test(soFar)).orElseGet(() -> precisionOf(soFar) <= precision);
  }

  /**
   * Whether a precision with no other limit would take more than about a day, after this much
   * nominal work.
   */
  public boolean isOutOfReach(double work, Supplier<Estimate> soFar) {
    return precision > 0
        && mostRuns == Long.MAX_VALUE
        && timeLimit.isEmpty()
        && work > PATIENCE
        && work * Math.pow(Math.min(1, precisionOf(soFar.get())) / precision, 2) > HOPELESS;
  }

  /**
   * Whether a number of runs that was meant for plain ones, with no time limit, has had its due.
   */
  public boolean hasEnoughPopulations(long runs, double runCost) {
    return mostRuns != Long.MAX_VALUE
        && timeLimit.isEmpty()
        && runs >= FEWEST_RUNS
        && (double) runs * runCost > PATIENCE / 4
        && (double) mostRuns * runCost > PATIENCE;
  }

  /** Judged by the interval too, so that runs which merely agree so far do not end the job. */
  public double precisionOf(Estimate soFar) {
    double z = -Normals.quantile((1 - confidence) / 2);
    double error = Math.max(soFar.standardError(), (soFar.high() - soFar.low()) / (2 * z));
    if (soFar.low() == soFar.high()) {
      return 0;
    }
    return soFar.value() > 0 || soFar.high() < 0
        ? error / Math.abs(soFar.value())
        : Double.POSITIVE_INFINITY;
  }
}
