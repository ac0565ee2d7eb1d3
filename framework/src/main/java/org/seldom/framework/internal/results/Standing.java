package org.seldom.framework.internal.results;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.internal.text.Wording;
import org.seldom.samplers.Normals;

/**
 * How the estimates of one quantity stand to each other: which contradict which, and which is the
 * answer to lead with.
 */
final class Standing {
  /** Sound estimates are this many standard errors apart for about one pair in 150,000. */
  private static final double APART = 4.5;

  private static final double ROUNDING = 1e-6;

  private final List<Result> estimated;
  private final double quantile;

  Standing(List<Result> estimated, double confidence) {
    this.estimated = estimated;
    quantile = -Normals.quantile((1 - confidence) / 2);
  }

  /**
   * The exact value if there is one. Otherwise the narrowest interval of the best kind, among the
   * estimates that no better-founded one contradicts.
   */
  Optional<Result> answer() {
    Comparator<Result> foundation =
        Comparator.comparing((Result one) -> !one.estimator().equals("exact"))
            .thenComparing(one -> one.estimate().basis())
            .thenComparingInt(one -> contradicting(one).size())
            // Plain simulation rests on none of the problem's claims.
            .thenComparing(one -> !one.estimator().equals("raw"));
    return estimated.stream()
        .filter(
            one ->
                contradicting(one).stream().allMatch(other -> foundation.compare(one, other) <= 0))
        .min(
            Comparator.comparing((Result one) -> !one.estimator().equals("exact"))
                .thenComparing(one -> Wording.isBound(one.estimate()))
                .thenComparing(one -> one.estimate().basis() == Basis.UNCONFIRMED)
                .thenComparingDouble(one -> one.estimate().high() - one.estimate().low())
                .thenComparingDouble(one -> one.estimate().standardError()));
  }

  /** A sentence on the estimates that contradict each other, or nothing if none do. */
  Optional<String> disagreement() {
    List<Result> disputed =
        estimated.stream().filter(one -> !contradicting(one).isEmpty()).toList();
    if (disputed.isEmpty()) {
      return Optional.empty();
    }
    Result first = answer().filter(disputed::contains).orElse(disputed.get(0));
    return Optional.of(
        "The estimators disagree: %s is further from %s than chance allows. Test the problem with 'seldom verify'."
            .formatted(
                EstimateTable.label(first),
                String.join(
                    ", ", contradicting(first).stream().map(EstimateTable::label).toList())));
  }

  private List<Result> contradicting(Result one) {
    return estimated.stream().filter(other -> apart(one.estimate(), other.estimate())).toList();
  }

  /** Intervals can be lopsided, so each error is taken from the side that faces the other. */
  private boolean apart(Estimate one, Estimate other) {
    Estimate lower = one.value() < other.value() ? one : other;
    Estimate upper = one.value() < other.value() ? other : one;
    double error =
        Math.hypot(
            Math.max(lower.standardError(), (lower.high() - lower.value()) / quantile),
            Math.max(upper.standardError(), (upper.value() - upper.low()) / quantile));
    return upper.value() - lower.value() > APART * error + ROUNDING * Math.abs(upper.value());
  }
}
