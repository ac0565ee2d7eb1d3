package org.seldom.problems.reliability.internal.faulttree;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.seldom.problems.Outcomes.assertClose;
import static org.seldom.problems.reliability.Models.event;
import static org.seldom.problems.reliability.Models.gate;
import static org.seldom.problems.reliability.Models.numbers;
import static org.seldom.problems.reliability.Models.references;
import static org.seldom.problems.reliability.Models.tag;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.framework.problem.ComponentRanking;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Section;
import org.seldom.problems.Outcomes;
import org.seldom.problems.reliability.Models;
import org.seldom.problems.reliability.RandomTree;
import org.seldom.samplers.RandomStream;

/** Means over time, uncertainty, worths and probabilities near 1, against closed forms. */
class QuantityTest {
  private static final String TIME = "<system-mission-time/>";

  private final List<String> warnings = new ArrayList<>();

  private Problem single(String expression, Object... keys) {
    return Models.model(gate("top", references("a")) + event("a", expression), warnings, keys);
  }

  private double mean(String expression) {
    return Models.failure(single(expression, "time-average", true, "mission-time", 1000));
  }

  @Test
  void meansOverTimeAllowForJumpsAndQuickRepairs() {
    assertClose(
        mean(tag("periodic-test", numbers("1e-3 25 25"), TIME)),
        1 + Math.expm1(-0.025) / 0.025,
        1e-8);
    assertClose(
        mean(tag("GLM", numbers("0.5 1e-6 10"), TIME)),
        1e-6 / 10.000001 + (0.5 - 1e-6 / 10.000001) / 10000.001,
        1e-8);
    String late =
        tag(
            "ite",
            tag("gt", TIME, numbers("333")),
            tag("exponential", numbers("1e9"), tag("sub", TIME, numbers("333"))),
            numbers("0"));
    assertClose(mean(late), 0.667, 1e-8);
    // A component that never fails is down only during its ten tests of half an hour.
    assertClose(mean(tag("periodic-test", numbers("0 0 1 100 7 0 0.5 0 1 0"), TIME)), 0.005, 1e-8);
    assertThat(warnings).isEmpty();
  }

  @Test
  void staggeredTestsHaveTheirLevelAndRunsAgree() {
    String pair =
        gate("top", tag("and", references("a", "b")))
            + event(
                "a", tag("periodic-test", tag("parameter name='rate'"), numbers("100 100"), TIME))
            + event(
                "b", tag("periodic-test", tag("parameter name='rate'"), numbers("100 50"), TIME));
    Problem rare =
        Models.model(
            pair + tag("define-parameter name='rate'", numbers("1e-9")),
            warnings,
            "time-average",
            true,
            "mission-time",
            10_000);
    // In units of (λτ)²: 1/24 over the first half period, and 5/48 over each later one.
    assertClose(Models.failure(rare), 1e-14 * (1 / 24.0 + 199 * 5 / 48.0) / 100, 1e-6);
    assertThat(Models.section(rare, Map.of(), 1, warnings)).containsEntry("sil", 4);
    Problem common =
        Models.model(
            pair + tag("define-parameter name='rate'", numbers("1e-2")),
            warnings,
            "time-average",
            true);
    Models.assertRuns(common, Models.failure(common));
    assertThat(DoubleStream.of(0.1, 0.01237, 0.01, 9e-4).mapToInt(TimeCurve::integrityLevel))
        .containsExactly(0, 1, 1, 3);
    Models.model(pair + tag("define-parameter name='rate'", numbers("1e-2")), warnings);
    assertThat(warnings).singleElement().asString().contains("time-average");
  }

  /** Within 2.5 half-widths, or five standard errors: a false alarm once in a million. */
  private static void assertHolds(Object found, double exact) {
    Section.WithInterval value = (Section.WithInterval) found;
    assertThat(value.value()).isCloseTo(exact, within(1.25 * (value.high() - value.low()) + 1e-12));
    assertThat(value.high() - value.low()).isLessThan(0.1 * exact);
  }

  @ParameterizedTest
  @CsvSource({
    "uniform-deviate, 0.1 0.3, 0.2, 0.057735027, 0.29",
    "normal-deviate, 0.5 0.01, 0.5, 0.01, 0.516448536",
    "lognormal-deviate, 1e-3 2 0.95, 1e-3, 4.40830e-4, 1.830070e-3",
    "lognormal-deviate, -7 0.1, 9.16453e-4, 9.18749e-5, 1.074908e-3",
    "gamma-deviate, 0.5 0.01, 0.005, 0.00707107, 0.0192073",
    "beta-deviate, 1 9, 0.1, 0.0904534, 0.283129"
  })
  void deviatesHaveTheirLaws(String law, String arguments, double mean, double sd, double p95) {
    Map<String, Object> found =
        Models.section(
            single(tag(law, numbers(arguments))), Map.of("uncertainty", 20_000), 1, warnings);
    assertHolds(found.get("mean"), mean);
    assertHolds(found.get("sd"), sd);
    assertHolds(found.get("p95"), p95);
  }

  @Test
  void aSharedParameterIsDrawnOnce() {
    String model =
        gate("top", tag("and", references("a", "b")))
            + event("a", tag("parameter name='p'"))
            + event("b", tag("parameter name='p'"))
            + tag("define-parameter name='p'", tag("uniform-deviate", numbers("0 1")));
    Problem problem = Models.model(model, warnings);
    Map<String, Object> found = Models.section(problem, Map.of("uncertainty", 20_000), 1, warnings);
    assertHolds(found.get("mean"), 1 / 3.0);
    assertHolds(found.get("p50"), 0.25);
    assertThat(Models.sections(problem, Map.of(), 1, warnings)).isEmpty();
    assertThat(warnings).singleElement().asString().contains("at their means");
  }

  @Test
  void histogramsDrawBinsByWidthAndStrayDrawsAreReported() {
    String bins =
        tag(
            "histogram",
            numbers("10"),
            tag("bin", numbers("13 0.1")),
            tag("bin", numbers("14 0.5")));
    assertHolds(
        Models.section(single(bins), Map.of("uncertainty", 20_000), 1, warnings).get("mean"), 0.2);
    assertHolds(
        Models.section(
                single(tag("uniform-deviate", numbers("0 2"))),
                Map.of("uncertainty", 20_000),
                1,
                warnings)
            .get("mean"),
        0.75);
    Models.section(
        single(tag("exponential", tag("normal-deviate", numbers("1 1")), TIME)),
        Map.of("uncertainty", 100),
        1,
        warnings);
    assertThat(String.join(" ", warnings))
        .contains("SCRAM reads", "moved to the nearer end", "were left out");
  }

  @Test
  void aWorthKeepsItsDigitsWhenOneComponentIsAllButEverything() {
    Problem problem =
        Models.model(
            gate("top", tag("or", references("a", "b"))) + event("a", 0.5) + event("b", 1e-30),
            warnings);
    ComponentRanking.Component first =
        problem
            .componentRanking()
            .orElseThrow()
            .rank(RandomStream.of(1), () -> true, warnings::add)
            .get(0);
    assertClose(first.reductionWorth(), 0.5e30, 1e-12);
    assertClose(first.achievementWorth(), 2, 1e-12);
  }

  @Test
  void probabilitiesNearOneKeepTheirComplements() {
    String exponential = tag("exponential", numbers("0.05 1000"));
    for (String worn :
        List.of(
            exponential,
            tag("Weibull", numbers("20 1 0 1000")),
            tag("GLM", numbers("0 0.05 0 1000")),
            tag("periodic-test", numbers("0.05 2000 2000 1000")),
            tag("periodic-test", numbers("0.05 1 2000 2000 1000")),
            tag("sub", numbers("1"), tag("exp", numbers("-50"))),
            tag("mul", exponential, numbers("1")),
            tag("min", numbers("1"), exponential),
            numbers("0.99999999999999999999980712501520360822"))) {
      Problem problem = single(worn);
      assertThat(problem.fewestEvents()).isZero();
      assertClose(Outcomes.solve(problem, Goal.of("W = 0")), Math.exp(-50), 1e-12);
      assertClose(problem.binaryInputs().orElseThrow().complements()[0], Math.exp(-50), 1e-12);
    }
  }

  @Test
  void cutSetsAreCountedAndRankedAsEnumerationFinds() {
    for (int seed = 0; seed < 40; seed++) {
      RandomTree tree = new RandomTree(seed, 7, 7, seed % 2 == 0, 0.5);
      int[] minimal =
          IntStream.range(0, 128)
              .filter(
                  state ->
                      tree.isDown(state)
                          && IntStream.range(0, state)
                              .noneMatch(part -> (part & ~state) == 0 && tree.isDown(part)))
              .toArray();
      double[] likeliest =
          Arrays.stream(minimal)
              .mapToDouble(
                  set ->
                      -IntStream.range(0, 7)
                          .mapToDouble(i -> (set >> i & 1) == 0 ? 1 : tree.probabilities[i])
                          .reduce(1, (x, y) -> x * y))
              .sorted()
              .limit(3)
              .map(p -> -p)
              .toArray();
      Map<String, Object> found =
          Models.section(Models.tree(tree.xml), Map.of("list-cut-sets", 3), 1, warnings);
      assertThat(found)
          .containsEntry("count", (long) minimal.length)
          .containsEntry(
              "by_order",
              IntStream.rangeClosed(
                      1, Arrays.stream(minimal).map(Integer::bitCount).max().orElse(0))
                  .mapToObj(
                      order ->
                          Arrays.stream(minimal)
                              .filter(set -> Integer.bitCount(set) == order)
                              .count())
                  .toList());
      assertThat(
              ((List<?>) found.get("likeliest.probability"))
                  .stream().mapToDouble(p -> (Double) p).toArray())
          .containsExactly(likeliest, within(1e-15));
    }
  }

  @Test
  void tenBillionCutSetsAreCountedWithoutAList() {
    StringBuilder model = new StringBuilder();
    StringBuilder trains = new StringBuilder();
    for (int train = 0; train < 10; train++) {
      trains.append("<or>");
      for (int part = 1; part <= 10; part++) {
        model.append(event(train + "-" + part, part / 100.0));
        trains.append(references(train + "-" + part));
      }
      trains.append("</or>");
    }
    Map<String, Object> found =
        Models.section(
            Models.tree(model + gate("top", tag("and", trains.toString()))),
            Map.of("list-cut-sets", 12),
            1,
            warnings);
    assertThat(found).containsEntry("count", 10_000_000_000L);
    List<?> probabilities = (List<?>) found.get("likeliest.probability");
    assertClose((Double) probabilities.get(0), 1e-10, 1e-12);
    assertClose((Double) probabilities.get(10), 0.9e-10, 1e-12);
    assertClose((Double) probabilities.get(11), 0.81e-10, 1e-12);
  }
}
