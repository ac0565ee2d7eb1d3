package org.seldom.samplers.population;

import java.util.List;
import java.util.random.RandomGenerator;

/**
 * Raises a floor under the level, as in Botev and Kroese, "Efficient Monte Carlo simulation via the
 * generalized splitting method". If it starts from a tempered law, it then returns to the own one
 * without leaving the set. The product of the stages' mean weights is the estimate. For one thread.
 */
final class Multilevel<S> implements Route.Runner<S> {
  private final List<Stage<S>> stages;
  private final int chains;
  private final Splitter<S> splitter;

  /**
   * The last stage is not run. Its floor is 0, or +∞ for a route that leaves every state behind.
   */
  Multilevel(RareSet<S> set, List<Stage<S>> stages, int chains) {
    this.stages = stages;
    this.chains = chains;
    splitter = new Splitter<>(set, stages.get(0).law, chains);
  }

  @Override
  public double run(RandomGenerator random, Route.Observer<S> observer) {
    boolean open = stages.get(stages.size() - 1).floor > 0;
    double estimate = 1;
    for (int k = 0; k + 1 < stages.size() && estimate > 0; k++) {
      double perStep = estimate / chains / stages.get(k).length;
      splitter.proceed();
      splitter.advance(
          stages.get(k),
          stages.get(k + 1),
          open ? (level, steps) -> observer.left(level, perStep * steps) : null,
          random);
      estimate = perStep * survivors().total();
      if (open && estimate > 0) {
        observer.passed(estimate, survivors());
      }
    }
    return estimate;
  }

  @Override
  public Population<S> survivors() {
    return splitter.population();
  }
}
