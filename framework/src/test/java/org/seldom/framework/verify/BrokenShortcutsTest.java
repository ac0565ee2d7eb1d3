package org.seldom.framework.verify;

import static org.assertj.core.api.Assertions.assertThat;
import static org.seldom.framework.verify.Reports.failure;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;

class BrokenShortcutsTest {
  private static final Row ROW = new Row();

  private static Row with(Row.Parts inputs) {
    return new Row() {
      @Override
      public Optional<BinaryInputs> binaryInputs() {
        return Optional.of(inputs);
      }
    };
  }

  private static Row solvedBy(Row row, Solver solver) {
    return new Row(row.parts, row.failure) {
      @Override
      public Optional<Solver> solver() {
        return Optional.of(solver);
      }
    };
  }

  @Test
  void anInputWithTheWrongProbability() {
    Row row =
        with(
            ROW.new Parts() {
              @Override
              public double[] probabilities() {
                double[] probabilities = super.probabilities();
                probabilities[11] = 0.3;
                return probabilities;
              }
            });
    assertThat(failure(row, "inputs").event()).hasValue(10);
  }

  @Test
  void inputsWithTheRightMarginsButTheWrongDependence() {
    Row row =
        with(
            ROW.new Parts() {
              @Override
              public int mostEvents(int sum) {
                return 11;
              }

              @Override
              public void simulate(long[] inputs, RandomGenerator random, Events events) {
                Sketch.sparse(11, 0.04).simulate(random, events);
              }
            });
    assertThat(failure(row, "inputs").detail()).startsWith("W >= ");
    assertThat(failure(row, "input-claims").detail()).contains("determineEvents()");
  }

  @Test
  void aFalseClaimOfMonotonyThatOnlyUnlikelyInputsShow() {
    Row row =
        with(
            ROW.new Parts() {
              @Override
              public void simulate(long[] inputs, RandomGenerator random, Events events) {
                Row.report(inputs[0] == 0xfff ? 0xffe : inputs[0], events);
              }
            });
    Check check = failure(row, "input-claims");
    assertThat(check.detail()).contains("monotone() must be false");
    assertThat(check.event()).hasValue(0);
  }

  @Test
  void aFalseBoundGivenTheSum() {
    Row row =
        with(
            ROW.new Parts() {
              @Override
              public int fewestEvents(int sum) {
                return sum >= 6 ? 1 : 0;
              }
            });
    assertThat(failure(row, "input-claims").detail()).contains("fewestEvents(6) is 1");
  }

  @Test
  void aSequenceThatIsOffByOne() {
    Row row =
        with(
            ROW.new Parts() {
              @Override
              public int stepsToFirstEvent(int[] order) {
                return super.stepsToFirstEvent(order) - 1;
              }
            });
    assertThat(failure(row, "input-claims").detail()).startsWith("stepsToFirstEvent gave");
  }

  @Test
  void slicesThatMissAnEvent() {
    Row row =
        with(
            ROW.new Parts() {
              @Override
              public long anyEvent(long[] inputs) {
                long[] most = inputs.clone();
                most[11] = 0;
                return super.anyEvent(most);
              }
            });
    assertThat(failure(row, "input-claims").event()).hasValue(10);
  }

  @Test
  void inputsThatAreOverwritten() {
    Row row =
        with(
            ROW.new Parts() {
              @Override
              public void simulate(long[] inputs, RandomGenerator random, Events events) {
                inputs[0] &= inputs[0] >>> 1;
                events.addBits(0, inputs[0]);
              }
            });
    assertThat(failure(row, "inputs").detail()).contains("changed the array");
  }

  @Test
  void batchesThatIgnoreTheGoal() {
    Row row =
        new Row() {
          @Override
          public Simulation newSimulation() {
            return new Run() {
              @Override
              public int countHits(RandomGenerator random, int runs, Goal goal) {
                return super.countHits(random, runs, Goal.of("W > 0"));
              }
            };
          }
        };
    assertThat(Reports.failures(Reports.quick(row))).containsExactly("batches");
  }

  @Test
  void batchedProbesThatAlterTheirRuns() {
    assertThat(Reports.failures(Reports.quick(new BatchedRow(true))))
        .containsExactly("probe-batches");
  }

  @Test
  void aSolverThatIsFivePercentOff() {
    assertThat(
            failure(solvedBy(ROW, (goal, budget) -> 0.95 * ROW.enumerate(goal)), "solver").detail())
        .startsWith("the solver gives");
  }

  @Test
  void aSolverThatIsWrongForRareEvents() {
    Row rare = new Row(12, 1e-6);
    Solver solver = (goal, budget) -> (goal.contains(0) ? 1 : 1.05) * rare.enumerate(goal);
    assertThat(failure(solvedBy(rare, solver), "solver").detail()).contains("but probes give");
  }

  @Test
  void aSolverThatLosesItsDigitsToCancellation() {
    Row rare = new Row(12, 1e-7);
    Solver solver = (goal, budget) -> 1 - rare.enumerate(goal.complement());
    assertThat(failure(solvedBy(rare, solver), "enumeration").detail())
        .startsWith("the solver gives");
  }

  @Test
  void aSolverThatOverlooksWeights() {
    Solver solver =
        (goal, budget) ->
            ROW.enumerate(goal.weighted() ? Goal.of("W >= " + goal.settledFrom()) : goal);
    assertThat(failure(solvedBy(ROW, solver), "solver").detail()).contains("with weights");
  }
}
