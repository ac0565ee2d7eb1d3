package org.seldom.framework.internal.run;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.seldom.framework.Estimate;
import org.seldom.framework.Estimation;
import org.seldom.framework.Result;
import org.seldom.framework.Solution;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.internal.study.Settings;
import org.seldom.framework.internal.study.Solve;
import org.seldom.framework.internal.study.StudyStopping;
import org.seldom.framework.problem.NotApplicableException;

/** Answers a study's {@code solve} for one target: a {@link RootSearch} whose trials are jobs. */
final class Solving {
  /** For a study that has only a limit on runs or time. */
  private static final double FINEST_PRECISION = 1e-3;

  /** The share of a time limit that one trial may take, and that the answer's own row gets. */
  private static final double TRIAL_SHARE = 0.2;

  private final Jobs jobs;
  private final Scenarios scenarios;
  private final Solve solve;

  Solving(Jobs jobs, Scenarios scenarios, Solve solve) {
    this.jobs = jobs;
    this.scenarios = scenarios;
    this.solve = solve;
  }

  /** An exact solution that comes by default saves the search by simulation. */
  List<Result> results(List<Task> tasks) {

    Map<Boolean, List<Task>> byDefault =
        tasks.stream()
            .collect(
                Collectors.partitioningBy(
                    task -> task.estimator().origin() == Settings.Origin.IF_POSSIBLE));
    List<Result> exact = results(byDefault, true);
    return exact.isEmpty() ? results(byDefault, false) : exact;
  }

  private List<Result> results(Map<Boolean, List<Task>> tasks, boolean byDefault) {
    return tasks.getOrDefault(byDefault, List.of()).stream()
        .flatMap(task -> result(task).stream())
        .toList();
  }

  private Optional<Result> result(Task task) {
    List<RootSearch.Found> found = new ArrayList<>();
    double seconds = 0;
    for (int i = 0; i < task.settings().replications(); i++) {
      Search search = new Search(task.replicate(i));
      try {
        new RootSearch(solve, search, search.precision, task.settings().confidence())
            .run()
            .ifPresent(found::add);
      } catch (NotApplicableException noBracket) {
        return Optional.of(
            new Result(
                task.scenario().parameters(),
                task.name(),
                task.estimator().name(),
                task.estimator().options(),
                Optional.empty(),
                Optional.ofNullable(noBracket.getMessage()),
                Optional.empty(),
                List.of()));
      }
      seconds += search.seconds;
      if (search.last.flatMap(Result::estimation).isEmpty()
          && (found.isEmpty() || !jobs.interrupted())) {
        return search.last;
      }
      if (jobs.interrupted() || !search.simulated) {
        break;
      }
    }
    if (found.isEmpty() || jobs.interrupted()) {
      return Optional.empty();
    }
    Solution solution = pooled(found.stream().map(RootSearch.Found::solution).toList());
    double searching = seconds;
    return jobs.result(
            at(task, solution.value(), "", false), new Search(task).rule(Optional.empty()))
        .map(
            row ->
                new Result(
                    row.parameters(),
                    row.target(),
                    row.estimator(),
                    row.options(),
                    row.estimation()
                        .map(
                            own ->
                                new Estimation(
                                    own.estimate(),
                                    own.replicates(),
                                    own.choices(),
                                    own.stop(),
                                    own.seconds(),
                                    own.pilotSeconds() + searching,
                                    own.trace())),
                    row.skipped(),
                    row.poisson(),
                    Stream.concat(
                            found.stream().flatMap(one -> one.warnings().stream()),
                            row.warnings().stream())
                        .distinct()
                        .toList(),
                    Optional.empty(),
                    row.estimation().map(any -> solution),
                    row.failed()));
  }

  /** Each replication's interval holds, so the mean of their ends does. */
  private Solution pooled(List<Solution> all) {
    if (all.size() == 1) {
      return all.get(0);
    }
    ToDoubleFunction<ToDoubleFunction<Solution>> mean =
        part -> {
          double value = all.stream().mapToDouble(part).average().orElseThrow();
          return solve.whole() ? Math.rint(value) : value;
        };
    return new Solution(
        solve.key(),
        solve.probability(),
        mean.applyAsDouble(Solution::value),
        mean.applyAsDouble(Solution::low),
        mean.applyAsDouble(Solution::high),
        all);
  }

  private Task at(Task task, double value, String step, boolean inSearch) {
    String text = Solve.text(value);
    return new Task(
        task.id(),
        scenarios.trial(task.id().sweepPoint(), text),
        task.generators(),
        new Task.Trial(text, " at " + solve.key() + " = " + text + step, inSearch));
  }

  /** The trials of one replication. Their time is that of their jobs, which a checkpoint keeps. */
  private final class Search implements RootSearch.Trials {
    private final Task task;
    private final StoppingRule limits;
    private final double precision;
    private Optional<Result> last = Optional.empty();
    private boolean simulated;
    private double seconds;
    private int count;

    Search(Task task) {
      this.task = task;
      limits = jobs.rule(task);
      precision =
          limits instanceof StudyStopping own && own.precision() > 0
              ? own.precision()
              : FINEST_PRECISION;
    }

    StoppingRule rule(Optional<Predicate<Estimate>> enough) {
      if (enough.isEmpty() && !(limits instanceof StudyStopping)) {
        return limits;
      }
      return new StudyStopping(
          limits.mostRuns(),
          enough.isEmpty() ? ((StudyStopping) limits).precision() : precision,
          limits
              .timeLimit()
              .map(
                  limit ->
                      Duration.ofNanos((long) (TRIAL_SHARE * 1e9 * Job.secondsAllowed(limits)))),
          task.settings().confidence(),
          limits instanceof StudyStopping ? enough : enough.map(own -> own.or(limits::isMet)));
    }

    @Override
    public Optional<Estimate> at(double value, Predicate<Estimate> enough) {
      last =
          jobs.result(
              Solving.this.at(task, value, ", trial " + ++count, true), rule(Optional.of(enough)));
      Optional<Estimation> made = last.flatMap(Result::estimation);
      made.ifPresent(one -> seconds += one.seconds() + one.pilotSeconds());
      simulated |= made.filter(one -> !one.estimate().isExact()).isPresent();
      return made.map(Estimation::estimate);
    }

    @Override
    public boolean haveTime() {
      return !simulated || seconds < (1 - TRIAL_SHARE) * Job.secondsAllowed(limits);
    }
  }
}
