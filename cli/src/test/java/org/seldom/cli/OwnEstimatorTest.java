package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.cli.Invocation.seldom;
import static org.seldom.cli.Invocation.write;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Study;
import org.seldom.framework.estimator.Basis;
import org.seldom.framework.estimator.CrossCheck;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.FarEnd;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.Node;
import org.seldom.samplers.Normals;

/**
 * Estimators written against the public interfaces alone. Four standard errors are a false alarm
 * for one seed in 15,000.
 */
class OwnEstimatorTest {
  private static final Path EXAMPLE = Path.of("../examples/fixed-effort");

  /** The event is that a normal passes the threshold. */
  public record Normal(double threshold) implements Problem {
    @Override
    public int eventCount() {
      return 1;
    }

    @Override
    public Simulation newSimulation() {
      return (random, events) -> events.addBits(0, random.nextGaussian() > threshold ? 1 : 0);
    }
  }

  /** Draws the excess over the threshold t from an exponential law of rate t. */
  public record Excess() implements Estimator {
    @Override
    public Plan bind(Model model, Pilot pilot) {
      double t =
          model
              .problem()
              .ability(Normal.class)
              .orElseThrow(() -> new NotApplicableException("no normal"))
              .threshold();
      double logBound = -t * t / 2 - Math.log(t * Math.sqrt(2 * Math.PI));
      return Plans.tiny(
          logBound,
          unit ->
              MeanPlan.of(
                  0,
                  Math.exp(logBound - unit),
                  10,
                  () ->
                      (runs, moments) -> {
                        while (runs.next()) {
                          moments.add(
                              Math.exp(
                                  logBound
                                      - unit
                                      - Math.pow(runs.random().nextExponential() / t, 2) / 2));
                        }
                      }));
    }
  }

  /**
   * Shifts the normal to the threshold, claims no useful bound, and counts only a share of what it
   * finds.
   */
  public record Shift(double share) implements Estimator {
    @Override
    public Plan bind(Model model, Pilot pilot) {
      double t = model.problem().ability(Normal.class).orElseThrow().threshold();
      MeanPlan plan =
          MeanPlan.of(
              0,
              1e9,
              10,
              () ->
                  (runs, moments) -> {
                    while (runs.next()) {
                      double z = t + runs.random().nextGaussian();
                      moments.add(z > t ? share * Math.exp(t * t / 2 - t * z) : 0);
                    }
                  });
      return CrossCheck.of(
              new FarEnd(model, pilot.trial(plan, 1000).orElseThrow().mean()), false, pilot)
          .applyTo(plan);
    }
  }

  private static Result run(double threshold, String keys) {
    return Seldom.run(
            Study.of(
                Node.parse(
                    "{problem: {type: normal, threshold: "
                        + threshold
                        + "}, seed: 1, "
                        + keys
                        + "}",
                    "study",
                    Path.of(""))),
            new SeldomModule() {
              @Override
              protected void configure() {
                problem("normal", Normal.class);
                estimator("excess", Excess.class);
                estimator("shift", Shift.class);
                offerToAuto("excess");
              }
            })
        .results()
        .get(0);
  }

  /** Mills's ratio is 1/t − 1/t³ + 3/t⁵, to a part in 1e9 here. */
  @ParameterizedTest
  @ValueSource(strings = {"excess", "auto"})
  void aTinyAnswerIsCarriedInLogarithms(String estimator) {
    double log =
        -1250 - Math.log(Math.sqrt(2 * Math.PI)) + Math.log(1 / 50.0 - 1 / 125e3 + 3 / 3125e5);
    assertThat(
            run(50, "estimators: " + estimator + ", runs: 10000, replications: 2")
                .estimate()
                .log10())
        .isCloseTo(log / Math.log(10), within(1e-4));
  }

  @Test
  void autoChoosesAnOfferedEstimatorThatIsBest() {
    Result result = run(6, "estimators: auto, precision: 0.1%");
    assertThat(result.estimation().orElseThrow().choices()).containsEntry("chosen", "excess");
    assertThat(result.estimate().value())
        .isCloseTo(Normals.survival(6), within(4 * result.estimate().standardError()));
  }

  @Test
  void aCrossCheckConfirmsARightEstimateAndNoOther() {
    assertThat(run(5, "estimators: [{name: shift, share: 1}], runs: 2e5").estimate().basis())
        .isEqualTo(Basis.CROSS_CHECKED);
    Result low = run(5, "estimators: [{name: shift, share: 0.2}], runs: 2e5");
    assertThat(low.estimate().basis()).isEqualTo(Basis.UNCONFIRMED);
    assertThat(low.warnings()).anyMatch(warning -> warning.contains("found more"));
  }

  private static List<Node> example(String study, Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(EXAMPLE.resolve("src"))) {
      for (Path file : files.filter(Files::isRegularFile).toList()) {
        write(folder.resolve(EXAMPLE.relativize(file).toString()), Files.readString(file));
      }
    }
    List<Node> rows =
        seldom("run", EXAMPLE.resolve(study), "--plugin", folder, "-f", "json").succeeded().rows();
    assertThat(rows)
        .hasSize(2)
        .allSatisfy(row -> assertThat(row.require("basis").text()).isEqualTo("cross-checked"));
    return rows;
  }

  private static void assertAgrees(Node row, double truth) {
    double error = row.require("standard_error").asDouble();
    assertThat(row.require("estimate").asDouble()).isCloseTo(truth, within(4 * error));
    assertThat(error).isLessThan(0.025 * truth);
  }

  /** The sum is a gamma variable of shape 4. */
  @Test
  void theExampleAnswersOnABuiltInProblem(@TempDir Path folder) throws IOException {
    List<Node> rows = example("built-in.yaml", folder);
    assertAgrees(rows.get(0), GammaDistribution.of(4, 1).survivalProbability(20));
    assertAgrees(rows.get(1), GammaDistribution.of(4, 1).inverseSurvivalProbability(1e-5));
  }

  /**
   * The stake reaches k + 1 with probability (r − 1)/(r^(k+1) − 1), with r = 7/3: 1.2e-4 for k =
   * 10, and 5.1e-5 for 11.
   */
  @Test
  void theExampleAnswersOnABlackBox(@TempDir Path folder) throws IOException {
    List<Node> rows = example("black-box.yaml", folder);
    assertAgrees(rows.get(0), (7 / 3.0 - 1) / (Math.pow(7 / 3.0, 11) - 1));
    assertThat(rows.get(1).require("estimate").asDouble()).isEqualTo(10);
  }

  @Test
  void theExampleIsShortAndUsesNothingInternal() throws IOException {
    assertThat(Files.readAllLines(EXAMPLE.resolve("src/main/java/example/FixedEffort.java")))
        .hasSizeLessThanOrEqualTo(100)
        .noneMatch(line -> line.contains(".internal"));
  }
}
