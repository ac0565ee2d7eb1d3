package org.seldom.framework.verify;

import java.util.List;
import java.util.stream.Collectors;

/** The outcome of {@link Conformance#check}: every check, in a fixed order. */
public record ConformanceReport(long seed, List<Check> checks) {
  /** Copies the checks. */
  public ConformanceReport {
    checks = List.copyOf(checks);
  }

  /**
   * The check with this name.
   *
   * @throws IllegalArgumentException if there is none
   */
  public Check check(String name) {
    return checks.stream()
        .filter(check -> check.name().equals(name))
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "no check is named '"
                        + name
                        + "'; use one of "
                        + checks.stream().map(Check::name).toList()));
  }

  /** The checks that ended with this status. */
  public List<Check> withStatus(Check.Status status) {
    return checks.stream().filter(check -> check.status() == status).toList();
  }

  /** Whether no check failed. Some may have had too little evidence. */
  public boolean passed() {
    return withStatus(Check.Status.FAILED).isEmpty();
  }

  /**
   * Ends a test in which a check failed.
   *
   * @throws AssertionError with every failure
   */
  public void requirePassed() {
    if (!passed()) {
      throw new AssertionError(
          "the problem does not conform (seed "
              + seed
              + "):\n"
              + lines(withStatus(Check.Status.FAILED)));
    }
  }

  /**
   * Ends a test in which a check failed, or had too little evidence.
   *
   * @throws AssertionError with every such check
   */
  public void requireComplete() {
    requirePassed();
    List<Check> weak = withStatus(Check.Status.TOO_LITTLE_EVIDENCE);
    if (!weak.isEmpty()) {
      throw new AssertionError("some claims went unchecked (seed " + seed + "):\n" + lines(weak));
    }
  }

  /** A line for each check. */
  @Override
  public String toString() {
    return lines(checks);
  }

  private static String lines(List<Check> checks) {
    return checks.stream()
        .map(check -> check.name() + ": " + check.status() + ": " + check.detail())
        .collect(Collectors.joining("\n"));
  }
}
