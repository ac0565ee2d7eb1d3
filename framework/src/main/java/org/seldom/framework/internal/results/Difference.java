package org.seldom.framework.internal.results;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.internal.sample.Intervals;
import org.seldom.framework.section.Section;

/**
 * How one estimator differs from another that had the same random numbers. Replications are paired,
 * so the noise that the two share drops out.
 *
 * @param estimate this one's estimate less the other's
 * @param squaredError the same for the mean squared error of a replication, or for the variance if
 *     the answer is not known; empty without replications
 */
record Difference(
    Result from, Section.WithInterval estimate, Optional<Section.WithInterval> squaredError) {

  static Difference of(Result result, Result from, Optional<Double> known, double confidence) {
    List<Estimate> own = result.estimation().orElseThrow().replicates();
    List<Estimate> other = from.estimation().orElseThrow().replicates();
    int pairs = Math.min(own.size(), other.size());
    Estimate one = result.estimate();
    Estimate base = from.estimate();
    // One pair shows no correlation, and a few that saw no rare run show a false agreement.
    if (pairs < 2
        || Math.max(one.varianceError(), base.varianceError()) >= 1
        || one.variancePerRun() == 0
        || base.variancePerRun() == 0) {
      return new Difference(
          from,
          new Section.WithInterval(
              one.value() - base.value(), one.low() - base.high(), one.high() - base.low()),
          Optional.empty());
    }
    return new Difference(
        from,
        Intervals.ofMean(
            IntStream.range(0, pairs)
                .mapToDouble(i -> own.get(i).value() - other.get(i).value())
                .toArray(),
            confidence),
        Optional.of(
            Intervals.ofMean(
                IntStream.range(0, pairs)
                    .mapToDouble(
                        i ->
                            Math.pow(own.get(i).value() - known.orElse(one.value()), 2)
                                - Math.pow(other.get(i).value() - known.orElse(base.value()), 2))
                    .toArray(),
                confidence)));
  }

  static boolean differs(Section.WithInterval difference) {
    return difference.low() > 0 || difference.high() < 0;
  }
}
