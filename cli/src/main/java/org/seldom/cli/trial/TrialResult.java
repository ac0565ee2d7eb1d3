package org.seldom.cli.trial;

import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;

/** What a trial found of one estimator. */
public final class TrialResult {
  /**
   * A fault that a trial has shown.
   *
   * @param check the kind: {@code bias}, {@code coverage}, {@code stream}, {@code threads} or
   *     {@code contract}
   * @param study the text of a study file that repeats it
   */
  public record Failure(String check, String detail, String study) {}

  private final String estimator;
  private final List<Failure> failures;
  private final TrialTables tables;

  TrialResult(String estimator, List<Failure> failures, TrialTables tables) {
    this.estimator = estimator;
    this.failures = List.copyOf(failures);
    this.tables = tables;
  }

  /** Whether nothing showed it to be wrong. One that is slow, or does not apply, passes. */
  public boolean passed() {
    return failures.isEmpty();
  }

  /** The faults that were shown. */
  public List<Failure> failures() {
    return failures;
  }

  /** The outcome in a few sentences. */
  public String verdict() {
    String chance =
        String.format(
            Locale.ROOT,
            " A sound estimator fails by chance for at most 1 seed in %,.0f.",
            1 / EstimatorTrial.FALSE_ALARM_RATE);
    return passed()
        ? "PASSED: " + estimator + tables.praise() + chance
        : "FAILED: "
            + estimator
            + " is wrong in "
            + String.join(", ", failures.stream().map(Failure::check).distinct().toList())
            + "."
            + chance;
  }

  /** The tables and the performance profile, with the verdict last. */
  public Section section() {
    Section section =
        tables
            .addTo(
                Section.of("trials", "Trial of " + estimator)
                    .with("estimator", "", estimator)
                    .with("passed", "", passed()))
            .with(
                Listing.of("failures", "", failures)
                    .column("check", "", Failure::check)
                    .column("detail", "", Failure::detail)
                    .column("study", "", Failure::study));
    for (Failure failure : failures.subList(0, Math.min(failures.size(), 10))) {
      section = section.remark("Fault in " + failure.check + ": " + failure.detail);
    }
    return section.with("verdict", "", verdict()).remark(verdict());
  }

  /**
   * For a test.
   *
   * @throws AssertionError if it failed, with each fault and the study that repeats it
   */
  public void requirePassed() {
    if (!passed()) {
      throw new AssertionError(
          verdict()
              + failures.stream()
                  .map(failure -> "\n\n" + failure.study)
                  .collect(Collectors.joining()));
    }
  }
}
