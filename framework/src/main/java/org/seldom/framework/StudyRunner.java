package org.seldom.framework;

import com.google.inject.Inject;
import com.google.inject.Singleton;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.internal.interval.Evidence;
import org.seldom.framework.internal.run.Job;
import org.seldom.framework.internal.run.PilotGate;
import org.seldom.framework.internal.run.Replications;
import org.seldom.framework.internal.run.Task;
import org.seldom.framework.internal.study.Scenario;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.internal.study.Settings;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.input.InputException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Runs the study of an injector. Get it from {@link Seldom#runner}. */
@Singleton
public final class StudyRunner {
  private static final Logger LOG = LoggerFactory.getLogger(StudyRunner.class);

  /** The share of a time limit that a pilot may take. */
  private static final double PILOT_SHARE = 0.4;

  private final Study study;
  private final Scenarios scenarios;
  private final Generators generators;
  private final BlockExecutor executor;
  private final Optional<StoppingRule> boundRule;
  private final Interrupter interrupter;
  private final ProgressListener listener;
  private final Optional<Checkpoints> checkpoints;

  @Inject
  StudyRunner(
      Scenarios scenarios,
      Generators generators,
      BlockExecutor executor,
      Optional<StoppingRule> boundRule,
      Interrupter interrupter,
      ProgressListener listener,
      Optional<Checkpoints> checkpoints) {
    this.study = scenarios.study();
    this.scenarios = scenarios;
    this.generators = generators;
    this.executor = executor;
    this.boundRule = boundRule;
    this.interrupter = interrupter;
    this.listener = listener;
    this.checkpoints = checkpoints;
  }

  /**
   * Reads and checks the whole study, every point of its sweep, without running it.
   *
   * @return the files that its problem reads, in the order first read
   * @throws InputException if anything in it is wrong
   */
  public List<Path> check() {
    return scenarios.checkAll();
  }

  /**
   * Checks and runs the study.
   *
   * @throws InputException if anything in it is wrong
   * @throws RunFailedException if a problem or estimator throws
   */
  public StudyResult run() {
    scenarios.checkAll();
    List<Result> results = new ArrayList<>();
    List<StudyResult.Ranking> rankings = new ArrayList<>();
    for (int point = 0; point < scenarios.count() && !interrupted(); point++) {
      Scenario scenario = scenarios.get(point);
      for (int target = 0; target < scenario.targets().size(); target++) {
        for (int estimator = 0;
            estimator < scenario.settings().estimators().size() && !interrupted();
            estimator++) {
          estimate(scenario, new JobId(point, target, estimator, 0)).ifPresent(results::add);
        }
      }
      if (scenario.settings().rankComponents() && !interrupted()) {
        RandomGenerator random = generators.stream(scenario.settings().seed());
        rankings.add(
            new StudyResult.Ranking(
                scenario.parameters(),
                scenario
                    .problem()
                    .componentRanking()
                    .orElseThrow()
                    .rank(random, () -> !interrupted(), scenarios::warn)));
      }
    }
    return new StudyResult(
        study, List.copyOf(results), List.copyOf(rankings), scenarios.warnings(), interrupted());
  }

  /**
   * Repeats a job's preparation in another process, for a {@link BlockExecutor} that distributes
   * blocks. The supplier gives each thread its runner.
   */
  public Supplier<BlockRunner> blockRunner(Work.Ticket ticket) {
    Task task = task(scenarios.get(ticket.job().sweepPoint()), ticket.job());
    Plan plan = task.bind(PilotGate.repeating(ticket.pilotLength()));
    return () -> task.newBlockRunner(plan, () -> true);
  }

  private Optional<Result> estimate(Scenario scenario, JobId first) {
    Task task = task(scenario, first);
    Settings.NamedEstimator named = task.estimator();
    if (named.origin() == Settings.Origin.ALL && !named.estimator().belongsToAll(task.model())) {
      return Optional.empty();
    }
    StoppingRule rule = boundRule.orElse(scenario.settings().stopping());
    List<Job.Outcome> outcomes = new ArrayList<>();
    try {
      for (int i = 0; i < scenario.settings().replications() && !interrupted(); i++) {
        JobId id = new JobId(first.sweepPoint(), first.target(), first.estimator(), i);
        // An answer that was computed is the same every time.
        boolean computed = i > 0 && outcomes.get(0).evidence().runs() == 0;
        (computed ? Optional.of(free(outcomes.get(0))) : runJob(task(scenario, id), rule))
            .ifPresent(outcomes::add);
      }
    } catch (NotApplicableException e) {
      return named.origin() == Settings.Origin.IF_POSSIBLE || interrupted()
          ? Optional.empty()
          : Optional.of(
              result(
                  scenario,
                  task,
                  Optional.empty(),
                  Optional.ofNullable(e.getMessage()),
                  List.of()));
    }
    if (outcomes.isEmpty()) {
      return Optional.empty();
    }
    Replications replications = new Replications(outcomes);
    return Optional.of(
        result(
            scenario,
            task,
            Optional.of(replications.estimation(scenario.settings())),
            Optional.empty(),
            replications.warnings(task, rule)));
  }

  private Optional<Job.Outcome> runJob(Task task, StoppingRule rule) {
    Optional<JobState> saved = checkpoints.flatMap(store -> store.saved(task.id()));
    long start = System.nanoTime();
    // Saved work belongs to the pilot as it was, so that one is not cut afresh.
    double allowed =
        saved.isPresent() ? Double.POSITIVE_INFINITY : PILOT_SHARE * Job.secondsAllowed(rule) * 1e9;
    PilotGate gate =
        new PilotGate(
            saved.map(JobState::pilotLength).orElse(PilotGate.UNCUT),
            () ->
                (saved.isEmpty() && interrupted())
                    || (double) (System.nanoTime() - start) > allowed);
    Plan plan = task.bind(gate);
    double pilotSeconds = (double) (System.nanoTime() - start) / 1e9;
    LOG.debug(
        "{} for {} chose {} in {} s",
        task.estimator().name(),
        task.target(),
        plan.choices(),
        pilotSeconds);
    if (plan.solution().isPresent()) {
      return Optional.of(
          new Job.Outcome(
              Evidence.exact(plan.solution().getAsDouble()),
              List.of(),
              plan.choices(),
              Stop.EXACT,
              pilotSeconds,
              0,
              List.of()));
    }
    return new Job(
            task,
            plan,
            gate.length(),
            pilotSeconds,
            new Job.Supervision(rule, interrupter, listener, checkpoints))
        .run(executor, saved);
  }

  private static Job.Outcome free(Job.Outcome computed) {
    return new Job.Outcome(
        computed.evidence(), List.of(), computed.choices(), Stop.EXACT, 0, 0, List.of());
  }

  private static Result result(
      Scenario scenario,
      Task task,
      Optional<Estimation> estimation,
      Optional<String> skipped,
      List<String> warnings) {
    return new Result(
        scenario.parameters(),
        task.target(),
        task.estimator().name(),
        task.estimator().options(),
        estimation,
        skipped,
        scenario.poisson(task.id().target()),
        List.copyOf(warnings));
  }

  private Task task(Scenario scenario, JobId id) {
    Settings settings = scenario.settings();
    return new Task(
        id,
        settings.seed(),
        generators,
        settings,
        scenario.problemName(),
        scenario.models().get(id.target()),
        scenario.targets().get(id.target()).toString(),
        settings.estimators().get(id.estimator()));
  }

  private boolean interrupted() {
    if (Thread.currentThread().isInterrupted()) {
      interrupter.interrupt();
    }
    return interrupter.isInterrupted();
  }
}
