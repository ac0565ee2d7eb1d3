package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.framework.Catalog;
import org.seldom.framework.Estimate;
import org.seldom.framework.Programs;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.results.ResultFormat;
import org.seldom.input.Node;
import org.seldom.samplers.Normals;

/**
 * The limit on calls, programs and design points. The programs are real processes. A right estimate
 * fails one time in 15,000.
 */
class CostlyModelsTest {
  /** Logs each call and its own process, and misbehaves as told at the fifth call. */
  private static final String SCRIPT =
      """
      echo $$ >>pids
      calls=0
      while read -r x y; do
        calls=$((calls + 1))
        if [ $calls = 5 ]; then eval "$1"; fi
        if [ -f broken ] && [ "$(wc -l <log)" -ge 60 ]; then exit 3; fi
        echo "$x $y" >>log
        echo "$y $x"
      done
      """;

  @TempDir Path folder;

  private Path study(String fault, String keys) {
    write(folder.resolve("model.sh"), SCRIPT);
    write(folder.resolve("log"), "");
    return write(
        folder.resolve("s.yaml"),
        """
        problem:
          type: formula
          variables: {x: {law: normal, count: 2}}
          program: {command: [sh, model.sh, '%s'], inputs: [x], outputs: [b, a], timeout: %s}
          let: {total: a + b}
          events: [a > 4, b < -4.2]
        seed: 1
        """
                .formatted(fault, fault.startsWith("sleep") ? "0.5s" : "1m")
            + keys);
  }

  private static Invocation run(Path study, Object... more) {
    return seldom(
        Stream.concat(
                Stream.of("run", study, "--allow-programs", "-f", "json"), Arrays.stream(more))
            .toArray());
  }

  private List<String> logged() throws IOException {
    return Files.readAllLines(folder.resolve("log"));
  }

  private void assertNoProgramIsLeft() throws IOException {
    for (String pid : Files.readAllLines(folder.resolve("pids"))) {
      ProcessHandle.of(Long.parseLong(pid))
          .ifPresent(left -> assertThat(left.onExit()).succeedsWithin(Duration.ofSeconds(20)));
    }
  }

  @Test
  void aProgramsOwnLogAgreesWithTheCallsOnAnyThreads() throws IOException {
    Invocation one = run(study(":", "calls: 400\ndesign-points: true"), "--threads", 1).succeeded();
    Node row = one.rows().get(0);

    assertThat(row.require("calls").asInt()).isEqualTo(logged().size()).isEqualTo(400);
    assertThat(row.require("basis").text()).isEqualTo("searched");
    assertThat(row.require("ways").items()).hasSize(2);
    assertThat(row.require("estimate").asDouble())
        .isCloseTo(
            Normals.survival(4) + Normals.survival(4.2),
            within(4 * row.require("standard_error").asDouble()));
    assertThat(
            one.json()
                .require("design_points")
                .items()
                .get(0)
                .require("points")
                .items()
                .get(1)
                .require("beta")
                .asDouble())
        .isCloseTo(4.2, within(1e-3));
    assertThat(run(study(":", "calls: 400"), "--threads", 3).digits()).isEqualTo(one.digits());
    assertThat(logged()).hasSize(400);
    assertNoProgramIsLeft();
  }

  @Test
  void targetsAndEstimatorsShareTheLimit() throws IOException {
    List<Node> rows =
        run(study(":", "calls: 900\ntarget: [total > 6, mean of total]\nestimators: [auto, raw]"))
            .succeeded()
            .rows();

    assertThat(rows.stream().mapToInt(row -> row.require("calls").asInt()).sum())
        .isEqualTo(logged().size())
        .isLessThanOrEqualTo(900);
    assertThat(rows.get(0).require("estimate").asDouble())
        .isCloseTo(Normals.survival(6 / Math.sqrt(2)), withinPercentage(20));
  }

  @Test
  void nothingIsStartedUnlessItIsAllowed() {
    Path study = study(":", "calls: 30");
    seldom("run", study).refused("--allow-programs", "sh model.sh");
    seldom("verify", study).refused("--allow-programs");
    assertThatThrownBy(() -> Seldom.run(Study.read(study)))
        .hasMessageContaining("Programs.allowed()");
    assertThat(folder.resolve("pids")).doesNotExist();

    Path result =
        write(
            folder.resolve("result.json"),
            ResultFormat.JSON.text(Seldom.run(Study.read(study), Programs.allowed())));
    seldom("run", result).refused("--allow-programs");
  }

  @Test
  void verifyKeepsToTheLimit() throws IOException {
    seldom("verify", study(":", "calls: 50"), "--allow-programs").succeeded();

    assertThat(logged()).hasSizeBetween(1, 50);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "exit 7 | ended with status 7",
        "sleep 60 | flush",
        "echo done 1 | 'done'",
        "echo nan 1 | 'nan'",
        "echo 1 | printed 1 number"
      })
  void aFaultOfTheProgramIsShownWithItsCall(String fault, String message) throws IOException {
    Path study =
        study(
            fault.replaceFirst("^(?!sleep)", "echo mesh is bad >\\&2; "),
            "calls: 100\nestimators: raw");

    run(study, "--threads", 1)
        .refused(
            message,
            "The inputs of that call: ",
            fault.startsWith("sleep") ? "was empty" : "    mesh is bad");
    assertNoProgramIsLeft();
  }

  @Test
  void aCheckpointKeepsEveryCall() throws IOException {
    List<String> digits = run(study(":", "calls: 200")).succeeded().digits();
    Path study = study(":", "calls: 200");
    Path broken = write(folder.resolve("broken"), "");
    run(study, "--checkpoint", folder.resolve("saved")).refused("status 3");
    Files.delete(broken);

    assertThat(run(study, "--checkpoint", folder.resolve("saved")).succeeded().digits())
        .isEqualTo(digits);
    assertThat(logged()).hasSizeBetween(190, 200).doesNotHaveDuplicates();
  }

  /** A limit state on standard normals, which fails above 0 and counts its calls. */
  private record Counted(int size, ToDoubleFunction<double[]> margin, AtomicLong calls)
      implements Problem, MarginSimulation {
    Counted(int size, ToDoubleFunction<double[]> margin) {
      this(size, margin, new AtomicLong());
    }

    @Override
    public int eventCount() {
      return 1;
    }

    @Override
    public Simulation newSimulation() {
      return this;
    }

    @Override
    public void margins(RandomGenerator random, double[] margins) {
      calls.incrementAndGet();
      margins[0] =
          margin.applyAsDouble(DoubleStream.generate(random::nextGaussian).limit(size).toArray());
    }

    @Override
    public void simulate(RandomGenerator random, Events events) {
      double[] margins = new double[1];
      margins(random, margins);
      if (margins[0] > 0) {
        events.add(0);
      }
    }

    Result answer(String keys) {
      return Seldom.run(
              Answers.study(Path.of(""), keys),
              binder -> binder.bind(Problem.class).toInstance(this))
          .results()
          .get(0);
    }
  }

  static Set<String> estimators() {
    return Seldom.injector().getInstance(Catalog.class).estimators().keySet();
  }

  @ParameterizedTest
  @MethodSource("estimators")
  void noEstimatorGoesBeyondTheLimit(String estimator) {
    for (int limit : new int[] {1, 25, 700}) {
      Counted model = new Counted(3, u -> u[0] + u[1] - 3);

      assertThat(model.answer("calls: " + limit + ", estimators: " + estimator).calls())
          .hasValue(model.calls.get());
      assertThat(model.calls.get()).isLessThanOrEqualTo(limit);
    }
  }

  static Stream<Arguments> limitStates() {
    double tail = Normals.survival(3);
    return Stream.of(
        Arguments.of(
            "four ways",
            new Counted(2, u -> Math.max(Math.abs(u[0]), Math.abs(u[1])) - 3),
            4 * tail * (1 - tail)),
        Arguments.of(
            "a corner", new Counted(4, u -> Math.min(u[0] - 3, 5 * (u[1] - 3))), tail * tail),
        Arguments.of(
            "a steep way that usual runs do not show",
            new Counted(6, u -> Math.max(u[0] - 3, 1000 * (u[4] - 3))),
            tail * (2 - tail)),
        Arguments.of("a ring", new Counted(2, u -> u[0] * u[0] + u[1] * u[1] - 20), Math.exp(-10)),
        Arguments.of("the usual side", new Counted(2, u -> 1 - u[0]), 1 - Normals.survival(1)));
  }

  @ParameterizedTest(name = "{0}")
  @MethodSource("limitStates")
  void theSearchFindsEveryWay(String name, Counted model, double truth) {
    Result result = model.answer("calls: 600");

    assertThat(result.estimate().basis()).as(name).isEqualTo(Basis.SEARCHED);
    Answers.assertFinds(result, truth, 0.05);
  }

  /** Ten exponentials pass 60 when a Poisson count of mean 60 is below ten. */
  @Test
  void manySkewedVariablesAreFollowedFarOut() {
    double truth = 0;
    double term = Math.exp(-60);
    for (int count = 0; count < 10; term *= 60.0 / ++count) {
      truth += term;
    }
    Counted model =
        new Counted(10, u -> Arrays.stream(u).map(x -> -Math.log(Normals.survival(x))).sum() - 60);

    Answers.assertFinds(model.answer("calls: 2000, precision: 10%"), truth, 0.1);
  }

  /** The ripple is too fine for the surrogate, and at 0.6% a bias of 3% is five standard errors. */
  @Test
  void aPoorSurrogateBringsNoBias() {
    double truth =
        IntStream.range(0, 1000)
            .mapToDouble(i -> Normals.survival(2 - 0.3 * Math.sin(2 * Math.PI * i / 1000)))
            .average()
            .orElseThrow();

    Answers.assertFinds(
        new Counted(2, u -> u[0] - 2 + 0.3 * Math.sin(40 * u[1]))
            .answer("calls: 100000, precision: 0.6%"),
        truth,
        0.006);
  }

  @Test
  void tooFewCallsToSearchAreUnconfirmed() {
    Estimate estimate =
        new Counted(10, u -> Arrays.stream(u).sum() - 15).answer("calls: 100").estimate();

    assertThat(estimate.basis()).isEqualTo(Basis.UNCONFIRMED);
    assertThat(estimate.high()).isGreaterThan(0.01);
  }

  /**
   * With a correlation of 1/2 the sum 2a + b has the variance 7, and γ goes by the factors alone.
   */
  @Test
  void aPlainFormulaHasDesignPointsInItsOwnUnits() {
    Node point =
        seldom(
                "run",
                write(
                    folder.resolve("s.yaml"),
                    "{problem: {type: formula, variables: {a: {law: normal, mean: 10}, b: {law: normal}},"
                        + " correlation: [[a, b, 0.5]], events: 2 * a + b > 34}, design-points: true}"),
                "-f",
                "json")
            .succeeded()
            .json()
            .require("design_points")
            .items()
            .get(0)
            .require("points")
            .items()
            .get(0);
    Node first = point.require("variables").items().get(0);

    assertThat(point.require("beta").asDouble()).isCloseTo(14 / Math.sqrt(7), within(1e-6));
    assertThat(first.require("value").asDouble()).isCloseTo(15, within(1e-5));
    assertThat(first.require("importance").asDouble()).isCloseTo(0.8, within(1e-5));
  }
}
