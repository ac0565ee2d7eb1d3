package org.seldom.problems.reliability.internal.components;

import java.util.Arrays;

/** Each component's probability of failing and of working, apart so that both stay accurate. */
public final class Chances {
  private final double[] fails;
  private final double[] works;

  public Chances(double[] fails, double[] works) {
    this.fails = fails;
    this.works = works;
  }

  public static Chances of(double[] fails) {
    return new Chances(fails.clone(), Arrays.stream(fails).map(p -> 1 - p).toArray());
  }

  public int count() {
    return fails.length;
  }

  public double fails(int component) {
    return fails[component];
  }

  public double works(int component) {
    return works[component];
  }

  /** The probabilities of failing, in a new array. */
  public double[] toArray() {
    return fails.clone();
  }

  /** The mean of a quantity that depends on one component. */
  public double mix(int component, double ifWorking, double ifFailed) {
    return works[component] * ifWorking + fails[component] * ifFailed;
  }
}
