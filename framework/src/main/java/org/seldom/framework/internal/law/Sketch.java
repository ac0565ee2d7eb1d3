package org.seldom.framework.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Runs;

/** A rough picture of a law from a pilot, by which a grid is laid out. */
public final class Sketch {
  private static final double WORK = 2e7;
  private static final int FEWEST_RUNS = 1000;
  private static final int MOST_RUNS = 30_000;

  /** Made even when the pilot has no time left, as a grid needs some scale. */
  private static final int UNTIMED_RUNS = 16;

  private final double[] values;

  /** At i, the mass from value i up, and the mass up to and with it. */
  private final double[] above;

  private final double[] below;

  private final boolean blind;

  /**
   * Takes the mass at each value.
   *
   * @param blind whether it comes from runs that see nothing rarer than one in their number
   */
  public Sketch(SortedMap<Double, Double> masses, boolean blind) {
    this.blind = blind;
    values = masses.keySet().stream().mapToDouble(value -> value).toArray();
    above = masses.values().stream().mapToDouble(mass -> mass).toArray();
    below = above.clone();
    for (int i = 1; i < values.length; i++) {
      below[i] += below[i - 1];
      above[values.length - 1 - i] += above[values.length - i];
    }
  }

  /** Sketches a law from a sampler's runs. */
  public static Sketch of(LawSampler sampler, Pilot pilot) {
    return of(
        sampler, pilot, UNTIMED_RUNS, Pilot.size(WORK, sampler.runCost(), FEWEST_RUNS, MOST_RUNS));
  }

  /** The same from so many runs, of which the first are made whatever the time. */
  public static Sketch of(LawSampler sampler, Pilot pilot, int untimed, int more) {
    SortedMap<Double, Double> sums = new TreeMap<>();
    Masses masses =
        new Masses() {
          @Override
          public void addRuns(double value, double weight, int runs) {
            add(value, weight * runs);
          }

          @Override
          public void add(double value, double weight) {
            sums.merge(value + 0.0, weight, Double::sum);
          }

          @Override
          public void endRun() {}
        };
    Runs first = new Runs(pilot.runs(0).random(), untimed, () -> true);
    Runs rest = pilot.runs(more);
    BiConsumer<Runs, Masses> worker = sampler.newWorker();
    List.of(first, rest).forEach(runs -> worker.accept(runs, masses));
    sums.replaceAll((value, sum) -> sum / (first.made() + rest.made()));
    double left = 1 - sums.values().stream().mapToDouble(mass -> mass).sum();
    if (sums.isEmpty() || (sampler.leavesRest() && left > 0)) {
      masses.add(0, left);
    }
    return new Sketch(sums, sampler instanceof PlainSampler || sampler.leavesRest());
  }

  public double least() {
    return values[0];
  }

  public double most() {
    return values[values.length - 1];
  }

  /** P(X ≥ value). */
  public double tail(double value) {
    int at = firstFrom(value);
    return at == values.length ? 0 : above[at];
  }

  /** P(X &lt; value). */
  public double head(double value) {
    int at = firstFrom(value);
    return at == 0 ? 0 : below[at - 1];
  }

  /**
   * The mean distance of X from a value on the side of it that {@code sign} gives, where X lies
   * there.
   */
  double excess(double value, int sign) {
    double sum = 0;
    for (int i = firstFrom(value); sign > 0 && i + 1 < values.length; i++) {
      sum += above[i + 1] * (values[i + 1] - values[i]);
    }
    for (int i = firstFrom(value) - 1; sign < 0 && i > 0; i--) {
      sum += below[i - 1] * (values[i] - values[i - 1]);
    }
    int nearest = firstFrom(value) - (sign < 0 ? 1 : 0);
    return nearest < 0 || nearest == values.length
        ? 0
        : sum + Math.abs(values[nearest] - value) * (sign > 0 ? above : below)[nearest];
  }

  /** The quantile whose level has these odds, level / (1 − level), from the nearer tail. */
  public double quantile(double odds) {
    return values[
        Bisection.first(
            0,
            values.length - 1,
            i -> odds > 1 ? above[i + 1] <= 1 / (1 + odds) : below[i] >= odds / (1 + odds))];
  }

  /** The values that it has seen, ascending. */
  DoubleStream values() {
    return Arrays.stream(values);
  }

  boolean isBlind() {
    return blind;
  }

  boolean isWhole() {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  private int firstFrom(double value) {
    return Bisection.first(0, values.length, i -> values[i] >= value);
  }
}
