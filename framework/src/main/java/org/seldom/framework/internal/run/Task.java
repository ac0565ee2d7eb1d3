package org.seldom.framework.internal.run;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Block;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Generators;
import org.seldom.framework.JobId;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.Expectation;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.PopulationRuns;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.TimeQuestion;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Evidence;
import org.seldom.framework.internal.interval.Tallies;
import org.seldom.framework.internal.law.LawPlan;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.internal.study.Scenario;
import org.seldom.framework.internal.study.Settings;
import org.seldom.framework.internal.study.TargetGroup;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.InputException;
import org.seldom.samplers.Points;

/** One estimator on one question: everything that the digits of its answers depend on. */
record Task(JobId id, Scenario scenario, Generators generators, Trial trial) {
  /**
   * A job within a {@code solve}: the value of the key, and a name that no other trial has. Each
   * replication has a search of its own.
   */
  record Trial(String value, String name, boolean isInSearch) {
    static final Trial NONE = new Trial("", "", false);
  }

  private static final long PILOT = -1;
  private static final long SCRAMBLING = -2;

  Settings settings() {
    return scenario.settings();
  }

  TargetGroup group() {
    return scenario.groups().get(id.target());
  }

  Settings.NamedEstimator estimator() {
    return settings().estimators().get(id.estimator());
  }

  int replications() {
    return trial.isInSearch() ? 1 : settings().replications();
  }

  boolean hasBuiltInEstimator() {
    return estimator()
        .estimator()
        .getClass()
        .getName()
        .startsWith("org.seldom.estimators.internal.");
  }

  boolean isCrossCheck() {
    return estimator().origin() == Settings.Origin.CROSS_CHECK;
  }

  /** Whether a run is a whole population, though the study did not name {@code splitting}. */
  boolean gotPopulationsUnasked(Plan plan) {
    return plan.trait(PopulationRuns.class).isPresent()
        && (estimator().origin() == Settings.Origin.ALL || estimator().name().equals("auto"));
  }

  Task replicate(int replicate) {
    return new Task(
        new JobId(id.sweepPoint(), id.target(), id.estimator(), replicate),
        scenario,
        generators,
        trial);
  }

  Task about(int question) {
    return new Task(
        new JobId(id.sweepPoint(), question, id.estimator(), id.replicate()),
        scenario,
        generators,
        trial);
  }

  /**
   * Binds the estimator; the pilot ends early when the gate closes. Empty if the question is shared
   * and the estimator takes targets one at a time.
   */
  Optional<Plan> bind(PilotGate gate) {
    Estimator estimator = estimator().estimator();
    Optional<String> tooLarge = scenario.problem().whyUnsimulated();
    if (tooLarge.isPresent() && estimator.needsRuns()) {
      throw new NotApplicableException(tooLarge.get() + "; use exact");
    }
    Question question = group().question();
    if (question instanceof TimeQuestion && !estimator.answersInTime()) {
      throw TimeQuestion.refusal();
    }
    List<Model> models = question.conditions();
    Goal.Verdict verdict = models.isEmpty() ? Goal.Verdict.OPEN : models.get(0).verdict();
    if (verdict != Goal.Verdict.OPEN) {
      return Optional.of(estimator.bindSettled(verdict == Goal.Verdict.MET ? 1 : 0));
    }
    try {
      // The replications of a law have one pilot, so that their rows are at the same points.
      Pilot pilot =
          new Pilot(
              (group().isLaw() ? replicate(0) : this).stream(PILOT, 0),
              gate,
              gate::outlasts,
              gate::exceeds);
      if (models.size() > 1) {
        return estimator.bindAll(models, pilot);
      }
      Plan plan = estimator.answer(question, pilot);
      if (group().isLaw()
          && plan.trait(LawPlan.class).isEmpty()
          && plan.trait(Expectation.class).isEmpty()) {
        throw new IllegalStateException(
            "a law, mean or quantile needs a plan that its Question has made");
      }
      return Optional.of(plan);
    } catch (NotApplicableException | InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      throw failure("the pilot", e);
    }
  }

  /** The answers that a plan's tallies show. */
  List<AnswerRow> read(Plan plan, Tallies tallies) {
    LawPlan law = plan.trait(LawPlan.class).orElse(null);
    if (law != null) {
      return law.rows(
          output -> tallies.read(0, "", output, chain()).evidence(), settings().confidence());
    }
    List<Plan> outputs = plan.outputs();
    List<AnswerRow> rows =
        rows((target, i) -> tallies.read(target, name(target), outputs.get(i), chain()));
    return group().question() instanceof LawQuestion mean
        ? List.of(mean.row(plan.trait(Expectation.class).orElseThrow(), rows.get(0)))
        : rows;
  }

  /** The answers of a plan that computed them. */
  List<AnswerRow> solutions(Plan plan) {
    if (group().isLaw()) {
      return read(plan, new Tallies(plan, 1));
    }
    List<Plan> outputs = plan.outputs();
    return rows(
        (target, i) ->
            new AnswerRow(
                target,
                name(target),
                Evidence.exact(outputs.get(i).solution().orElseThrow()),
                List.of()));
  }

  private List<AnswerRow> rows(BiFunction<Integer, Integer, AnswerRow> ofTargetAndOutput) {
    List<Integer> targets = group().targets();
    return IntStream.range(0, targets.size())
        .mapToObj(i -> ofTargetAndOutput.apply(targets.get(i), i))
        .map(
            row ->
                group().isLaw()
                    ? row
                    : group().measure(row.target(), row.name()).map(row::asTime).orElse(row))
        .toList();
  }

  String name(int target) {
    return settings().targets().get(target).text();
  }

  /** The question as the study spells it. */
  String name() {
    return group().targets().stream().map(this::name).collect(Collectors.joining(", "));
  }

  boolean chain() {
    return scenario.problem().runsAreDependent();
  }

  /** Dependent points would bias a Markov chain. */
  private Optional<Points> points(Plan plan) {
    return plan.trait(Points.class)
        .or(() -> Optional.of(Points.SOBOL).filter(sobol -> settings().sobol()))
        .filter(points -> !chain());
  }

  Schedule schedule(Plan plan) {
    return Schedule.of(plan, points(plan).isPresent(), chain());
  }

  /** Each value of {@code earlierRuns} gives streams of its own. */
  BlockRunner newBlockRunner(Plan plan, long earlierRuns, BooleanSupplier mayGoOn) {
    return new BlockRunner() {
      private Plan.@Nullable Worker worker;

      @Override
      public double[] run(Block block) {
        try {
          if (worker == null || chain()) {
            worker = plan.newWorker();
          }
          double[] tally = new double[plan.sumCount()];
          long earlier = block.firstRun() * (points(plan).isPresent() ? Schedule.SCRAMBLINGS : 1);
          worker.run(
              new Runs(streamOf(plan, block, earlierRuns), block.runs(), earlier, mayGoOn), tally);
          return tally;
        } catch (InputException e) {
          throw e;
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
          throw failure("block " + block.index(), e);
        }
      }
    };
  }

  private RandomGenerator streamOf(Plan plan, Block block, long earlierRuns) {
    RandomGenerator random = stream(block.index(), earlierRuns);
    Optional<Points> points = points(plan);
    if (points.isPresent()) {
      long scrambling = stream(SCRAMBLING - earlierRuns, block.group()).nextLong();
      return points.get().stream(scrambling, block.firstRun(), block.runs(), random);
    }
    if (!settings().sharesNumbers() || chain()) {
      return random;
    }
    int groups = schedule(plan).groups();
    return new CommonNumbers(
        run ->
            generators.stream(
                settings().seed(),
                id.replicate(),
                earlierRuns + (block.firstRun() + run) * groups + block.group()),
        random);
  }

  /**
   * Keyed by the estimator's name and not its place, so that adding one leaves the others' digits.
   * Targets and sweep points share streams, which makes their differences smooth.
   */
  private RandomGenerator stream(long block, long part) {
    return generators.stream(
        settings().seed(),
        settings().sharesNumbers() && block != PILOT ? 0 : estimator().name().hashCode(),
        id.replicate(),
        block,
        part);
  }

  private RunFailedException failure(String where, Throwable cause) {
    return new RunFailedException(
        "%s in %s of %s%s, seed %s: %s"
            .formatted(
                isEstimatorsOwn(cause)
                    ? "estimator '"
                        + estimator().name()
                        + "' failed on problem '"
                        + scenario.problemName()
                        + "'"
                    : "problem '" + scenario.problemName() + "' failed",
                where,
                this,
                settings().replications() > 1 ? ", replicate " + (id.replicate() + 1) : "",
                settings().seed(),
                cause),
        cause);
  }

  /**
   * Built-in estimators are taken to be sound, and so to fail only on what a problem tells them.
   */
  private boolean isEstimatorsOwn(Throwable cause) {
    return !hasBuiltInEstimator()
        && Arrays.stream(cause.getStackTrace())
            .noneMatch(frame -> isProblems(frame.getClassName()));
  }

  private boolean isProblems(String className) {
    try {
      for (Class<?> type =
              Class.forName(className, false, scenario.problem().getClass().getClassLoader());
          type != null;
          type = type.getEnclosingClass()) {
        if (Problem.class.isAssignableFrom(type) || Simulation.class.isAssignableFrom(type)) {
          return true;
        }
      }
      return false;
    } catch (ClassNotFoundException | LinkageError notItsOwn) {
      return false;
    }
  }

  @Override
  public String toString() {
    return estimator().name()
        + " for "
        + name()
        + (trial.value().isEmpty() ? "" : " at " + trial.value());
  }
}
