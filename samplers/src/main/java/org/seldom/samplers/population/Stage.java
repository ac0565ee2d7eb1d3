package org.seldom.samplers.population;

import org.seldom.samplers.states.StateLaw;

/**
 * A step of splitting as a pilot has fixed it: a law given that the level is above a floor, and how
 * chains move under it. Immutable.
 */
public final class Stage<S> {
  final StateLaw<S> law;

  /** How far the law is from the own one (0) towards the route's first (1). */
  final double power;

  /** The law's log ratio is the power times the first law's, less this. */
  final double logScale;

  final double floor;

  /** The moves that each chain makes, or its draws at the first stage. */
  final int length;

  final KernelMix mix;

  Stage(StateLaw<S> law, double power, double logScale, double floor, int length, KernelMix mix) {
    this.law = law;
    this.power = power;
    this.logScale = logScale;
    this.floor = floor;
    this.length = length;
    this.mix = mix;
  }

  /** The floor, which is −∞ at a first stage. */
  public double floor() {
    return floor;
  }

  Stage<S> above(double newFloor) {
    return new Stage<>(law, power, logScale, newFloor, length, mix);
  }

  Stage<S> moving(int newLength, KernelMix newMix) {
    return new Stage<>(law, power, logScale, floor, newLength, newMix);
  }

  /** The density of the next stage's law over this one's, at a state with this first log ratio. */
  double weightFor(Stage<S> next, double score) {
    return next.power == power
        ? 1
        : Math.exp((next.power - power) * score - (next.logScale - logScale));
  }
}
