package org.seldom.problems.reliability.internal.components;

import java.util.Arrays;
import java.util.List;
import org.seldom.input.Chance;

/** Each component's probability of failing and of working, apart so that both stay accurate. */
public final class Chances {
  private final double[] fails;
  private final double[] works;

  public Chances(double[] fails, double[] works) {
    this.fails = fails;
    this.works = works;
  }

  public static Chances of(double[] fails) {
    return of(Arrays.stream(fails).mapToObj(Chance::of).toList());
  }

  public static Chances of(List<Chance> ofFailing) {
    return new Chances(
        ofFailing.stream().mapToDouble(Chance::value).toArray(),
        ofFailing.stream().mapToDouble(Chance::complement).toArray());
  }

  /** The same, given that one component has failed or works. */
  public Chances given(int component, boolean failed) {
    Chances given = new Chances(fails.clone(), works.clone());
    given.fails[component] = failed ? 1 : 0;
    given.works[component] = failed ? 0 : 1;
    return given;
  }

  /** The logarithms of both, in their places. */
  public Chances logs() {
    return new Chances(
        Arrays.stream(fails).map(StrictMath::log).toArray(),
        Arrays.stream(works).map(StrictMath::log).toArray());
  }

  /** The same with even odds for every component that can both fail and work. */
  public Chances evened() {
    double[] even = new double[fails.length];
    Arrays.setAll(even, i -> fails[i] == 0 ? 0 : works[i] == 0 ? 1 : 0.5);
    return of(even);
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
