package org.seldom.framework.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.seldom.framework.verify.Reports.failure;
import static org.seldom.framework.verify.Reports.quick;

import java.util.Arrays;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;

/** Broken margins and moves, and faults that only rare runs show. False alarms: 1e-4 a report. */
class BrokenRareTest {
  private static final double LOADING = 0.8;
  private static final double OWN = 0.6;

  /** Loans that default when their share of a common factor and their own luck pass a limit. */
  private static class Loans implements Simulation {
    final double[] scores = new double[8];
    final double limit;

    Loans(double limit) {
      this.limit = limit;
    }

    final void draw(RandomGenerator random, double market) {

      Arrays.setAll(scores, i -> LOADING * market + OWN * random.nextGaussian());
    }

    final void report(Events events) {
      events.clear();
      IntStream.range(0, scores.length).filter(i -> scores[i] > limit).forEach(events::add);
    }

    @Override
    public void simulate(RandomGenerator random, Events events) {
      draw(random, random.nextGaussian());
      report(events);
    }
  }

  private static class Forced extends Loans implements ForcingSimulation {
    Forced(double limit) {
      super(limit);
    }

    double marketGiven(double score, RandomGenerator random) {
      return LOADING * score + OWN * random.nextGaussian();
    }

    @Override
    public void force(int event, RandomGenerator random, Events events) {
      double score = Normals.tail(limit, random);
      draw(random, marketGiven(score, random));
      scores[event] = score;
      report(events);
    }
  }

  private static class WithMargins extends Loans implements MarginSimulation {
    WithMargins(double limit) {
      super(limit);
    }

    double margin(double score) {
      return score - limit;
    }

    @Override
    public void margins(RandomGenerator random, double[] margins) {
      draw(random, random.nextGaussian());
      Arrays.setAll(margins, i -> margin(scores[i]));
    }
  }

  private static Sketch loans(double limit, Supplier<Simulation> simulations) {
    return Sketch.of(8, Normals.survival(limit), simulations).costing(40);
  }

  private static ConformanceReport rare(Supplier<Simulation> simulations) {
    return Conformance.of(loans(6, simulations)).withWork(1e8).check();
  }

  @Test
  void rightForcingIsConfirmedOnEventsOfOneInABillion() {
    ConformanceReport report = rare(() -> new Forced(6));
    report.requirePassed();
    assertThat(report.withStatus(Check.Status.PASSED))
        .extracting(Check::name)
        .contains("events", "probabilities", "forcing-law", "size-bias");
  }

  @Test
  void forcingThatLeavesTheCommonFactorAloneIsFound() {
    failure(
        rare(
            () ->
                new Forced(6) {
                  @Override
                  double marketGiven(double score, RandomGenerator random) {
                    return random.nextGaussian();
                  }
                }),
        "size-bias");
  }

  @Test
  void forcingThatOverdoesTheCommonFactorIsFound() {
    failure(
        rare(
            () ->
                new Forced(6) {
                  @Override
                  double marketGiven(double score, RandomGenerator random) {
                    return score;
                  }
                }),
        "size-bias");
  }

  @Test
  void rareForcingOfTheWrongNeighbourIsFound() {
    Row row =
        new Row(12, 1e-4) {
          @Override
          public Optional<BinaryInputs> binaryInputs() {
            return Optional.empty();
          }

          @Override
          public Simulation newSimulation() {
            return new Run() {
              @Override
              public void force(int event, RandomGenerator random, Events events) {
                events.clear();
                report((failed | 7L << event) & 0xfff, events);
              }
            };
          }
        };
    failure(Conformance.of(row).withWork(1e8).check(), "forcing-law");
  }

  @Test
  void rareProbabilitiesThatAreTooLowFailAndTooHighAreNotConfirmed() {
    failure(rare(() -> new Loans(5.8)), "probabilities");
    ConformanceReport tooHigh = rare(() -> new Loans(6.2));
    assertThat(tooHigh.check("probabilities").detail()).contains("are expected");
    assertThatThrownBy(tooHigh::requireComplete).hasMessageContaining("probabilities");
  }

  @Test
  void rightMarginsPass() {
    quick(loans(2, () -> new WithMargins(2))).requireComplete();
    Check rare =
        Conformance.of(loans(6, () -> new WithMargins(6))).withWork(2e8).check().check("margins");
    assertThat(rare.status()).as(rare.detail()).isEqualTo(Check.Status.PASSED);
  }

  private static Simulation margins(double limit, DoubleUnaryOperator margin) {
    return new WithMargins(limit) {
      @Override
      double margin(double score) {
        return margin.applyAsDouble(score);
      }
    };
  }

  @Test
  void wrongMarginsFail() {
    assertThat(failure(loans(2, () -> margins(2, score -> 2 - score)), "margins").detail())
        .contains("above 0 exactly when");
    failure(loans(2, () -> margins(2, score -> score - 2.2)), "margins");
    assertThat(
            failure(loans(2, () -> margins(2, score -> Math.log(score / 2))), "margins").detail())
        .contains("NaN");
    failure(rare(() -> margins(6, score -> score - 5.7)), "margins");
  }

  @Test
  void aSimulationThatIsRightOnlyOnItsFastPathFailsWhenMoved() {
    Simulation twoPaths =
        (random, events) ->
            events.addBits(
                0, random.nextDouble() < (random instanceof RandomStream ? 0.1 : 0.15) ? 1 : 0);
    assertThat(Reports.failures(quick(Sketch.of(1, 0.1, () -> twoPaths)))).containsExactly("moves");
  }
}
