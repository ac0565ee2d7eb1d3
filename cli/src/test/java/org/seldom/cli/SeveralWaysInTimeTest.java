package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.estimator.Basis;

/** Processes in which any of several events is enough, and the likeliest is not the first. */
class SeveralWaysInTimeTest {
  /** The queues are independent, so each is solved by itself. */
  @ParameterizedTest
  @CsvSource({
    "'0.264, 0.544, 0.43, 0.321', 28, 28, 101767828",
    "'0.276, 0.358, 0.421, 0.277, 0.28', 24, 29, 295918944"
  })
  void theBusiestOfSeveralQueuesIsFound(String rates, int limit, int horizon, int seed) {
    double truth = 0;
    for (String rate : rates.split(",", -1)) {
      truth += (1 - truth) * Answers.exact(Path.of(""), queues(rate, limit, horizon));
    }

    Answers.assertFinds(
        run(queues(rates, limit, horizon), "estimators: importance, precision: 10%", seed),
        truth,
        0.15);
  }

  /** Four rare steps, of which no margin shows the first three, bring 4.1e-10 of the answer. */
  @Test
  void aWayThatThePilotLosesLeavesTheRowUnconfirmed() {
    Result result =
        run(
            "type: process, state: {q: 0, stage: 0}, transitions: [{rate: 0.4, set: {q: q + 1}},"
                + " {when: q > 0, rate: 1, set: {q: q - 1}}, {rate: 1e-3, set: {stage: stage + 1}}],"
                + " events: [q >= 22, floor(stage / 4) >= 1], horizon: 10",
            "estimators: splitting, runs: 3000",
            1);

    assertThat(result.estimate().basis()).isEqualTo(Basis.UNCONFIRMED);
    assertThat(result.estimate().high()).isGreaterThan(4.1e-10);
  }

  private static String queues(String rates, int limit, int horizon) {
    return ("type: process, constants: {arrive: [%s]}, state: {q: {value: 0, count: %d}},"
            + " transitions: [{rate: arrive, set: {q: q + 1}}, {when: q > 0, rate: 1, set: {q: q - 1}}],"
            + " events: q >= %d, horizon: %d")
        .formatted(rates, rates.split(",", -1).length, limit, horizon);
  }

  private static Result run(String problem, String keys, int seed) {
    return Seldom.run(
            Answers.study(Path.of(""), "problem: {" + problem + "}, " + keys).with("seed", seed))
        .results()
        .get(0);
  }
}
