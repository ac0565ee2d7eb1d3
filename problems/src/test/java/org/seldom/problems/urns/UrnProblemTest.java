package org.seldom.problems.urns;

import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.statistics.distribution.BinomialDistribution;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.framework.problem.Problem;
import org.seldom.input.InputException;
import org.seldom.problems.Outcomes;
import org.seldom.samplers.RandomStream;

class UrnProblemTest {
  static Stream<Urns> small() {
    double[] equal = {0.2, 0.2, 0.2, 0.2, 0.2};
    double[] unequal = {0.1, 0.35, 0.05, 0.3, 0.2};
    return Stream.of(true, false)
        .flatMap(
            shortage ->
                Stream.of(
                    new Urns(unequal, 14, new int[] {1, 7, 2, 2, 4}, shortage),
                    new Urns(equal, 9, new int[] {2, 2, 2, 2, 2}, shortage),
                    new Urns(equal, 4, new int[] {2, 1, 2, 3, 2}, shortage),
                    new Urns(unequal, 4, new int[] {0, 1, 4, 5, 2}, shortage),
                    new Urns(new double[] {0.4, 0.25, 0.35}, 120, new int[] {40, 38, 44}, shortage),
                    new Urns(
                        new double[] {0.9, 0, 0.06, 0.04}, 20, new int[] {17, 1, 1, 3}, shortage),
                    new Urns(new double[] {1, 1e-20, 3e-20}, 6, new int[] {6, 2, 1}, shortage),
                    new Urns(new double[] {0, 1}, 3, new int[] {1, 3}, shortage),
                    new Urns(new double[] {0.5, 0.5}, 0, new int[] {0, 1}, shortage)));
  }

  private static Outcomes enumerate(Urns urns) {
    double[] law = new double[1 << urns.size()];
    enumerate(urns, 0, urns.balls(), 0, 1, law);
    return new Outcomes(law);
  }

  private static void enumerate(Urns urns, int urn, int left, int set, double mass, double[] law) {
    if (urn == urns.size()) {
      law[set] += left == 0 ? mass : 0;
      return;
    }
    double term = mass;
    for (int count = 0; count <= left; count++) {
      boolean occurs = urns.shortage() ? count < urns.quotas()[urn] : count >= urns.quotas()[urn];
      enumerate(urns, urn + 1, left - count, set | ((occurs ? 1 : 0) << urn), term, law);
      term *= urns.shares()[urn] * (left - count) / (count + 1);
    }
  }

  @ParameterizedTest
  @MethodSource("small")
  void everyMethodMatchesEnumeration(Urns urns) {
    Outcomes outcomes = enumerate(urns);
    outcomes.assertMatches(new UrnProblem(urns));
    outcomes.assertInputs(new PoissonisedEvents(urns));
    for (Placement.Option placement : Placement.options(urns)) {
      outcomes.assertRuns(new UrnProblem(urns, placement));
    }
  }

  @ParameterizedTest
  @CsvSource({
    "coupon-collector, 10, 1000, 88",
    "coupon-collector, 200, 1100, 1",
    "coupon-collector, 6, 3000000, 499400",
    "birthday, 365, 88, 3",
    "birthday, 70, 700, 17"
  })
  void conformsAtLargerSizes(String type, int types, int draws, int quota) {
    Problem problem =
        Outcomes.problem(Map.of("type", type, "types", types, "draws", draws, "quotas", quota));
    Outcomes.assertConforms(problem);
    Outcomes.assertAllocatesNothing(problem);
  }

  @ParameterizedTest
  @CsvSource({"7, 0.3", "21, 0.5", "1000, 0.9999", "1000, 0.011", "5000, 0.7", "1000000000, 1e-7"})
  void binomialDrawsAndTablesHaveTheLaw(int trials, double p) {
    BinomialDistribution law = BinomialDistribution.of(trials, p);
    double[] masses = IntStream.rangeClosed(0, 5000).mapToDouble(law::probability).toArray();
    RandomStream random = RandomStream.of(1);
    BinomialDraws draws = new BinomialDraws(p, 1 - p);
    Outcomes.assertLaw(masses, 400_000, () -> draws.draw(trials, random));
    CountTable table = new CountTable(new Binomial(trials, p, 1 - p));
    Outcomes.assertLaw(masses, 100_000, () -> table.invert(random));
    CountTables tables = new CountTables(new CountTable[] {table});
    Outcomes.assertLaw(masses, 400_000, () -> tables.draw(0, random.nextLong(), random));
  }

  @Test
  void tablesReachCountsBeyondTheirBulk() {
    double[] masses = {1e-4, 0, 3e-5, 0.5, 0.2, 0.3, 2e-5, 4e-5, 0, 1e-4};
    CountTables tables = new CountTables(new CountTable[] {new CountTable(new Band(0, masses))});
    RandomStream random = RandomStream.of(1);
    Outcomes.assertLaw(masses, 4_000_000, () -> tables.draw(0, random.nextLong(), random));
  }

  /** Enough urns for the forcing that makes no pass over them; all but four can have no event. */
  @ParameterizedTest
  @CsvSource({"true, 14", "true, 45", "false, 14", "false, 45"})
  void manyUrnsMatchEnumeration(boolean shortage, int balls) {
    double[] shares = {0.7, 0.1, 0.05, 0.15};
    int[] quotas = {2 * balls / 3, balls / 8, 2, balls / 5};
    int[] padded = Arrays.copyOf(quotas, 40);
    Arrays.fill(padded, quotas.length, padded.length, shortage ? 0 : 1);
    Outcomes outcomes = enumerate(new Urns(shares, balls, quotas, shortage));
    Problem problem = new UrnProblem(new Urns(Arrays.copyOf(shares, 40), balls, padded, shortage));
    outcomes.assertRuns(problem);
    IntStream.range(0, shares.length).forEach(urn -> outcomes.assertEvent(problem, urn));
  }

  @Test
  void refusesBadKeys() {
    assertRefused(Map.of("type", "birthday", "draws", 5), "'types'");
    assertRefused(
        Map.of("type", "birthday", "draws", 5, "probabilities", List.of(0.5, 0.4)), "0.9");
    assertRefused(
        Map.of("type", "birthday", "draws", 5, "types", 3, "quotas", List.of(1, 2)), "give 3");
    assertRefused(
        Map.of("type", "birthday", "draws", 5, "types", 3, "probabilities", List.of(0.5, 0.5)),
        "give 3");
    assertRefused(Map.of("type", "coupon-collector", "draws", -1, "types", 3), "-1");
    assertRefused(Map.of("type", "coupon-collector", "draws", 1, "types", 0), "types");
  }

  private static void assertRefused(Map<String, ?> keys, String cause) {
    assertThatThrownBy(() -> Outcomes.problem(keys))
        .isInstanceOf(InputException.class)
        .hasMessageContaining(cause);
  }
}
