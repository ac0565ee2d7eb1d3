package org.seldom.framework.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.seldom.framework.verify.Reports.quick;

import java.util.concurrent.atomic.AtomicLong;
import org.junit.jupiter.api.Test;
import org.seldom.framework.problem.Simulation;

/** Each report has a false-alarm rate of at most 1e-4. */
class CorrectProblemsTest {
  @Test
  void aProblemWithEveryAbilityPassesEveryCheck() {
    assertThat(quick(new BatchedRow(false)).checks())
        .filteredOn(check -> check.status() != Check.Status.PASSED)
        .extracting(Check::name)
        .containsExactly("independence", "margins", "tilts", "quantities", "copies", "rates");
  }

  @Test
  void smallCountsRaiseNoFalseAlarm() {
    for (int seed = 0; seed < 40; seed++) {
      Row row = new Row(2 + seed % 7, new double[] {0, 0.01, 0.1, 0.5, 0.99, 1}[seed % 6]);
      Conformance.of(row).withSeed(seed).withWork(3e3 * (1 + seed * seed)).check().requirePassed();
    }
  }

  @Test
  void saysWhenEventsAreTooRareToTest() {
    ConformanceReport report = quick(new Row(12, 1e-5));
    report.requirePassed();
    assertThat(report.withStatus(Check.Status.TOO_LITTLE_EVIDENCE))
        .extracting(Check::name)
        .contains("inputs", "batches");
  }

  @Test
  void aRareCommonCauseIsNoFault() {
    // Nearly all of the mean of W comes from runs that are never seen.
    int count = 100_000;
    Simulation own = Sketch.sparse(count, 1e-9);
    Simulation withCommonCause =
        (random, events) -> {
          if (random.nextDouble() < 1e-7) {
            for (int first = 0; first < count; first += 50) {
              events.addBits(first, (1L << 50) - 1);
            }
          } else {
            own.simulate(random, events);
          }
        };
    ConformanceReport report = quick(Sketch.of(count, 1.01e-7, () -> withCommonCause).costing(30));
    assertThat(report.check("probabilities").status()).isEqualTo(Check.Status.TOO_LITTLE_EVIDENCE);
  }

  @Test
  void aHundredMillionEventsAreTestedInPools() {
    int count = 100_000_000;
    ConformanceReport report =
        quick(Sketch.of(count, 2e-8, () -> Sketch.sparse(count, 2e-8)).costing(50).independent());
    report.requirePassed();
    assertThat(report.check("probabilities").status()).isEqualTo(Check.Status.PASSED);
    assertThat(report.check("probabilities").detail()).contains("too rare to test except in pools");
    assertThat(report.check("independence").status()).isEqualTo(Check.Status.PASSED);
  }

  @Test
  void dearRunsAreFew() {
    AtomicLong runs = new AtomicLong();
    Simulation counted =
        (random, events) -> {
          runs.incrementAndGet();
          Sketch.sparse(10, 0.01).simulate(random, events);
        };
    ConformanceReport report =
        Conformance.of(Sketch.of(10, 0.01, () -> counted).costing(5e6)).check();
    assertThat(runs.get() * 5e6)
        .isBetween(0.3 * Conformance.DEFAULT_WORK, 1.2 * Conformance.DEFAULT_WORK);
    assertThat(report.check("probabilities").status()).isEqualTo(Check.Status.TOO_LITTLE_EVIDENCE);
  }

  @Test
  void aMarkovChainMayCarryState() {
    ConformanceReport report = quick(Sketch.of(1, 0.5, Sketch::sticky).chain());
    report.requirePassed();
    assertThat(report.check("probabilities").status()).isEqualTo(Check.Status.PASSED);
    assertThat(report.check("fresh-runs").status()).isEqualTo(Check.Status.NOT_APPLICABLE);
  }

  @Test
  void countingMayDrawDifferentlyFromListing() {
    Simulation twoWays =
        (random, events) -> {
          if (events.countOnly()) {
            events.addCount(Long.bitCount(random.nextLong() & 0xff));
          } else {
            events.addBits(0, random.nextLong() >>> 56);
          }
        };
    quick(Sketch.of(8, 0.5, () -> twoWays)).requirePassed();
  }

  @Test
  void aProblemMayHaveNoEvents() {
    quick(Sketch.of(0, 0, () -> (random, events) -> {})).requirePassed();
  }

  @Test
  void aSeedRepeatsItsReport() {
    Conformance checks = Conformance.of(new Row()).withWork(2e6);
    assertThat(checks.withSeed(5).check()).isEqualTo(checks.withSeed(5).check());
    assertThat(checks.withSeed(5).check().checks())
        .isNotEqualTo(checks.withSeed(6).check().checks());
  }

  @Test
  void refusesWorkThatIsNoAmount() {
    assertThatThrownBy(() -> Conformance.of(new Row()).withWork(Double.NaN))
        .isInstanceOf(IllegalArgumentException.class);
  }
}
