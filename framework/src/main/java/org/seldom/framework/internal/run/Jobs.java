package org.seldom.framework.internal.run;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Checkpoints;
import org.seldom.framework.Estimation;
import org.seldom.framework.Generators;
import org.seldom.framework.Interrupter;
import org.seldom.framework.JobId;
import org.seldom.framework.Measure;
import org.seldom.framework.ProgressListener;
import org.seldom.framework.Result;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.Stop;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.Work;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.TinyUnit;
import org.seldom.framework.internal.calls.CallMeter;
import org.seldom.framework.internal.checkpoint.JobStore;
import org.seldom.framework.internal.checkpoint.Snapshot;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Underflow;
import org.seldom.framework.internal.study.Scenario;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.internal.study.Settings;
import org.seldom.framework.internal.study.Solve;
import org.seldom.framework.internal.study.StudyStopping;
import org.seldom.framework.internal.study.TargetGroup;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.section.Section;
import org.seldom.samplers.Budget;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the jobs of a study, and gives their results. */
@Singleton
public final class Jobs {
  private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);

  /** The share of a time limit that a pilot may take. */
  private static final double PILOT_SHARE = 0.4;

  /** The share of its calls that a pilot may take. */
  private static final double PILOT_CALLS = 0.6;

  /** Nominal nanoseconds for the runs that check an exact answer. */
  private static final double CROSS_CHECK_WORK = 1e8;

  /** A result, and the place in the study of the target that asked for it. */
  private record Answer(int target, Result result) {}

  private final Scenarios scenarios;
  private final Generators generators;
  private final BlockExecutor executor;
  private final Optional<StoppingRule> boundRule;
  private final Interrupter interrupter;
  private final Budget study;
  private final ProgressListener listener;
  private final JobStore store;
  private final CallMeter meter;

  @Inject
  Jobs(
      Scenarios scenarios,
      Generators generators,
      BlockExecutor executor,
      Optional<StoppingRule> boundRule,
      Interrupter interrupter,
      ProgressListener listener,
      Optional<Checkpoints> checkpoints,
      CallMeter meter) {
    this.meter = meter;
    this.scenarios = scenarios;
    this.generators = generators;
    this.executor = executor;
    this.boundRule = boundRule;
    this.interrupter = interrupter;
    study = Budget.whilst(() -> !interrupted());
    this.listener = listener;
    this.store = checkpoints.map(JobStore::of).orElse(JobStore.NONE);
  }

  /** The results at one point of the sweep, by target and then by estimator. */
  public List<Result> run(int point) {
    Scenario scenario = scenarios.open(point);
    long simulating = scenario.settings().estimators().stream().filter(Jobs::makesCalls).count();
    meter.divide(
        scenario.settings().calls(), (int) simulating * scenario.settings().targets().size());
    List<Result> results = new ArrayList<>();
    Map<JobId, Optional<List<Answer>>> shared = new HashMap<>();
    for (int target = 0; target < scenario.settings().targets().size(); target++) {
      List<Task> tasks = new ArrayList<>();
      for (int estimator = 0; estimator < scenario.settings().estimators().size(); estimator++) {
        tasks.add(
            new Task(
                new JobId(point, target, estimator, 0), scenario, generators, Task.Trial.NONE));
      }
      Optional<Solve> solve = scenarios.solve(point);
      if (solve.isPresent()) {
        tasks.removeIf(Task::isCrossCheck);
        results.addAll(new Solving(this, scenarios, solve.get()).results(tasks));
      } else if (tasks.stream().anyMatch(Task::isCrossCheck)) {
        results.addAll(byDefault(tasks.get(0), tasks.get(1), tasks.get(2), shared));
      } else {
        tasks.forEach(task -> results.addAll(results(task, shared)));
      }
    }
    StudyStopping own = scenario.settings().stopping();
    if (boundRule.isEmpty()
        && own.precision() == 0
        && own.mostRuns() == Long.MAX_VALUE
        && scenario.settings().calls() == CallMeter.UNLIMITED
        && results.stream()
            .flatMap(result -> result.estimation().stream())
            .anyMatch(one -> one.stop() == Stop.TIME_LIMIT)) {
      scenarios.warn(
          "time-limit alone replaces the default precision of 1%, so each estimate takes all of that time; add 'precision' to stop sooner");
    }
    return results;
  }

  /**
   * Once exact has answered, auto is only a cross-check, unless it has a task or saved work of its
   * own.
   */
  private List<Result> byDefault(
      Task auto, Task exact, Task crossCheck, Map<JobId, Optional<List<Answer>>> shared) {
    List<Result> solved = results(exact, shared);
    if (!solved.isEmpty() && auto.scenario().countsCalls()) {
      return solved;
    }
    boolean brief =
        !solved.isEmpty()
            && boundRule.isEmpty()
            && rule(auto).mostRuns() == Long.MAX_VALUE
            && store.find(auto.id(), "").isEmpty();
    return Stream.concat(results(brief ? crossCheck : auto, shared).stream(), solved.stream())
        .toList();
  }

  /** A target's rows, from the job that it shares with others if the estimator takes that. */
  private List<Result> results(Task task, Map<JobId, Optional<List<Answer>>> shared) {
    Task together = task.about(task.scenario().groupOf(task.id().target()));
    Optional<List<Answer>> answers =
        !together.group().isShared()
            ? Optional.empty()
            : shared.computeIfAbsent(
                together.id(),
                id -> wereRunApart(together) ? Optional.empty() : answer(together, rule(task)));
    return answers.or(() -> answer(task, rule(task))).orElseThrow().stream()
        .filter(answer -> answer.target() == task.id().target())
        .map(Answer::result)
        .toList();
  }

  /** The one row of a target that is a probability; empty if it is left out, or interrupted. */
  Optional<Result> result(Task task, StoppingRule rule) {
    return answer(task, rule).orElseThrow().stream().map(Answer::result).findAny();
  }

  StoppingRule rule(Task task) {
    return boundRule.orElse(task.settings().stopping());
  }

  /** Repeats a job's preparation, so that another process can run its blocks. */
  public Supplier<BlockRunner> blockRunner(Work.Ticket ticket, BooleanSupplier mayGoOn) {
    int point = ticket.job().sweepPoint();
    Scenario scenario =
        ticket.trialValue().isEmpty()
            ? scenarios.open(point)
            : scenarios.trial(point, ticket.trialValue());
    Task task =
        new Task(
            ticket.job(), scenario, generators, new Task.Trial(ticket.trialValue(), "", false));
    PilotGate gate = new PilotGate(ticket.pilotLength(), 0, Long.MAX_VALUE, Budget.whilst(mayGoOn));
    Plan plan = task.bind(gate).orElseThrow();
    if (gate.length() != ticket.pilotLength()) {
      throw new CancellationException("the pilot of " + task + " was called off");
    }
    return () -> task.newBlockRunner(plan, ticket.earlierRuns(), () -> true);
  }

  public void studyEnded() {
    executor.studyEnded();
  }

  /** Whether the study, or its thread, was asked to stop. */
  public boolean interrupted() {
    if (Thread.currentThread().isInterrupted()) {
      interrupter.interrupt();
    }
    return interrupter.isInterrupted();
  }

  /**
   * The budget of one piece of work at a point of the sweep: its time limit, if the study states
   * one.
   */
  public Budget budgetAt(Scenario scenario) {
    StoppingRule rule = boundRule.orElse(scenario.settings().stopping());
    return rule instanceof StudyStopping own && own.isDefault()
        ? study
        : study.lasting(Job.secondsAllowed(rule));
  }

  /** Saved work of targets that ran one by one goes on in that way. */
  private boolean wereRunApart(Task together) {
    return together.group().targets().stream()
        .anyMatch(target -> store.find(together.about(target).id(), "").isPresent());
  }

  /** Empty if the question is shared and the estimator takes targets one at a time. */
  private Optional<List<Answer>> answer(Task task, StoppingRule rule) {
    if (!task.scenario().countsCalls()) {
      return attempt(task, rule);
    }
    int claim = makesCalls(task.estimator()) ? task.group().targets().size() : 0;
    meter.beginTurn(claim);
    Optional<List<Answer>> answers = attempt(task, rule);
    long made = meter.endTurn(answers.isPresent() ? claim : 0);
    return answers.map(
        all ->
            all.stream()
                .map(one -> new Answer(one.target(), one.result().withCalls(made)))
                .toList());
  }

  private static boolean makesCalls(Settings.NamedEstimator named) {
    return !named.name().equals("exact") && named.origin() != Settings.Origin.CROSS_CHECK;
  }

  /** A finding's work, on the calls that the estimators have left. */
  public List<Section> withCallsLeft(Supplier<List<Section>> finding) {
    meter.beginTurn(Integer.MAX_VALUE);
    try {
      return interrupted() ? List.of() : finding.get();
    } catch (CancellationException | NotApplicableException e) {
      if (meter.hasRefused()) {
        scenarios.warn("a finding was dropped, as the calls were used up; raise calls");
      } else if (!interrupted()) {
        throw e;
      }
      return List.of();
    } finally {
      meter.endTurn(0);
    }
  }

  private Optional<List<Answer>> attempt(Task task, StoppingRule rule) {
    Settings.NamedEstimator named = task.estimator();
    TargetGroup group = task.group();
    List<Model> models =
        group.question().conditions().isEmpty()
            ? List.of(Model.of(task.scenario().problem(), Goal.of("W > 0")))
            : group.question().conditions();
    if (named.origin() == Settings.Origin.ALL
        && !models.stream().allMatch(named.estimator()::belongsToAll)) {
      return group.isShared() ? Optional.empty() : Optional.of(List.of());
    }
    try {
      return replicate(task, rule).map(outcomes -> answers(task, rule, outcomes));
    } catch (NotApplicableException e) {
      LOG.debug("{} is skipped: {}", task, e.getMessage());
      if (named.origin() == Settings.Origin.IF_POSSIBLE
          && !interrupted()
          && String.valueOf(e.getMessage()).matches("(?s).*(time-limit|effort).*")) {
        scenarios.warn("exact was dropped for " + task.name() + ": " + e.getMessage());
      }
      if (group.isShared() && group.isLaw()) {
        // Some of the targets may yet be within its reach.
        return Optional.empty();
      }
      return Optional.of(
          named.origin() == Settings.Origin.IF_POSSIBLE || task.isCrossCheck() || interrupted()
              ? List.of()
              : skipped(task, e, false));
    } catch (RunFailedException | IllegalStateException e) {
      if (e.getCause() instanceof CancellationException && interrupted()) {
        return Optional.of(List.of());
      }
      // Where plain simulation fails, the fault is the problem's, and every estimator has it.
      if (named.origin() != Settings.Origin.ALL || named.name().equals("raw")) {
        throw e;
      }
      LOG.debug("{} failed", task, e);
      return Optional.of(skipped(task, e, true));
    } finally {
      scenarios.closeSimulations();
    }
  }

  private Optional<List<Job.Outcome>> replicate(Task task, StoppingRule rule) {
    List<Job.Outcome> outcomes = new ArrayList<>();
    Optional<Job.Binding> binding = Optional.empty();
    for (int i = 0; i < task.replications() && !interrupted(); i++) {
      if (i > 0 && binding.orElseThrow().plan().solution().isPresent()) {
        // An answer that was computed is the same every time.
        outcomes.add(computed(outcomes.get(0).rows(), binding.get().plan(), 0));
        continue;
      }
      Task replicate = task.replicate(task.id().replicate() + i);
      meter.nextReplication();
      Optional<Snapshot> saved =
          store(task)
              .find(replicate.id(), task.trial().name())
              .filter(found -> !Resumption.isOutgrown(found, rule));
      // Replications that are pooled need the same rows, in the same unit.
      binding =
          binding
              .filter(
                  first -> task.group().isLaw() || first.plan().trait(TinyUnit.class).isPresent())
              .map(first -> new Job.Binding(first.plan(), first.pilotLength(), 0, 0))
              .or(
                  () -> {
                    scenarios.closeSimulations();
                    return bind(replicate, rule, saved.map(Snapshot::pilotLength));
                  });
      if (binding.isEmpty()) {
        return Optional.empty();
      }
      run(replicate, binding.get(), rule, saved).ifPresent(outcomes::add);
    }
    return Optional.of(outcomes);
  }

  private static List<Answer> answers(Task task, StoppingRule rule, List<Job.Outcome> outcomes) {
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; !outcomes.isEmpty() && i < outcomes.get(0).rows().size(); i++) {
      Replications all = new Replications(outcomes, i);
      AnswerRow row = all.pooled();
      if (row.isShown()) {
        answers.add(
            new Answer(
                row.target(),
                result(
                    task,
                    row.target(),
                    row.name(),
                    row.form().measure(),
                    Optional.of(
                        Underflow.resolve(
                            all.estimation(task),
                            outcomes.get(0).unit().map(TinyUnit::exponent).orElse(0.0),
                            isOpen(task, row))),
                    Optional.empty(),
                    task.isCrossCheck() ? List.of() : all.warnings(task, rule),
                    false)));
      }
    }
    return answers;
  }

  /** Whether the row is that of a condition which only runs can tell of. */
  private static boolean isOpen(Task task, AnswerRow row) {
    TargetGroup alone = task.about(row.target()).group();
    return !alone.question().conditions().isEmpty() && alone.isOpen();
  }

  private static List<Answer> skipped(Task task, RuntimeException why, boolean failed) {
    return task.group().targets().stream()
        .map(
            target ->
                new Answer(
                    target,
                    result(
                        task,
                        target,
                        task.name(target),
                        task.group().measure(target, task.name(target)),
                        Optional.empty(),
                        Optional.of(String.valueOf(why.getMessage())),
                        List.of(),
                        failed)))
        .toList();
  }

  /** Saved work belongs to the pilot as it was, so that one is repeated and not cut afresh. */
  private Optional<Job.Binding> bind(Task task, StoppingRule rule, Optional<Long> savedPilot) {
    long start = System.nanoTime();
    double setUp = scenarios.takeSetUpSeconds();
    double share =
        task.estimator().estimator().needsRuns() || task.isCrossCheck() ? PILOT_SHARE : 1;
    // The time that a study gets by default is for runs, and exact has an effort of its own.
    boolean untimed =
        savedPilot.isPresent()
            || (share == 1 && rule instanceof StudyStopping own && own.isDefault());
    double precision =
        savedPilot.isEmpty() && rule instanceof StudyStopping own && own.enough().isEmpty()
            ? own.precision()
            : 0;
    PilotGate gate =
        new PilotGate(
            savedPilot.orElse(PilotGate.UNCUT),
            precision,
            savedPilot.isEmpty() ? rule.mostRuns() : Long.MAX_VALUE,
            withinCalls(untimed ? study : study.lasting(share * Job.secondsLeft(rule, setUp))));
    return task.bind(gate)
        .map(
            plan -> {
              double seconds = (double) (System.nanoTime() - start) / 1e9;
              LOG.debug(
                  "{} chose {} in {} s{}",
                  task,
                  plan.choices(),
                  seconds,
                  gate.length() == PilotGate.UNCUT ? "" : ", with its pilot cut short");
              return new Job.Binding(plan, gate.length(), seconds, setUp);
            });
  }

  private Optional<Job.Outcome> run(
      Task task, Job.Binding binding, StoppingRule rule, Optional<Snapshot> saved) {
    Plan plan = binding.plan();
    if (plan.solution().isPresent()) {
      return Optional.of(computed(task.solutions(plan), plan, binding.pilotSeconds()));
    }
    if (interrupted()) {
      return Optional.empty();
    }
    boolean fits = saved.isPresent() && Resumption.fits(task, plan, saved.get());

    if (saved.isPresent() && !fits && binding.pilotLength() != PilotGate.UNCUT) {
      // Where another version's pilot was cut says nothing about this one's.
      binding = bind(task, rule, Optional.empty()).orElseThrow();
    }
    StoppingRule limited =
        task.isCrossCheck() && rule instanceof StudyStopping own
            ? new StudyStopping(
                Math.max(2, (long) (CROSS_CHECK_WORK / Math.max(10, plan.runCost()))),
                Math.max(0.01, own.precision()),
                own.timeLimit(),
                own.confidence())
            : rule;
    Job job = new Job(task, binding, new Job.Supervision(limited, study, listener, store(task)));
    saved.ifPresent(fits ? job::restore : job::carryOver);
    if (!task.scenario().countsCalls()) {
      return job.run(executor);
    }
    double callCost = task.scenario().problem().ability(Costs.class).orElseThrow().run();
    Optional<Job.Outcome> outcome =
        job.run(
            work ->
                new MeteredRuns(job, meter, plan.runCost() / callCost)
                    .run(task.schedule(plan).groups()));
    if (outcome.isEmpty() && !interrupted()) {
      throw new NotApplicableException(CallMeter.USED_UP);
    }
    return outcome;
  }

  /** A job whose calls are counted is repeated from its start, on the calls that were saved. */
  private JobStore store(Task task) {
    return task.scenario().countsCalls() ? JobStore.NONE : store;
  }

  private Budget withinCalls(Budget time) {
    double most = PILOT_CALLS * (double) meter.left();
    return Budget.whilst(() -> (double) meter.made() <= most && time.mayGoOn());
  }

  private static Job.Outcome computed(List<AnswerRow> rows, Plan plan, double seconds) {
    return new Job.Outcome(
        rows, plan.choices(), plan.trait(TinyUnit.class), Stop.EXACT, seconds, 0, List.of());
  }

  private static Result result(
      Task task,
      int target,
      String name,
      Optional<Measure> measure,
      Optional<Estimation> estimation,
      Optional<String> skipped,
      List<String> warnings,
      boolean failed) {
    return new Result(
        task.scenario().parameters(),
        name,
        task.estimator().name(),
        task.estimator().options(),
        estimation,
        skipped,
        task.scenario().poisson(target, name, measure),
        List.copyOf(warnings),
        measure,
        Optional.empty(),
        failed);
  }
}
