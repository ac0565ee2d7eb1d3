package org.seldom.samplers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.List;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.seldom.samplers.internal.fixedsum.Units;

class FixedSumMethodsTest {
  private static double fit(FixedSumDesign design, double[] p, int draws) {
    FixedSumSampler sampler = design.newSampler();
    var random = RandomStream.of(1, design.sum());
    int[] chosen = new int[design.sum()];
    return Oracles.fit(
        Oracles.givenSum(p, design.sum()),
        draws,
        () -> {
          sampler.restart(random);
          sampler.draw(random, chosen);
          return Oracles.mask(chosen, chosen.length);
        });
  }

  @ParameterizedTest
  @CsvSource({
    "direct, 200000",
    "sequential, 50000",
    "rejection, 20000",
    "tilted-rejection, 50000",
    "swap-mcmc, 10000",
    "gibbs-pairs, 10000",
    "gibbs-triples, 10000"
  })
  void matchesEnumeration(String name, int draws) {
    FixedSumMethod method = FixedSumMethods.named(name);
    for (int sum : new int[] {3, 4, 6}) {
      assertThat(fit(method.prepare(Oracles.MIXED, sum), Oracles.MIXED, draws))
          .isGreaterThan(Oracles.ALARM);
    }
    for (double[] p : List.of(new double[] {0.5, 0.5}, new double[] {0.1, 0.3, 0.8})) {
      assertThat(fit(method.prepare(p, 1), p, draws)).isGreaterThan(Oracles.ALARM);
    }
  }

  @Test
  void theApproximationIsBiasedAndSaysSo() {
    FixedSumMethod method = FixedSumMethods.named("normal-approximation");
    assertThat(fit(method.prepare(Oracles.MIXED, 6), Oracles.MIXED, 100_000))
        .isLessThan(Oracles.ALARM);
    assertThat(FixedSumMethods.all().stream().filter(each -> each.warning().isPresent()))
        .extracting(FixedSumMethod::name)
        .containsExactly("normal-approximation");
    FixedSumDesign allExact = FixedSumMethods.normalApproximation(6).prepare(Oracles.MIXED, 6);
    assertThat(fit(allExact, Oracles.MIXED, 100_000)).isGreaterThan(Oracles.ALARM);
  }

  /** Chances below 1/256 are decided wholly by ties, and runs of zeros span several words. */
  @Test
  void directIsExactOnSmallChances() {
    double[] p = Arrays.stream(Oracles.uniforms(19, 5)).map(u -> Math.pow(u, 6) / 1e9).toArray();
    assertThat(fit(FixedSumMethods.direct().prepare(p, 2), p, 1_000_000))
        .isGreaterThan(Oracles.ALARM);
  }

  @Test
  void directIsExactWithoutItsTable() {
    double[] p = Oracles.uniforms(19, 6);
    for (int sum : new int[] {2, 16}) {
      assertThat(fit(new ReducedDesign(new Units(p), sum, DirectTable::treeSamplers), p, 100_000))
          .isGreaterThan(Oracles.ALARM);
      assertThat(fit(new ReducedDesign(new Units(p), sum, DirectTable::freeSamplers), p, 100_000))
          .isGreaterThan(Oracles.ALARM);
    }
  }

  @ParameterizedTest
  @CsvSource({"10000, 1000, 2000", "100000, 99990, 100", "200000, 20000, 30"})
  void largeDirectDrawsHaveTheirInclusionProbabilities(int n, int sum, int draws) {
    double[] p = Oracles.uniforms(n, 7);
    Arrays.sort(p);
    double[] inclusion = Inclusion.of(p, sum).firstOrder();
    FixedSumSampler sampler = FixedSumMethods.direct().prepare(p, sum).newSampler();
    var random = RandomStream.of(3);
    int[] chosen = new int[sum];
    long[] counts = new long[20];
    for (int draw = 0; draw < draws; draw++) {
      sampler.draw(random, chosen);
      for (int unit : chosen) {
        counts[unit / (n / 20)]++;
      }
    }
    for (int part = 0; part < 20; part++) {
      double[] own = Arrays.copyOfRange(inclusion, part * n / 20, (part + 1) * n / 20);
      // The units are negatively correlated, so this overstates the variance.
      double variance = draws * Arrays.stream(own).map(value -> value * (1 - value)).sum();
      assertThat((double) counts[part])
          .isCloseTo(draws * Arrays.stream(own).sum(), within(Oracles.Z * Math.sqrt(variance) + 3));
    }
  }

  @Test
  void directTakesOneSobolCoordinateAVariable() {
    double[] p = Oracles.uniforms(30, 8);
    FixedSumSampler direct = FixedSumMethods.direct().prepare(p, 7).newSampler();
    FixedSumSampler sequential = FixedSumMethods.named("sequential").prepare(p, 7).newSampler();
    SobolStream first = SobolPoints.of(31).stream(1, 0, RandomStream.of(1));
    SobolStream second = SobolPoints.of(31).stream(1, 0, RandomStream.of(2));
    int[] chosen = new int[7];
    int[] expected = new int[7];
    for (int run = 0; run < 100; run++) {
      first.nextPoint();
      second.nextPoint();
      direct.draw(first, chosen);
      sequential.draw(second, expected);
      assertThat(chosen).isEqualTo(expected);
      assertThat(first.nextLong()).isEqualTo(second.nextLong());
    }
  }

  @Property(tries = 60, seed = "1")
  void everyDrawIsAscendingAndRespectsZerosAndOnes(
      @ForAll @IntRange(max = 12) int n, @ForAll long seed) {
    double[] awkward = {0, 1, 0.5, 0.3, 1e-12, 1e-300, Double.MIN_VALUE, 1 - 1e-16};
    var random = RandomStream.of(seed);
    double[] p = random.ints(n, 0, 8).mapToDouble(i -> awkward[i]).toArray();
    var law = PoissonBinomial.of(p);
    int sum = random.nextInt(law.supportLowerBound(), law.supportUpperBound() + 1);
    for (FixedSumMethod method : FixedSumMethods.all()) {
      if (method.name().equals("rejection") && law.probability(sum) < 1e-4) {
        continue;
      }
      int[] chosen = new int[sum];
      method.prepare(p, sum).newSampler().draw(random, chosen);
      assertThat(chosen).isSorted().doesNotHaveDuplicates();
      for (int i = 0; i < n; i++) {
        assertThat(p[i]).isNotEqualTo(Arrays.binarySearch(chosen, i) < 0 ? 1.0 : 0.0);
      }
    }
  }

  @Test
  void aDrawAllocatesNothing() {
    var threads = (com.sun.management.ThreadMXBean) ManagementFactory.getThreadMXBean();
    var random = RandomStream.of(1);
    int[] chosen = new int[4];
    for (FixedSumMethod method : FixedSumMethods.all()) {
      FixedSumSampler sampler = method.prepare(Oracles.MIXED, 4).newSampler();
      sampler.draw(random, chosen);
      long before = threads.getCurrentThreadAllocatedBytes();
      for (int draw = 0; draw < 20_000; draw++) {
        sampler.draw(random, chosen);
      }
      assertThat(threads.getCurrentThreadAllocatedBytes() - before)
          .as(method.name())
          .isLessThan(100_000);
    }
  }

  @ParameterizedTest
  @CsvSource({
    "-1, it is negative",
    "0, the probability is 1 for 1",
    "9, above 0 for only 8",
    "10, only 9 variables"
  })
  void anUnreachableSumIsRefusedWithItsCause(int sum, String cause) {
    for (FixedSumMethod method : FixedSumMethods.all()) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> method.prepare(Oracles.MIXED, sum))
          .withMessageContainingAll(cause, "from 1 to 8");
    }
  }

  @Test
  void hopelessRejectionIsRefusedWithItsRate() {
    // C(100, 50) 0.09^50 = 5.2e-24.
    assertThatIllegalArgumentException()
        .isThrownBy(
            () -> FixedSumMethods.named("rejection").prepare(Oracles.repeated(100, 0.1), 50))
        .withMessageContainingAll("5.2e-24", "tilted-rejection");
  }

  @Test
  void anUnknownNameListsTheChoices() {
    assertThatIllegalArgumentException()
        .isThrownBy(() -> FixedSumMethods.named("gibbs"))
        .withMessageContaining("gibbs-pairs");
  }
}
