package org.seldom.estimators.internal.windows;

import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Cycles;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.estimators.internal.course.Stepper;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.Forecast;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.SecondOpinion;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.process.ProcessState;

/**
 * The plans by which {@code raw}, {@code splitting}, {@code importance} and {@code auto} answer of
 * a process.
 */
public final class ProcessPlans {
  /** Weights have no bound. */
  private static final double UNBOUNDED = 1e300;

  /** A goal that plain runs meet this often needs no other method. */
  private static final double COMMON = 0.1;

  /** A mean time is found by whole runs if they take fewer transitions than this. */
  private static final double SHORT_RUN = 3000;

  private ProcessPlans() {}

  /** Plain runs or cycles, for a question about time. */
  public static Plan plain(Course course, Pilot pilot) {
    return inTime(course, Optional.empty(), pilot);
  }

  public static Plan bySplitting(Course course, Pilot pilot) {
    return of(course, WindowPilot.Method.SPLITTING, pilot);
  }

  /**
   * Runs at changed rates.
   *
   * @throws NotApplicableException unless the process lists its transitions
   */
  public static Plan byImportance(Course course, Pilot pilot) {
    if (!course.isMarkov()) {
      throw new NotApplicableException(
          "needs a process that lists its transitions; use auto or splitting");
    }
    return of(course, WindowPilot.Method.IMPORTANCE, pilot);
  }

  /** The quicker of those two, or plain runs, saying which it chose. */
  public static Plan byEither(Course course, Pilot pilot) {
    return of(course, WindowPilot.Method.EITHER, pilot);
  }

  /** Whether plain runs end soon enough to check an exact answer with. */
  public static boolean hasShortRuns(Course course, Pilot pilot) {
    return PlainSample.of(course, fromStart(course).get(), pilot.random()).allEnded();
  }

  static Supplier<Function<RandomGenerator, Particle>> fromStart(Course course) {
    return () -> {
      ProcessState start = course.process().start();
      return random -> new Particle(start.copy());
    };
  }

  static Scheme firstScheme(
      Course course, Supplier<Function<RandomGenerator, Particle>> starts, PlainSample plain) {
    return new Scheme(
        course,
        Guide.NONE,
        false,
        false,
        1,
        plain.steps(),
        course.isMarkov() ? 0 : plain.draws(),
        starts);
  }

  private static Plan of(Course course, WindowPilot.Method method, Pilot pilot) {
    if (course.kind() != Course.Kind.PROBABILITY) {
      return inTime(course, Optional.of(method), pilot);
    }
    PlainSample plain = PlainSample.of(course, fromStart(course).get(), pilot.random());
    Course rare = plain.share() > 0.5 ? course.opposite() : course;
    Plan plan =
        rarePart(
            firstScheme(rare, fromStart(course), plain),
            Math.min(plain.share(), 1 - plain.share()),
            Optional.of(method),
            pilot);
    return plain.share() > 0.5 ? Plans.complement(plan) : plan;
  }

  private static Plan inTime(Course course, Optional<WindowPilot.Method> method, Pilot pilot) {
    if (course.kind() == Course.Kind.MEAN_TIME) {
      // A run that has met some events and not yet enough is not back where it was.
      boolean cyclesServe = course.goal().asksOnlyWhetherAny() && !course.goal().contains(0);
      PlainSample whole =
          PlainSample.of(
              course,
              fromStart(course).get(),
              pilot.random(),
              cyclesServe ? 10 * SHORT_RUN : PlainSample.LONGEST);
      if (whole.allEnded() && (whole.steps() < SHORT_RUN || !cyclesServe)) {
        return named("raw", method, wholeRuns(course, whole));
      }
      if (!cyclesServe) {
        throw new NotApplicableException(
            "reaches a long mean time only to the first event, as in mean time to W > 0; write the target as one event, or use exact");
      }
    }
    Cycles cycles = Cycles.of(course, pilot);
    PlainSample plain = PlainSample.of(cycles.course(), cycles.newStarts(), pilot.random());
    boolean flips = course.kind() == Course.Kind.LONG_RUN_SHARE && plain.timeShare() > 0.5;
    Plan rare =
        rarePart(
            firstScheme(
                flips ? cycles.course().opposite() : cycles.course(), cycles::newStarts, plain),
            flips ? 1 - plain.timeShare() : plain.share(),
            method,
            pilot);
    Plan plan =
        new CyclePlan(
            cycles,
            rare,
            (2 + 2.0 * cycles.burnIn()) * plain.steps() * (course.process().stepCost() + 20));
    return flips ? Plans.complement(plan) : plan;
  }

  private static Plan rarePart(
      Scheme first, double plainShare, Optional<WindowPilot.Method> method, Pilot pilot) {
    List<Sample> samples =
        method
            .filter(any -> plainShare < COMMON)
            .map(chosen -> WindowPilot.of(first, chosen, pilot).samples())
            .orElse(List.of());
    if (samples.isEmpty()) {
      return named("raw", method, plainPart(first, pilot));
    }
    Sample best = samples.get(0);
    double rough =
        samples.stream()
            .mapToDouble(Sample::mean)
            .filter(mean -> mean > 0)
            .findFirst()
            .orElse(Math.exp(-best.scheme().guide().deepest()));
    Plan checked =
        SecondOpinion.check(
            runsOf(best.scheme(), UNBOUNDED, best.runCost()),
            rough,
            samples.stream().skip(1).map(Sample::asOpinion).toList());
    return named(
        best.scheme().isSteered() ? "importance" : "splitting",
        method,
        Plans.choosing(
            "route",
            best.scheme().name(),
            Plans.with(
                new Forecast(
                    best.effort(),
                    false,
                    samples.stream().mapToDouble(Sample::atLeast).max().orElse(0),
                    best.atMost()),
                checked)));
  }

  /** With no ways and no shocks, a walker makes plain runs. */
  private static Plan plainPart(Scheme first, Pilot pilot) {
    Scheme plain =
        new Scheme(first.course(), Guide.NONE, false, false, 1, first.steps(), 0, first.starts());
    Sample seen = Sample.of(plain, 1e7, pilot);
    if (plain.course().kind() != Course.Kind.LONG_RUN_SHARE) {
      return runsOf(plain, 1, seen.runCost());
    }
    return observed(runsOf(plain, UNBOUNDED, seen.runCost()), seen.mean(), Basis.BOUNDED);
  }

  private static Plan wholeRuns(Course course, PlainSample seen) {
    MeanPlan times =
        MeanPlan.of(
            0,
            UNBOUNDED,
            seen.steps() * (course.process().stepCost() + 20),
            () -> {
              Stepper stepper = new Stepper(course);
              Function<RandomGenerator, Particle> starts = fromStart(course).get();
              return (runs, moments) -> {
                while (runs.next()) {
                  moments.add(stepper.finish(starts.apply(runs.random()), runs.random()));
                }
              };
            });
    return observed(times, seen.meanTime(), Basis.UNCONFIRMED);
  }

  /** For times, whose reach must be read off those seen. */
  private static Plan observed(MeanPlan plan, double usual, Basis basis) {
    return Plans.revising(
        plan.withObservedTail(usual > 0 ? usual : 1),
        (runs, seen) ->
            seen.mean() > 0
                ? seen.withReach(Math.max(seen.likelyReach(), seen.mean()), 0, basis)
                : seen.withReach(seen.reachAbove(), 0, Basis.UNCONFIRMED));
  }

  private static MeanPlan runsOf(Scheme scheme, double highest, double runCost) {
    return MeanPlan.of(
        0,
        highest,
        runCost,
        () -> {
          Walker walker = new Walker(scheme);
          return (runs, moments) -> {
            while (runs.next()) {
              moments.add(walker.run(runs.independentRandom()));
            }
          };
        });
  }

  private static Plan named(String name, Optional<WindowPilot.Method> method, Plan plan) {
    return method.equals(Optional.of(WindowPilot.Method.EITHER))
        ? Plans.choosing("chosen", name, plan)
        : method.isPresent() && name.equals("raw")
            ? Plans.choosing("route", "plain runs", plan)
            : plan;
  }
}
