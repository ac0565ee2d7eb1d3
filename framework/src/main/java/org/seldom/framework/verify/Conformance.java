package org.seldom.framework.verify;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Consumer;
import java.util.function.Supplier;
import org.seldom.framework.internal.study.Resources;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Problem;
import org.slf4j.LoggerFactory;

/**
 * Looks for the mistakes in a problem that bias results silently. Immutable.
 *
 * <pre>{@code
 * Conformance.of(problem).check().requirePassed();
 * }</pre>
 *
 * <p>Work is counted from the problem's {@link Costs}, never clocked, so a seed repeats its report.
 */
public final class Conformance {
  /** A bound on the share of seeds for which a correct problem fails some check. */
  public static final double FALSE_ALARM_RATE = 1e-4;

  /** The work done unless {@link #withWork} says otherwise. It takes a second or a few. */
  public static final double DEFAULT_WORK = 1e9;

  private final Problem problem;
  private final long seed;
  private final double work;

  private Conformance(Problem problem, long seed, double work) {
    this.problem = problem;
    this.seed = seed;
    this.work = work;
  }

  /** The checks of a problem, with seed 1 and the default work. */
  public static Conformance of(Problem problem) {
    return new Conformance(Objects.requireNonNull(problem), 1, DEFAULT_WORK);
  }

  /** The same checks on other random numbers. */
  public Conformance withSeed(long seed) {
    return new Conformance(problem, seed, work);
  }

  /**
   * The same checks with more or less work. Four times the work finds errors half the size.
   *
   * @param work in the nominal nanoseconds of {@link Costs}; the checks take one to four times as
   *     long, and more where events are so rare that splitting must seek them
   */
  public Conformance withWork(double work) {
    if (!(work > 0 && Double.isFinite(work))) {
      throw new IllegalArgumentException("the work must be positive and finite, not " + work);
    }
    return new Conformance(problem, seed, work);
  }

  /** Runs the checks. What the problem throws becomes a failure of the check that met it. */
  public ConformanceReport check() {
    return check(name -> {}, check -> {});
  }

  /** As {@link #check()}, telling of each check by its name as it starts, and again as it ends. */
  public ConformanceReport check(Consumer<String> starting, Consumer<Check> ended) {
    Resources resources = new Resources(LoggerFactory.getLogger(Conformance.class)::warn);
    try {
      return check(new Subject(resources.tracked(problem), seed, work), starting, ended);
    } finally {
      resources.closeSimulations();
    }
  }

  private ConformanceReport check(
      Subject subject, Consumer<String> starting, Consumer<Check> ended) {
    Isolation isolation = new Isolation(subject);
    Map<String, Supplier<CheckOutcome>> checks = new LinkedHashMap<>();
    checks.put("events", () -> RunChecks.events(subject));
    checks.put("randomness", isolation::randomness);
    checks.put("fresh-runs", isolation::freshRuns);
    checks.put("threads", isolation::threads);
    checks.put("counting", () -> RunChecks.counting(subject));
    checks.put("probabilities", () -> ProbabilityCheck.run(subject));
    checks.put("independence", () -> IndependenceCheck.run(subject));
    checks.put("forcing", () -> ProbeRules.run(subject));
    checks.put("forcing-law", () -> ForcingChecks.law(subject));
    checks.put("forcing-symmetry", () -> ForcingChecks.symmetry(subject));
    checks.put("size-bias", () -> ForcingChecks.sizeBias(subject));
    checks.put("margins", () -> ReplayChecks.margins(subject));
    checks.put("moves", () -> ReplayChecks.moves(subject));
    checks.put("inputs", () -> InputLaw.run(subject));
    checks.put("input-claims", () -> InputClaims.run(subject));
    checks.put("batches", () -> AnswerChecks.batches(subject));
    checks.put("probe-batches", () -> ProbeBatchCheck.run(subject));
    checks.put("solver", () -> AnswerChecks.solver(subject));
    checks.put("enumeration", () -> Enumeration.run(subject));
    checks.put("tilts", () -> TiltCheck.run(subject));
    checks.put("quantities", () -> QuantityCheck.run(subject));
    checks.put("copies", () -> ProcessCheck.copies(subject));
    checks.put("rates", () -> ProcessCheck.rates(subject));

    List<Check> done = new ArrayList<>();
    checks.forEach(
        (name, check) -> {
          starting.accept(name);
          boolean runsWork = done.isEmpty() || done.get(0).status() != Check.Status.FAILED;
          CheckOutcome finding =
              runsWork
                  ? attempt(check)
                  : CheckOutcome.notApplicable("not tried, since plain runs are at fault");
          done.add(new Check(name, finding.status(), finding.detail(), finding.event()));
          ended.accept(done.get(done.size() - 1));
        });
    return new ConformanceReport(seed, done);
  }

  private static CheckOutcome attempt(Supplier<CheckOutcome> check) {
    try {
      return check.get();
    } catch (Fault fault) {
      return fault.finding();
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      return Fault.thrown("the problem", Fault.NO_EVENT, e).finding();
    }
  }
}
