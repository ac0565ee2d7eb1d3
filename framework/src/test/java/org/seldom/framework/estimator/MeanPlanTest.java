package org.seldom.framework.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.SplittableRandom;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class MeanPlanTest {
  @ParameterizedTest
  @ValueSource(ints = {1000, 5000, 65_536})
  void runsWithOneValueHaveNoVariance(int count) {
    SplittableRandom random = new SplittableRandom(1);
    for (double value : random.doubles(50).toArray()) {
      MeanPlan plan =
          MeanPlan.of(
              0,
              1,
              1,
              () ->
                  (runs, moments) -> {
                    while (runs.next()) {
                      moments.add(value);
                    }
                  });
      double[] sums = new double[plan.sumCount()];
      plan.newWorker().run(new Runs(random, count, () -> true), sums);

      assertThat(plan.summarise(count, sums).deviation()).as("runs of %s", value).isZero();
    }
  }
}
