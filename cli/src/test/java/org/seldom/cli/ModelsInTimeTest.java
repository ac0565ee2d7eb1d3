package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.BlockExecutor;
import org.seldom.framework.Catalog;
import org.seldom.framework.Estimate;
import org.seldom.framework.Result;
import org.seldom.framework.Seldom;
import org.seldom.framework.Study;
import org.seldom.framework.internal.text.Json;
import org.seldom.framework.process.ProcessState;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.framework.verify.Conformance;
import org.seldom.input.InputException;
import org.seldom.input.Node;
import org.seldom.samplers.RandomStream;

/**
 * Processes, repairable systems and PRISM models, against answers that were found in other ways.
 */
class ModelsInTimeTest {
  private static final String QUEUE =
      "type: process, state: {n: 1}, transitions: [{rate: 1, set: {n: n + 1}}, {when: n > 0, rate: 3, set: {n: n - 1}}], ";

  /**
   * Two like parts in parallel with one crew; a = 1e-4 is the rate of failure, and that of repair
   * is 0.1.
   */
  private static final String PAIR =
      "type: cut-sets, cut-sets: [[a, b]], repairable: {failure-rate: 1e-4, crews: 1, ";

  private static Result answer(String problem, String keys) {
    return Answers.run(Path.of(""), "problem: {" + problem + "}, " + keys).results().get(0);
  }

  private static double exact(String problem, String target) {
    return answer(problem, "estimators: exact" + (target.isEmpty() ? "" : ", target: " + target))
        .estimate()
        .value();
  }

  private static String prism(String model, String property) {
    return "type: prism, model: " + Json.quote(model) + ", property: " + Json.quote(property);
  }

  static Stream<Arguments> knownAnswers() {
    return Stream.of(
        Arguments.of(QUEUE + "events: n >= 25, until: n = 0", "W > 0", 2 / (Math.pow(3, 25) - 1)),
        Arguments.of(QUEUE + "events: n >= 20", "long-run share of W > 0", Math.pow(3, -20)),
        // The mean time from n to n + 1 is (3^(n + 1) - 1) / 2.
        Arguments.of(
            QUEUE + "events: n >= 15",
            "mean time to W > 0",
            IntStream.range(1, 15).mapToDouble(n -> (Math.pow(3, n + 1) - 1) / 2).sum()),
        Arguments.of(
            "type: process, state: {up: {value: 1, count: 6}}, transitions: [{when: up = 1, rate: 0.001, set: {up: 0}}], events: up = 0, horizon: 2",
            "W >= 5",
            BinomialDistribution.of(6, -Math.expm1(-0.002)).survivalProbability(4)),
        Arguments.of(PAIR + "repair-rate: 0.1}", "mean time to W > 0", (3e-4 + 0.1) / 2e-8),
        Arguments.of(
            PAIR + "repair-rate: 0.1}", "long-run share of W > 0", 2e-6 / (1 + 2e-3 + 2e-6)));
  }

  @ParameterizedTest
  @MethodSource("knownAnswers")
  void everyMethodFindsAChainsAnswer(String problem, String target, double truth) {
    assertThat(exact(problem, target)).isCloseTo(truth, withinPercentage(1e-4));
    for (String estimator : List.of("splitting", "importance")) {
      Answers.assertFinds(
          answer(problem, "precision: 6%, estimators: " + estimator + ", target: " + target),
          truth,
          0.06);
    }
  }

  @Test
  void exactKeepsTheDigitsOfAnUnlikelySurvival() {
    assertThat(
            exact(
                "type: process, state: {n: 0}, transitions: [{rate: 1, set: {n: n + 1}}], events: n >= 3, horizon: 25",
                "W = 0"))
        .isCloseTo(Math.exp(-25) * 338.5, withinPercentage(1e-4));
  }

  /** At 0.6%, a bias of 3% is five standard errors. */
  @ParameterizedTest
  @ValueSource(strings = {"splitting", "importance"})
  void aSmallBiasWouldShow(String estimator) {
    Answers.assertFinds(
        answer(QUEUE + "events: n >= 6, until: n = 0", "precision: 0.6%, estimators: " + estimator),
        2.0 / 728,
        0.006);
  }

  @Test
  void clocksWithLawsAndLargeJumpsAreFollowed() {
    // Two lifetimes of gamma shape 2 add up to one of shape 4.
    Answers.assertFinds(
        answer(
            "type: process, state: {used: 0, tick: 0}, transitions: [{after: {law: gamma, shape: 2, scale: 1}, set: {used: used + 1}}, {rate: 5, set: {tick: 1 - tick}}], events: used = 2, horizon: 0.3",
            "precision: 1.5%"),
        GammaDistribution.of(4, 1).cumulativeProbability(0.3),
        0.015);
    Answers.assertFinds(
        answer(
            "type: process, state: {x: 0}, variables: {jump: {law: pareto, shape: 3, scale: 1}}, transitions: [{after: 1, set: {x: jump}}], events: x > 1e4, horizon: 10",
            "precision: 5%"),
        1e-11,
        0.05);
    // A cycle is a wait for the first failure, and a repair of 10 that the second cuts short.
    double second = -Math.expm1(-1e-3);
    Answers.assertFinds(
        answer(PAIR + "repair-time: 10}", "precision: 4%, target: mean time to W > 0"),
        (5000 + second / 1e-4) / second,
        0.04);
  }

  @Test
  void anUnlikelyStepThatBringsNothingNearerAtFirstIsNotLeftOut() {
    Estimate found =
        answer(
                "type: process, state: {n: 1, broken: 0}, transitions: [{rate: 1, set: {n: n + 1}}, {when: n > 0 and broken = 0, rate: 3, set: {n: n - 1}}, {rate: 1e-7, set: {broken: 1}}], events: n >= 25, until: n = 0",
                "estimators: importance, runs: 20000")
            .estimate();
    // A busy period lasts 1/2 on average.
    assertThat(5e-8).isBetween(found.low() / 1.3, found.high() * 1.3);
  }

  @Test
  void theEndOfARunHasItsStateAndTime() {
    String ticks =
        "type: process, state: {a: 1, b: 2}, transitions: [{after: 1, set: {a: b, b: a}}, {after: 1, set: {b: 10 * b}}], events: a < 0, horizon: 1.5";
    assertThat(answer(ticks, "runs: 10, estimators: raw, target: mean of b").estimate().value())
        .isEqualTo(10);
    assertThat(answer(ticks, "runs: 10, estimators: raw, target: mean of time").estimate().value())
        .isEqualTo(1.5);
  }

  @Test
  void aHorizonMayHoldAnyNumberOfSteps() {
    assertThat(exact(PAIR + "repair-rate: 1000}, mission-time: 1e9", "W > 0"))
        .isCloseTo(-Math.expm1(-1e9 * 2e-8 / 1000.0003), withinPercentage(1e-4));
  }

  @Test
  void anyLawsGiveAnExactUnavailabilityWithoutALimitOnCrews() {
    assertThat(
            exact(
                "type: network, links: [[s, t], [s, t]], terminals: all, repairable: {lifetime: {law: weibull, shape: 2, scale: 1000}, repair-time: 5}",
                "long-run share of W > 0"))
        .isCloseTo(Math.pow(5 / (5 + 500 * Math.sqrt(Math.PI)), 2), withinPercentage(1e-6));
  }

  /**
   * A ring of 30 is cut by any 2 links. With 2 crews, the number that have failed is a birth and
   * death chain.
   */
  @Test
  void aShareWhoseLastStepIsSteepIsReached() {
    String ring =
        IntStream.range(0, 30).mapToObj(i -> List.of(i, (i + 1) % 30)).toList().toString();
    double one = 30 * 1e-6;
    double two = one * 29 * 1e-6 / 2;
    Answers.assertFinds(
        answer(
            "type: network, terminals: all, links: "
                + ring
                + ", repairable: {failure-rate: 1e-7, repair-rate: 0.1, crews: 2}",
            "estimators: importance, precision: 2%, time-limit: 60s, target: long-run share of W > 0"),
        two / (1 + one + two),
        0.02);
  }

  @Test
  void aFaultTreeGivesItsRatesAndItsCauses() {
    String tree =
        "type: fault-tree, model: '<opsa-mef><define-fault-tree name=\"t\"><define-gate name=\"top\"><or><event name=\"a\"/><event name=\"b\"/></or></define-gate>"
            + "<define-basic-event name=\"a\"><exponential><float value=\"3e-6\"/><system-mission-time/></exponential></define-basic-event>"
            + "<define-basic-event name=\"b\"><GLM><float value=\"0\"/><float value=\"1e-6\"/><float value=\"0.5\"/><system-mission-time/></GLM></define-basic-event></define-fault-tree></opsa-mef>', repairable: {repair-rate: {a: 0.1}}";
    assertThat(exact(tree, "mean time to W > 0")).isCloseTo(250_000, withinPercentage(1e-6));
    Listing<?> parts =
        (Listing<?>)
            Answers.run(
                    Path.of(""),
                    "estimators: exact, rank-components: true, problem: {" + tree + "}")
                .sections()
                .get(0)
                .parts()
                .get(1);
    Section.WithError share = (Section.WithError) parts.columns().get(1).values().get(0);
    assertThat(parts.columns().get(0).values()).containsExactly("a", "b");
    assertThat(share.value()).isCloseTo(0.75, within(4 * share.standardError()));
  }

  @Test
  void threadsGiveTheSameDigits() {
    Study study =
        Answers.study(
            Path.of(""),
            "estimators: splitting, runs: 3000, target: long-run share of W > 0, problem: {"
                + QUEUE
                + "events: n >= 12}");
    assertThat(
            Stream.of(1, 3)
                .map(
                    threads ->
                        Seldom.run(
                                study,
                                binder ->
                                    binder
                                        .bind(BlockExecutor.class)
                                        .toInstance(BlockExecutor.onThreads(threads)))
                            .estimate("splitting"))
                .distinct())
        .hasSize(1);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "{rate: 1.5 - n, set: {n: n + 1}} | the rate -0.5",
        "{after: 0, set: {n: 1 - n}} | no time passed",
        "{rate: 1, set: {m: 1}} | 'm'",
        "{rate: 1 + time, set: {n: 1}} | 'time'",
        "{after: n - 1} | the time -1",
        "{rate: 1, set: {n: 1 / n}} | finite",
        "{set: {n: 1}} | either"
      })
  void aBadProcessIsRefused(String transition, String cause) {
    assertThatThrownBy(
            () ->
                answer(
                    "type: process, state: {n: 0}, events: n < -1, horizon: 99, transitions: ["
                        + transition
                        + "]",
                    "runs: 50, estimators: raw"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  @Test
  void aSystemThatDriftsAwayHasNoShare() {
    assertThat(
            answer(
                    "type: process, state: {n: 0}, transitions: [{rate: 2, set: {n: n + 1}}, {when: n > 0, rate: 1, set: {n: n - 1}}], events: n < 3",
                    "target: long-run share of W > 0, estimators: auto")
                .skipped()
                .orElseThrow())
        .contains("drifts away");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        // Commands that overlap are equally likely, and a division is real.
        "dtmc module m x : [0..2]; [] x=0 -> (x'=1); [] x=0 -> 1/4 : (x'=1) + 3/4 : (x'=2); endmodule # P=? [ F x=1 ] # 0.625",
        // Rates that share an action are multiplied.
        "ctmc module m x : [0..2]; [go] x=0 -> 2 : (x'=1); [] x=0 -> 4 : (x'=2); endmodule module n y : bool; [go] true -> 3 : (y'=true); endmodule # P=? [ F y ] # 0.6",
        // A formula is expanded before its module is renamed.
        "dtmc formula idle = x=0; module m x : [0..1]; [] idle -> (x'=1); endmodule module n = m [x=y] endmodule rewards true : 1; endrewards # R=? [ F x+y=2 ] # 2",
        "dtmc module m x : [0..3]; [] x<3 -> 0.5 : (x'=x+1) + 0.5 : true; endmodule # P=? [ G<=3 x<3 ] # 0.875",
        "dtmc module m x : [0..3]; [] x=0 -> 0.2 : (x'=1) + 0.8 : (x'=2); [] x=1 | x=2 -> (x'=3); endmodule # P=? [ x!=2 U x=3 ] # 0.2",
        // A deadlock lasts for ever, and each closed class has its own share.
        "ctmc module m x : [0..3]; [] x=0 -> 1 : (x'=1) + 3 : (x'=2); [] x=2 -> 1 : (x'=3); [] x=3 -> 2 : (x'=2); endmodule # S=? [ x=1 | x=3 ] # 0.5",
        "ctmc module m x : [0..1]; [a] x=0 -> 3 : true; [] x=0 -> 2 : (x'=1); endmodule rewards [a] true : 2; x=0 : 1; endrewards # R=? [ F x=1 ] # 3.5",
        "dtmc module m x : [0..9] init mod(-1, 4) + round(-1.5) + pow(2, 2) + floor(log(8, 2)); endmodule # P=? [ F<=0 !x=7 & (x>8 ? true : false) ] # 1"
      })
  void prismModelsMeanWhatTheManualSays(String model, String property, double truth) {
    assertThat(exact(prism(model, property), "")).isCloseTo(truth, within(1e-9));
    assertThat(exact(prism("\uFEFF// é\r\n" + model.replace("; ", ";\r"), property), ""))
        .isCloseTo(truth, within(1e-9));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '#',
      quoteCharacter = '`',
      value = {
        "[] true -> (x'=x+2); # P=? [ F x=1 ] # its range is 0 to 1",
        "[] true -> 0.5 : (x'=1) + 0.4 : true; # P=? [ F x=1 ] # add up to 1",
        "[] true -> (x'=2/2); # P=? [ F x=1 ] # floor",
        "[] true -> true; # P>0.5 [ F x=1 ] # bound",
        "[] true -> true; # P=? [ F P>0 [ F x=1 ] ] # nested",
        "[] true -> true; # P=? [ X x=1 ] # 'X'",
        "endmodule init x=0 endinit module n # P=? [ F x=1 ] # endinit"
      })
  void whatCannotBeAnsweredOfAPrismModelIsRefused(String command, String property, String cause) {
    assertThatThrownBy(
            () -> exact(prism("dtmc module m x : [0..1]; " + command + " endmodule", property), ""))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }

  /**
   * Whatever is done to the words of a model, it is read or refused, and nothing else is thrown.
   */
  @Test
  void aDamagedPrismModelIsReadOrRefused() throws IOException {
    List<String> words =
        List.of(
            Files.readString(Path.of("../examples/cooling.prism"))
                .replaceAll("//.*", "")
                .split("\\b|\\s+"));
    Catalog catalog = Seldom.injector().getInstance(Catalog.class);
    RandomGenerator random = RandomStream.of(1);
    int refused = 0;
    for (int trial = 0; trial < 1500; trial++) {
      List<String> damaged = new ArrayList<>(words);
      damaged.set(
          random.nextInt(words.size()),
          words.get(random.nextInt(words.size())).repeat(trial % 50 == 0 ? 3000 : 1));
      try {
        catalog.problem(
            Node.of(
                Map.of(
                    "type",
                    "prism",
                    "model",
                    String.join(" ", damaged),
                    "property",
                    "S=? [ a = 1 ]")),
            warning -> {});
      } catch (InputException e) {
        refused++;
      }
    }
    assertThat(refused).isBetween(300, 1450);
  }

  /**
   * Expressions that are drawn at random, and printed with only the brackets that they need, keep
   * their values.
   */
  @Test
  void prismOperatorsBindAsTheyShould() {
    RandomGenerator random = RandomStream.of(2);
    for (int trial = 0; trial < 25; trial++) {
      StringBuilder text = new StringBuilder("0");
      long value = 0;
      for (int term = 0; term < 4; term++) {
        int a = random.nextInt(-9, 10);
        int b = random.nextInt(-9, 10);
        boolean adds = random.nextBoolean();
        text.append(adds ? "+" : "-").append(a).append('*').append(b);
        value += adds ? (long) a * b : (long) -a * b;
      }
      assertThat(
              exact(
                  prism(
                      "dtmc module m x : [-400..400] init " + text + "; endmodule",
                      "P=? [ F false & true | !x!=" + value + " ]"),
                  ""))
          .as("%s", text)
          .isEqualTo(1);
    }
  }

  @Test
  void aModelAndItsPropertiesNeedNoStudy() {
    assertThat(
            Invocation.seldom(
                    "run",
                    "../examples/cooling.prism",
                    "../examples/cooling.props",
                    "--const",
                    "T=100",
                    "--format",
                    "json")
                .succeeded()
                .rows())
        .extracting(row -> row.require("property").text())
        .contains("mission", "unavailability", "repairs_first");
  }

  @Test
  void verifyFailsACopyThatSharesMemory() {
    record Walks(boolean shares) implements StochasticProcess {
      @Override
      public int eventCount() {
        return 1;
      }

      @Override
      public ProcessState start() {
        return new Walk(new int[1], shares);
      }

      @Override
      public double horizon() {
        return 10;
      }
    }
    Conformance.of(new Walks(false)).withWork(5e7).check().requirePassed();
    assertThatThrownBy(() -> Conformance.of(new Walks(true)).withWork(5e7).check().requirePassed())
        .hasMessageContaining("share memory");
  }

  private static final class Walk implements ProcessState {
    final int[] place;
    final boolean shares;

    Walk(int[] place, boolean shares) {
      this.place = place;
      this.shares = shares;
    }

    @Override
    public double advance(RandomGenerator random) {
      place[0] += random.nextBoolean() ? 1 : -1;
      return 1;
    }

    @Override
    public Walk copy() {
      return new Walk(shares ? place : place.clone(), shares);
    }

    @Override
    public double margin(int event) {
      return place[0] - 2.5;
    }
  }
}
