package org.seldom.spark;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.inject.AbstractModule;
import com.google.inject.Injector;
import com.google.inject.Module;
import java.io.IOException;
import java.io.Serializable;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.SplittableRandom;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.apache.spark.SparkConf;
import org.apache.spark.SparkFiles;
import org.apache.spark.TaskContext;
import org.apache.spark.api.java.JavaSparkContext;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.seldom.framework.Estimate;
import org.seldom.framework.Generators;
import org.seldom.framework.Interrupter;
import org.seldom.framework.Result;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Stop;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.StudyRunner;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.samplers.RandomStream;

/** The Java binding. Spark's local mode serializes all that a cluster would. */
class OnSparkTest {
  private static final AtomicInteger BLOCKS_IN_TASKS = new AtomicInteger();
  private static final AtomicInteger PILOTS_IN_TASKS = new AtomicInteger();
  private static final Study RAW = Study.builder().estimators("raw").runs(30_001).seed(2).build();
  private static final Module HANDOVER =
      binder -> binder.bind(Generators.class).toInstance(new Handover());

  private static JavaSparkContext spark;

  /** The usual streams, but so slow on the driver that each job moves to Spark at once. */
  record Handover() implements Generators, Serializable {
    @Override
    public RandomGenerator stream(long seed, long... identity) {
      if (identity.length < 3) {
        return RandomStream.of(seed, identity);
      }
      long block = identity[2];
      if (TaskContext.get() != null) {
        (block == -1 ? PILOTS_IN_TASKS : BLOCKS_IN_TASKS).incrementAndGet();
      } else if (block >= 0) {
        LockSupport.parkNanos(11_000_000);
      }
      return RandomStream.of(seed, identity);
    }
  }

  enum Quirk {
    NONE,
    OTHER_ODDS_IN_TASKS,
    THROWS_IN_TASKS
  }

  record Coins(int eventCount, Quirk quirk) implements Problem, Serializable {
    @Override
    public Simulation newSimulation() {
      boolean inTask = TaskContext.get() != null;
      return (random, events) -> {
        if (inTask && quirk == Quirk.THROWS_IN_TASKS) {
          throw new IllegalStateException("no licence here");
        }
        double p = quirk == Quirk.OTHER_ODDS_IN_TASKS ? (inTask ? 1 : 0) : 0.1;
        for (int coin = 0; coin < eventCount; coin++) {
          if (random.nextDouble() < p) {
            events.add(coin);
          }
        }
      };
    }
  }

  static final class CoinsModule extends SeldomModule {
    @Override
    protected void configure() {
      problem("coins", Coins.class, (keys, warnings) -> keys);
      bind(Generators.class)
          .toInstance(
              (seed, identity) ->
                  new SplittableRandom(new Handover().stream(seed, identity).nextLong()));
    }
  }

  @BeforeAll
  static void startSpark() {
    spark =
        new JavaSparkContext(
            new SparkConf()
                .setMaster("local[3]")
                .setAppName("test")
                .set("spark.ui.enabled", "false")
                .set("spark.driver.host", "127.0.0.1")
                .set("spark.log.level", "ERROR"));
  }

  @AfterAll
  static void stopSpark() {
    spark.stop();
  }

  @BeforeEach
  void resetCounts() {
    BLOCKS_IN_TASKS.set(0);
    PILOTS_IN_TASKS.set(0);
  }

  private static List<Estimate> digits(StudyResult result) {
    return result.results().stream().map(Result::estimate).toList();
  }

  private static Module binding(Problem problem) {
    return binder -> binder.bind(Problem.class).toInstance(problem);
  }

  @Test
  void tasksNeedNoFileOfTheDriversAndPrepareAJobOnce(@TempDir Path folder) throws IOException {
    Path units = Files.writeString(folder.resolve("a #1.csv"), "p\n0.1\n0.02\n0.05\n0.3\n0.2\n");
    Study study =
        Study.of(
            Node.parse(
                """
                problem:
                  type: fixed-sum
                  probabilities: {file: 'a #1.csv', column: p}
                  sum: 2
                  weights: [1, 2, 3, 4, 5]
                target: T >= 8
                estimators: [raw, auto]
                replications: 2
                precision: 0.5%
                runs: 200001
                seed: 2
                """,
                "study", folder));
    List<Estimate> local = digits(Seldom.run(study));
    StudyRunner runner = Seldom.runner(Seldom.injector(study, HANDOVER, OnSpark.using(spark)));
    Files.delete(units);
    assertThat(digits(runner.run())).isEqualTo(local);
    assertThat(BLOCKS_IN_TASKS).hasValueGreaterThan(50);
    assertThat(PILOTS_IN_TASKS).as("one for each job").hasValueBetween(2, 4);
  }

  @Test
  void anEndedStudyLeavesNoFileAndCanRunAgain(@TempDir Path folder) throws IOException {
    Files.writeString(folder.resolve("left.csv"), "p\n0.1\n0.02\n");
    String yaml =
        "problem: {type: independent, probabilities: {file: left.csv, column: p}}\nestimators: raw\nruns: 30001\nseed: 2";
    StudyRunner runner =
        Seldom.runner(
            Seldom.injector(
                Study.of(Node.parse(yaml, "study", folder)), HANDOVER, OnSpark.using(spark)));
    assertThat(copiesOf("left.csv")).isOne();

    List<Estimate> first = digits(runner.run());

    assertThat(copiesOf("left.csv")).isZero();
    assertThat(spark.sc().listFiles().isEmpty()).isTrue();
    assertThat(digits(runner.run())).isEqualTo(first);
  }

  private static long copiesOf(String name) throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(SparkFiles.getRootDirectory()))) {
      return files.filter(file -> file.endsWith(name)).count();
    }
  }

  /** Its pilot is over at once on the driver, and lasts in a task until it is called off. */
  record Dawdler() implements Estimator {
    static final CountDownLatch BEGUN = new CountDownLatch(1);
    static final CountDownLatch ENDED = new CountDownLatch(1);

    @Override
    public Plan bind(Model model, Pilot pilot) {
      if (TaskContext.get() != null) {
        BEGUN.countDown();
        while (pilot.runs(1).next()) {
          LockSupport.parkNanos(1_000_000);
        }
        ENDED.countDown();
      }
      return MeanPlan.of(0, 1, 100, () -> (runs, moments) -> {});
    }
  }

  static final class DawdlerModule extends SeldomModule {
    @Override
    protected void configure() {
      estimator("dawdler", Dawdler.class);
    }
  }

  @Test
  void anInterruptionStopsThePilotsInTasks() throws Exception {
    Injector injector =
        Seldom.injector(
            RAW.with("estimators", "dawdler"),
            HANDOVER,
            binding(new Coins(2, Quirk.NONE)),
            OnSpark.using(spark, new DawdlerModule()));
    CompletableFuture<StudyResult> result =
        CompletableFuture.supplyAsync(Seldom.runner(injector)::run);
    assertThat(Dawdler.BEGUN.await(2, TimeUnit.MINUTES)).isTrue();

    injector.getInstance(Interrupter.class).interrupt();

    assertThat(Dawdler.ENDED.await(2, TimeUnit.MINUTES)).isTrue();
    assertThat(result.get().partial()).isTrue();
  }

  @Test
  void solveAndSharedTargetsHaveTheLocalDigits() {
    Study study =
        Study.builder()
            .problem("partial-sums", Map.of("steps", 5, "threshold", 2))
            .estimators("cbse")
            .runs(2000)
            .seed(2)
            .build();
    for (Study each :
        List.of(
            study.with("target", List.of("W > 0", "W = 2", "quantile 99% of W")),
            study
                .with("precision", "10%")
                .with(
                    "solve",
                    Map.of(
                        "key",
                        "problem.threshold",
                        "between",
                        List.of(1, 4),
                        "probability",
                        0.05)))) {
      PILOTS_IN_TASKS.set(0);
      assertThat(digits(Seldom.run(each, HANDOVER, OnSpark.using(spark))))
          .isEqualTo(digits(Seldom.run(each)));
      assertThat(PILOTS_IN_TASKS).hasValueGreaterThan(1);
    }
  }

  @Test
  void groupedTalliesHaveTheLocalDigits() {
    Study study =
        Study.of(
            Node.parse(
                """
                problem: {type: partial-sums, steps: 10, threshold: 2}
                estimators: [post-stratification, best-linear]
                sweep: {points: [random, sobol]}
                runs: 20011
                seed: 2
                """,
                "study",
                Path.of("")));
    assertThat(digits(Seldom.run(study, HANDOVER, OnSpark.using(spark))))
        .isEqualTo(digits(Seldom.run(study)));
    assertThat(PILOTS_IN_TASKS).hasValue(4);
  }

  @Test
  void aSerializableProblemTravels() {
    Module coins = binding(new Coins(4, Quirk.NONE));
    assertThat(digits(Seldom.run(RAW, OnSpark.using(spark), coins, HANDOVER)))
        .isEqualTo(digits(Seldom.run(RAW, coins)));
    assertThat(BLOCKS_IN_TASKS).hasPositiveValue();
  }

  @Test
  void aSharedModuleTravelsByItsClass() {
    Study study =
        RAW.with(
            "problem", Node.parse("{type: coins, event-count: 3, quirk: none}", "", Path.of("")));
    assertThat(digits(Seldom.run(study, OnSpark.using(spark, new CoinsModule()))))
        .isEqualTo(digits(Seldom.run(study, new CoinsModule())));
    assertThat(BLOCKS_IN_TASKS).hasPositiveValue();
    assertThatThrownBy(() -> Seldom.run(study, new CoinsModule(), OnSpark.using(spark)))
        .isInstanceOf(InputException.class)
        .hasMessageContainingAll("CoinsModule", "OnSpark.using");
  }

  @Test
  void whatCannotTravelIsRefused() {
    Module coins = binding(new Coins(4, Quirk.NONE));
    Module lambda =
        binder ->
            binder.bind(Generators.class).toInstance((seed, id) -> new SplittableRandom(seed));
    assertThatThrownBy(() -> Seldom.run(RAW, coins, OnSpark.using(spark), lambda))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("the Generators bound by org.seldom.spark.OnSparkTest would not");
    Module stateful =
        new AbstractModule() {
          @Override
          protected void configure() {
            install(coins);
          }
        };
    assertThatThrownBy(() -> Seldom.run(RAW, OnSpark.using(spark, stateful)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("make it Serializable");
  }

  @Test
  void anExecutorThatRunsSomethingElseIsFound() {
    Module coins = binding(new Coins(4, Quirk.OTHER_ODDS_IN_TASKS));
    assertThatThrownBy(() -> Seldom.run(RAW, coins, HANDOVER, OnSpark.using(spark)))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("disagree on block");
  }

  @Test
  void aFailureOnAnExecutorAloneIsNamed() {
    Module coins = binding(new Coins(4, Quirk.THROWS_IN_TASKS));
    assertThatThrownBy(() -> Seldom.run(RAW, coins, HANDOVER, OnSpark.using(spark)))
        .isInstanceOf(RunFailedException.class)
        .hasMessageContainingAll("failed in", "seed 2", "no licence", "not on the driver");
  }

  @Test
  void aClusterOutOfReachIsNoFaultOfTheStudy() {
    Module down =
        new OnSpark(
            () -> {
              throw new IllegalStateException("no master");
            },
            List.of());
    assertThatThrownBy(() -> Seldom.run(RAW, binding(new Coins(4, Quirk.NONE)), down))
        .isInstanceOf(RunFailedException.class)
        .hasMessage("Spark gave up: no master");
  }

  @Test
  void aTimeLimitStopsAnEndlessJob() {
    Study endless = RAW.with("runs", "1e15").with("time-limit", "1s");
    StudyResult result =
        Seldom.run(endless, binding(new Coins(4, Quirk.NONE)), HANDOVER, OnSpark.using(spark));
    assertThat(result.results().get(0).estimation().orElseThrow().stop())
        .isEqualTo(Stop.TIME_LIMIT);
  }
}
