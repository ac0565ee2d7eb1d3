package org.seldom.framework;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.seldom.framework.Toys.binding;
import static org.seldom.framework.Toys.first;
import static org.seldom.framework.Toys.study;

import com.google.inject.Injector;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.concurrent.atomic.AtomicLong;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.internal.study.StudyStopping;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;

class RunnerTest {
  private static final double TRUTH = 0.271;

  /**
   * Runs blocks in batches, delivers each batch backwards, and binds the job afresh to run them.
   */
  private static BlockExecutor remote(Study study) {
    StudyRunner elsewhere = Seldom.runner(Seldom.injector(new Toys(), study));
    return work -> {
      BlockRunner runner = elsewhere.blockRunner(work.ticket()).get();
      while (!work.isFinished()) {
        List<Block> batch =
            new ArrayList<>(
                Stream.generate(work::nextBlock).limit(7).flatMap(Optional::stream).toList());
        Collections.reverse(batch);
        batch.forEach(block -> work.deliver(block, runner.run(block)));
      }
    };
  }

  /** Off by 4.5 standard errors about once in 10,000 seeds, with 31 degrees of freedom. */
  @ParameterizedTest
  @CsvSource({
    "coins, runs: 100001",
    "coins, precision: 0.5%",
    "coins, points: sobol",
    "sticky-coins, runs: 100001",
    "sticky-coins, precision: 1%"
  })
  void everyExecutorGivesTheSameDigits(String type, String keys) {
    Study study = study(keys).with("problem.type", type);
    Estimate alone =
        first(study, binding(BlockExecutor.class, BlockExecutor.onThreads(1))).estimate();
    assertThat(first(study, binding(BlockExecutor.class, BlockExecutor.onThreads(5))).estimate())
        .isEqualTo(alone);
    assertThat(first(study, binding(BlockExecutor.class, remote(study))).estimate())
        .isEqualTo(alone);
    assertThat(alone.value()).isCloseTo(TRUTH, within(4.5 * alone.standardError()));
  }

  @ParameterizedTest
  @ValueSource(longs = {1, 2, 31, 33, 1000, 54_321})
  void makesExactlyTheRunsAskedFor(long runs) {
    for (String points : List.of("random", "sobol")) {
      Estimation estimation = first(study("points: " + points).with("runs", runs));
      assertThat(estimation.estimate().runs()).isEqualTo(runs);
      assertThat(estimation.estimate().standardError()).isPositive();
      assertThat(estimation.stop()).isEqualTo(Stop.RUNS);
    }
  }

  @Test
  void stopsSoonAfterThePrecisionIsMet() {
    Estimation estimation = first(study("precision: 1%"));
    assertThat(estimation.stop()).isEqualTo(Stop.PRECISION);
    assertThat(estimation.estimate().standardError() / estimation.estimate().value())
        .isBetween(0.0088, 0.01);
  }

  @Test
  void runsThatAllMissNeverCountAsPrecise() {
    Result result =
        Toys.run(study("precision: 10%\ntime-limit: 50ms").with("problem.p", 1e-15))
            .results()
            .get(0);
    assertThat(result.estimation().orElseThrow().stop()).isEqualTo(Stop.TIME_LIMIT);
    assertThat(result.estimate().high())
        .isCloseTo(-Math.log(0.025) / (double) result.estimate().runs(), withinPercentage(1));
    assertThat(result.warnings())
        .anyMatch(w -> w.contains("same value"))
        .anyMatch(w -> w.contains("precision was not reached"));
  }

  @Test
  void aHopelessPrecisionIsGivenUp() {
    StudyStopping rule = new StudyStopping(Long.MAX_VALUE, 0.001, Optional.empty(), 0.95);
    assertThat(
            rule.isOutOfReach(1e11, () -> new Estimate(0, 1e-10, 0, 4e-10, 0, 0, 10_000_000_000L)))
        .isTrue();
    assertThat(
            rule.isOutOfReach(
                1e11, () -> new Estimate(1e-6, 1e-8, 9.8e-7, 1.02e-6, 1e-6, 0, 10_000_000_000L)))
        .isFalse();
  }

  /**
   * The chain repeats a state for 10 runs on average, which multiplies the variance by up to 19.
   */
  @Test
  void aChainsErrorAllowsForItsDependence() {
    Estimate estimate = first(study("runs: 1e6").with("problem.type", "sticky-coins")).estimate();
    assertThat(estimate.variancePerRun() / (TRUTH * (1 - TRUTH))).isBetween(9.0, 30.0);
  }

  @Test
  void sobolPointsCutTheVariance() {
    assertThat(first(study("runs: 262144\npoints: sobol")).estimate().variancePerRun())
        .isLessThan(TRUTH * (1 - TRUTH) / 10);
  }

  @Test
  void replicationsAreIndependentAndTheRowIsTheirMean() {
    Estimation estimation = first(study("runs: 2000\nreplications: 200"));
    double[] values = estimation.replicates().stream().mapToDouble(Estimate::value).toArray();
    double mean = Arrays.stream(values).average().orElseThrow();
    double spread =
        Math.sqrt(Arrays.stream(values).map(value -> (value - mean) * (value - mean)).sum() / 199);
    assertThat(estimation.estimate().value()).isCloseTo(mean, within(1e-12));
    assertThat(estimation.estimate().runs()).isEqualTo(400_000);
    // A spread from 200 values has a 5% error, so this fails once in 100,000 seeds.
    assertThat(estimation.estimate().standardError())
        .isCloseTo(spread / Math.sqrt(200), withinPercentage(23));
  }

  @SuppressWarnings("deprecation")
  static final class Memory implements Checkpoints {
    private final Map<JobId, JobState> states = new HashMap<>();

    @Override
    public Optional<JobState> saved(JobId job) {
      return Optional.ofNullable(states.get(job));
    }

    @Override
    public boolean isDue() {
      return false;
    }

    @Override
    public void keep(JobId job, JobState state) {
      states.put(job, state);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "runs: 50001, runs: 50001, random",
    "runs: 50001, runs: 70000, random",
    "precision: 2%, precision: 1%, random",
    "runs: 5001, runs: 9000, sobol"
  })
  void savedWorkIsContinuedToTheSameDigits(String before, String after, String points) {
    Memory memory = new Memory();
    first(study(before).with("points", points), binding(Checkpoints.class, memory));
    AtomicLong firstRun = new AtomicLong(Long.MAX_VALUE);
    BlockExecutor watching =
        work -> {
          BlockRunner runner = work.newBlockRunner();
          for (Optional<Block> block = work.nextBlock();
              block.isPresent();
              block = work.nextBlock()) {
            firstRun.accumulateAndGet(block.get().firstRun(), Math::min);
            work.deliver(block.get(), runner.run(block.get()));
          }
        };
    Study longer = study(after).with("points", points);
    assertThat(
            first(
                    longer,
                    binding(Checkpoints.class, memory),
                    binding(BlockExecutor.class, watching))
                .estimate())
        .isEqualTo(first(longer).estimate());
    assertThat(firstRun.get()).isPositive();
  }

  @Test
  void aResultNamesTheOverriddenBindingsThatBearOnItsDigits() {
    Study study = study("runs: 100");
    assertThat(
            Toys.run(study, binding(BlockExecutor.class, BlockExecutor.onThreads(1)))
                .provenance()
                .overriddenBindings())
        .isEmpty();
    assertThat(
            Toys.run(
                    study,
                    binding(StoppingRule.class, soFar -> true),
                    binding(Generators.class, (seed, identity) -> new SplittableRandom(seed)))
                .provenance()
                .overriddenBindings())
        .containsExactly("StoppingRule", "Generators");
  }

  @Test
  void anInterruptedStudyReturnsWhatItHas() {
    Injector injector = Seldom.injector(new Toys(), study("runs: 1e15\ntarget: [W > 0, W = 2]"));
    Interrupter interrupter = injector.getInstance(Interrupter.class);
    StudyResult result =
        Toys.run(
            study("runs: 1e15\ntarget: [W > 0, W = 2]"),
            binding(Interrupter.class, interrupter),
            binding(ProgressListener.class, progress -> interrupter.interrupt()));
    assertThat(result.partial()).isTrue();
    assertThat(result.results())
        .singleElement()
        .satisfies(only -> assertThat(only.warnings()).anyMatch(w -> w.contains("partial")));
  }

  @Test
  void aFailureNamesTheProblemTheBlockAndTheSeed() {
    Problem faulty =
        new Problem() {
          @Override
          public int eventCount() {
            return 1;
          }

          @Override
          public Simulation newSimulation() {
            return (random, events) -> Objects.checkIndex(random.nextInt(100_000), 99_999);
          }
        };
    assertThatThrownBy(() -> Toys.run(study("runs: 1e15"), binding(Problem.class, faulty)))
        .isInstanceOf(RunFailedException.class)
        .hasMessageMatching(
            "problem '.*RunnerTest.*' failed in block \\d+ of hits for W > 0, seed 7: .*IndexOutOfBounds.*");
  }
}
