package org.seldom.cli.trial;

import com.google.inject.Injector;
import com.google.inject.Module;
import com.google.inject.util.Modules;
import java.time.Duration;
import java.util.Comparator;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Function;
import org.seldom.cli.internal.questions.Verdict;
import org.seldom.framework.Seldom;
import org.seldom.input.InputException;
import org.seldom.samplers.Budget;

/**
 * Judges an estimator on generated questions with known answers, as {@code seldom trial} does. In a
 * test: {@code EstimatorTrial.of("mine").run().requirePassed()}. Immutable.
 */
public final class EstimatorTrial {
  /**
   * The most probability with which an estimator fails, if its intervals are as good as they say.
   */
  public static final double FALSE_ALARM_RATE = 1e-3;

  private final String estimator;
  private final long seed;
  private final Duration time;
  private final Function<Module, Injector> wiring;

  private EstimatorTrial(
      String estimator, long seed, Duration time, Function<Module, Injector> wiring) {
    this.estimator = estimator;
    this.seed = seed;
    this.time = time;
    this.wiring = wiring;
  }

  /**
   * A trial of about a minute, with the seed 1 and the modules on the class path.
   *
   * @param estimator as a study gives it: a name, or YAML such as {@code {name: cbse, probes: 8}}
   */
  public static EstimatorTrial of(String estimator) {
    return new EstimatorTrial(estimator, 1, Duration.ofMinutes(1), study -> Seldom.injector(study));
  }

  /** The same on the questions of another seed. */
  public EstimatorTrial withSeed(long newSeed) {
    return new EstimatorTrial(estimator, newSeed, time, wiring);
  }

  /** The same in about this time. More time brings more questions and replications. */
  public EstimatorTrial withTime(Duration newTime) {
    if (newTime.isZero() || newTime.isNegative()) {
      throw new InputException("a trial needs some time, such as 60s");
    }
    return new EstimatorTrial(estimator, seed, newTime, wiring);
  }

  /** The same with further modules, such as one that registers the estimator. */
  public EstimatorTrial withModules(Module... modules) {
    return withWiring(study -> Seldom.injector(Modules.combine(modules), study));
  }

  /** The same with each injector made in this way, from the module of its study. */
  public EstimatorTrial withWiring(Function<Module, Injector> newWiring) {
    return new EstimatorTrial(estimator, seed, time, newWiring);
  }

  /**
   * Checks the estimator's name and options, which {@link #run} does too.
   *
   * @throws InputException if they are wrong
   */
  public void check() {
    Examiner.check(estimator, wiring);
  }

  /** Holds the trial. */
  public TrialResult run() {
    return run(status -> {});
  }

  /** The same, saying now and then what it is doing. */
  public TrialResult run(Consumer<String> progress) {
    check();
    Examiner examiner = new Examiner(estimator, wiring, progress);
    double seconds = (double) time.toMillis() / 1e3;
    Budget whole = Budget.whilst(() -> !Thread.currentThread().isInterrupted());
    List<Race> races = Race.all(examiner, seed, whole.lasting(0.5 * seconds));
    List<Verdict> reached =
        races.stream()
            .flatMap(race -> race.own().stream())
            .filter(one -> !one.estimate().isExact())
            .sorted(
                Comparator.comparing((Verdict one) -> !one.reached())
                    .thenComparingDouble(Verdict::seconds))
            .toList();
    int repeated = Repeatability.check(examiner, reached, whole.lasting(0.08 * seconds));
    Accuracy accuracy = Accuracy.check(examiner, races, reached, whole.lasting(0.37 * seconds));
    return new TrialResult(
        estimator, examiner.failures(), new TrialTables(races, accuracy, repeated));
  }
}
