package org.seldom.benchmarks;

import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;

/** An estimator's variance and time for each run. */
record Timed(
    double estimate,
    double variance,
    boolean varianceIsKnown,
    long runs,
    double seconds,
    double pilotSeconds,
    Map<String, Object> choices) {
  /** Runs a study's one estimator until a time limit. Empty if it is skipped. */
  static Optional<Timed> of(
      Study study, String estimator, double seconds, int threads, Module... more) {
    Study limited =
        Study.of(study.definition().without("runs").without("precision"))
            .with("estimators", estimator)
            .with("time-limit", seconds);
    return Seldom.run(
            limited,
            binder -> binder.bind(BlockExecutor.class).toInstance(BlockExecutor.onThreads(threads)),
            Modules.combine(more))
        .results()
        .get(0)
        .estimation()
        .map(Timed::of);
  }

  private static Timed of(Estimation made) {
    Estimate estimate = made.estimate();
    return new Timed(
        estimate.value(),
        estimate.variancePerRun(),
        estimate.isExact() || (estimate.variancePerRun() > 0 && estimate.varianceError() < 1),
        estimate.runs(),
        made.seconds(),
        made.pilotSeconds(),
        made.choices());
  }

  static double median(List<Timed> rounds, ToDoubleFunction<Timed> figure) {
    return Median.of(rounds.stream().mapToDouble(figure).toArray());
  }

  double nanosPerRun() {
    return 1e9 * seconds / (double) runs;
  }

  double varianceTimesNanos() {
    return variance * nanosPerRun();
  }

  double standardError() {
    return Math.sqrt(variance / (double) runs);
  }
}
