package org.seldom.framework.internal.run;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Supplier;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Checkpoints;
import org.seldom.framework.Estimation;
import org.seldom.framework.Generators;
import org.seldom.framework.Interrupter;
import org.seldom.framework.JobId;
import org.seldom.framework.ProgressListener;
import org.seldom.framework.Result;
import org.seldom.framework.Stop;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.Work;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.internal.checkpoint.JobStore;
import org.seldom.framework.internal.checkpoint.Snapshot;
import org.seldom.framework.internal.interval.Row;
import org.seldom.framework.internal.study.Scenario;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.internal.study.Settings;
import org.seldom.framework.problem.NotApplicableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the jobs of a study, and gives their results. */
@Singleton
public final class Jobs {
  private static final Logger LOG = LoggerFactory.getLogger(Jobs.class);

  /** The share of a time limit that a pilot may take. */
  private static final double PILOT_SHARE = 0.4;

  /** A result, and the place in the study of the target that asked for it. */
  private record Answer(int target, Result result) {}

  private final Scenarios scenarios;
  private final Generators generators;
  private final BlockExecutor executor;
  private final Optional<StoppingRule> boundRule;
  private final Interrupter interrupter;
  private final ProgressListener listener;
  private final JobStore store;

  @Inject
  Jobs(
      Scenarios scenarios,
      Generators generators,
      BlockExecutor executor,
      Optional<StoppingRule> boundRule,
      Interrupter interrupter,
      ProgressListener listener,
      Optional<Checkpoints> checkpoints) {
    this.scenarios = scenarios;
    this.generators = generators;
    this.executor = executor;
    this.boundRule = boundRule;
    this.interrupter = interrupter;
    this.listener = listener;
    this.store = checkpoints.map(JobStore::of).orElse(JobStore.NONE);
  }

  /** The results at one point of the sweep, by target and then by estimator. */
  public List<Result> run(int point) {
    Scenario scenario = scenarios.get(point);
    int estimators = scenario.settings().estimators().size();
    List<Result> results = new ArrayList<>();
    Map<JobId, Optional<List<Answer>>> shared = new HashMap<>();
    for (int target = 0; target < scenario.targets().size(); target++) {
      for (int estimator = 0; estimator < estimators; estimator++) {
        Task task = new Task(new JobId(point, target, estimator, 0), scenario, generators);
        Task group = task.about(scenario.groupOf(target));
        List<Answer> answers =
            (group.question().isShared()
                    ? shared.computeIfAbsent(
                        group.id(), id -> wereRunApart(group) ? Optional.empty() : answer(group))
                    : Optional.<List<Answer>>empty())
                .or(() -> answer(task))
                .orElseThrow();
        answers.stream()
            .filter(answer -> answer.target() == task.id().target())
            .forEach(answer -> results.add(answer.result()));
      }
    }
    return results;
  }

  /** Repeats a job's preparation, so that another process can run its blocks. */
  public Supplier<BlockRunner> blockRunner(Work.Ticket ticket) {
    Task task = new Task(ticket.job(), scenarios.get(ticket.job().sweepPoint()), generators);
    Plan plan = task.bind(PilotGate.repeating(ticket.pilotLength())).orElseThrow();
    return () -> task.newBlockRunner(plan, ticket.earlierRuns(), () -> true);
  }

  /** Whether the study, or its thread, was asked to stop. */
  public boolean interrupted() {
    if (Thread.currentThread().isInterrupted()) {
      interrupter.interrupt();
    }
    return interrupter.isInterrupted();
  }

  /** Saved work of targets that ran one by one goes on in that way. */
  private boolean wereRunApart(Task group) {
    return group.question().targets().stream()
        .anyMatch(target -> store.find(group.about(target).id()).isPresent());
  }

  /** Empty if the question is shared and the estimator takes targets one at a time. */
  private Optional<List<Answer>> answer(Task task) {
    Settings.NamedEstimator named = task.estimator();
    List<Integer> targets = task.question().targets();
    if (named.origin() == Settings.Origin.ALL
        && !targets.stream()
            .map(task.scenario().models()::get)
            .allMatch(named.estimator()::belongsToAll)) {
      return task.question().isShared() ? Optional.empty() : Optional.of(List.of());
    }
    StoppingRule rule = boundRule.orElse(task.settings().stopping());
    List<Job.Outcome> outcomes = new ArrayList<>();
    try {
      for (int i = 0; i < task.settings().replications() && !interrupted(); i++) {
        if (i > 0 && outcomes.get(0).rows().get(0).evidence().runs() == 0) {
          // An answer that was computed is the same every time.
          outcomes.add(computed(outcomes.get(0).rows(), outcomes.get(0).choices(), 0));
          continue;
        }
        Task replicate = task.replicate(i);
        Optional<Snapshot> saved = store.find(replicate.id());
        Optional<Job.Binding> binding = bind(replicate, rule, saved.map(Snapshot::pilotLength));
        if (binding.isEmpty()) {
          return Optional.empty();
        }
        run(replicate, binding.get(), rule, saved).ifPresent(outcomes::add);
      }
    } catch (NotApplicableException e) {
      LOG.debug("{} is skipped: {}", task, e.getMessage());
      return Optional.of(
          named.origin() == Settings.Origin.IF_POSSIBLE || interrupted()
              ? List.of()
              : targets.stream()
                  .map(
                      target ->
                          answer(
                              task,
                              target,
                              task.name(target),
                              Optional.empty(),
                              Optional.ofNullable(e.getMessage()),
                              List.of()))
                  .toList());
    }
    List<Answer> answers = new ArrayList<>();
    for (int i = 0; !outcomes.isEmpty() && i < outcomes.get(0).rows().size(); i++) {
      Row row = outcomes.get(0).rows().get(i);
      Replications all = new Replications(outcomes, i);
      answers.add(
          answer(
              task,
              row.target(),
              row.name(),
              Optional.of(all.estimation(task.settings())),
              Optional.empty(),
              all.warnings(task, rule)));
    }
    return Optional.of(answers);
  }

  /** Saved work belongs to the pilot as it was, so that one is repeated and not cut afresh. */
  private Optional<Job.Binding> bind(Task task, StoppingRule rule, Optional<Long> savedPilot) {
    long start = System.nanoTime();
    double allowed = PILOT_SHARE * Job.secondsAllowed(rule) * 1e9;
    PilotGate gate =
        savedPilot
            .map(PilotGate::repeating)
            .orElseGet(
                () ->
                    new PilotGate(
                        PilotGate.UNCUT,
                        () -> interrupted() || (double) (System.nanoTime() - start) > allowed));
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
              return new Job.Binding(plan, gate.length(), seconds);
            });
  }

  private Optional<Job.Outcome> run(
      Task task, Job.Binding binding, StoppingRule rule, Optional<Snapshot> saved) {
    Plan plan = binding.plan();
    if (plan.solution().isPresent()) {
      return Optional.of(computed(task.solutions(plan), plan.choices(), binding.pilotSeconds()));
    }
    boolean fits = saved.isPresent() && Resumption.fits(task, plan, saved.get());
    if (saved.isPresent() && !fits && binding.pilotLength() != PilotGate.UNCUT) {
      // Where another version's pilot was cut says nothing about this one's.
      binding = bind(task, rule, Optional.empty()).orElseThrow();
    }
    Job job = new Job(task, binding, new Job.Supervision(rule, interrupter, listener, store));
    saved.ifPresent(fits ? job::restore : job::carryOver);
    return job.run(executor);
  }

  private static Job.Outcome computed(List<Row> rows, Map<String, Object> choices, double seconds) {
    return new Job.Outcome(rows, choices, Stop.EXACT, seconds, 0, List.of());
  }

  private static Answer answer(
      Task task,
      int target,
      String name,
      Optional<Estimation> estimation,
      Optional<String> skipped,
      List<String> warnings) {
    return new Answer(
        target,
        new Result(
            task.scenario().parameters(),
            name,
            task.estimator().name(),
            task.estimator().options(),
            estimation,
            skipped,
            task.scenario().poisson(target),
            List.copyOf(warnings)));
  }
}
