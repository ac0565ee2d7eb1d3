package org.seldom.estimators.internal.stein;

import static org.seldom.estimators.internal.pilots.AutoTuning.*;

import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Prober;
import org.seldom.framework.estimator.Probes;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;

/**
 * Probes, less the luck of drawing events that occur already. Such a probe tends to give W and any
 * other W + 1, and the chance s of the first kind is known given the run. So (1{it occurs} − s)
 * (g(W) − g(W + 1)) has mean 0, and taking it off removes much of a probe's variance where events
 * are few and forcing one seldom changes another.
 */
final class BalancedProber implements Prober {

  private final ForcingSimulation simulation;
  private final Probes source;
  private final Events current = Events.listing();
  private final Events forced = Events.counting();
  private double expected;
  private boolean occurred;

  BalancedProber(Model model) {
    simulation = model.problem().ability(ForcingSimulation.class).orElseThrow();
    source = model.probes();
  }

  static boolean suits(Model model) {
    return model.problem().eventCount() <= MOST_BALANCED
        && model.probes().mean() >= LEAST_BALANCED_MEAN
        && !model.probes().averageInClosedForm()
        && model.problem().ability(ForcingSimulation.class).isPresent();
  }

  /** The nominal cost of listing a run's events. */
  static double extraCost(Model model) {
    return 10 + 5 * model.probes().mean();
  }

  @Override
  public long run(RandomGenerator random) {
    current.clear();
    simulation.simulate(random, current);
    expected = 0;
    for (int k = 0; k < current.size(); k++) {
      expected += source.share(current.get(k));
    }
    return current.value();
  }

  @Override
  public long probe(RandomGenerator random) {
    int event = source.drawEvent(random);
    occurred = current.contains(event);
    forced.copyFrom(current);
    simulation.force(event, random, forced);
    return forced.value();
  }

  /** 1{the last probe's event occurred already} − s. */
  double luck() {
    return (occurred ? 1 : 0) - expected;
  }

  @Override
  public double average(LongToDoubleFunction g, int probes, RandomGenerator random) {
    long count = current.value();
    double step = count == 0 ? 0 : g.applyAsDouble(count) - g.applyAsDouble(count + 1);
    double sum = 0;
    for (int k = 0; k < probes; k++) {
      sum += g.applyAsDouble(probe(random));
      sum -= luck() * step;
    }
    return sum / probes;
  }
}
