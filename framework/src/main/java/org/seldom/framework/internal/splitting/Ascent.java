package org.seldom.framework.internal.splitting;

import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.framework.internal.replay.Space;

/**
 * A route that raises a floor under the level until the goal holds, as in Botev and Kroese,
 * "Efficient Monte Carlo simulation via the generalized splitting method". If it starts from a
 * heated law, it then cools that to the true one without leaving the goal. The product of the
 * stages' mean weights is the estimate.
 */
record Ascent<S>(String name, Space<S> space, Space.Gauge<S> gauge, List<Stage<S>> stages)
    implements Route<S> {
  @Override
  public Population<S> populations(int size) {
    Climber<S> climber = new Climber<>(space, gauge.levels().get(), stages.get(0).law(), size);
    return new Population<>() {
      private Crowd<S> crowd = new Crowd<>(space);

      @Override
      public double run(RandomGenerator random) {
        double estimate = 1;
        for (int k = 0; k + 1 < stages.size() && estimate > 0; k++) {
          crowd = climber.advance(stages.get(k), stages.get(k + 1), null, k == 0, random);
          estimate *= crowd.total() / size / stages.get(k).length();
          climber.proceed();
        }
        return estimate;
      }

      @Override
      public Crowd<S> survivors() {
        return crowd;
      }
    };
  }
}
