package org.seldom.problems.reliability.internal.components;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.ArrayList;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.samplers.Budget;
import org.seldom.samplers.RandomStream;

class SampledImportancesTest {
  /** The first component is the whole system. */
  private static final class First implements SlicedSimulation {
    @Override
    public long anyEvent(long[] inputs) {
      return inputs[0];
    }

    @Override
    public void simulate(long[] inputs, RandomGenerator random, Events events) {
      events.addBits(0, inputs[0] & 1);
    }
  }

  @Test
  void drawsThatNeverFailGiveNoRanking() {
    Chances chances = Chances.of(new double[] {1e-30, 0.1});
    List<String> warnings = new ArrayList<>();
    Importances found =
        new SampledImportances(chances, new First(), true)
            .estimate(
                (random, failed) -> 0,
                1e6,
                1,
                RandomStream.of(1),
                Budget.whilst(() -> false),
                warnings::add);
    assertThat(found.ranked(List.of("a", "b"), chances, Importances.Ratios.DIFFERENCES)).isEmpty();
    assertThat(warnings).singleElement().asString().contains("not ranked", "none of 100 draws");
  }
}
