package org.seldom.problems.formula.internal.law;

import java.util.Arrays;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.DiscreteDistribution;
import org.seldom.samplers.Normals;

/** A law on listed values: the normal's line is cut into a stretch for each. */
final class Discrete implements Law {
  /** The guide covers the normals within this bound. */
  private static final double GUIDED = 6;

  private static final double LEAST_LOG_MASS = -740;

  private final double[] values;

  /** The greatest normal that gives each value. */
  private final double[] cuts;

  /** For each cell of equal width, the first stretch that reaches it. */
  private final int[] guide;

  private final double cellsPerUnit;
  private final double least;
  private final double greatest;

  /** The probability of the second of two values. */
  private final double second;

  /** Ascending values with positive masses, in a law whose ends may lie further out. */
  private Discrete(double[] values, double[] masses, double least, double greatest) {
    this.values = values;
    this.least = least;
    this.greatest = greatest;
    int count = values.length;
    double total = Arrays.stream(masses).sum();
    second = masses[count - 1] / total;
    // Each tail is summed from its own end, so that it keeps its relative accuracy.
    cuts = new double[count];
    int middle = 0;
    for (double below = masses[0]; below < total / 2; below += masses[++middle]) {
      cuts[middle] = Normals.quantile(below / total);
    }
    double above = 0;
    for (int i = count - 1; i >= middle; above += masses[i--]) {
      cuts[i] = -Normals.quantile(above / total);
    }
    guide = new int[Math.min(Math.max(64, count), 1 << 20) + 1];
    cellsPerUnit = (guide.length - 1) / (2 * GUIDED);
    for (int i = 0, cell = 0; cell < guide.length; i++) {
      while (cell < guide.length && cell <= (cuts[i] + GUIDED) * cellsPerUnit) {
        guide[cell++] = i;
      }
    }
  }

  static Discrete certain(double value) {
    return new Discrete(new double[] {value}, new double[] {1}, value, value);
  }

  static Discrete bernoulli(double p) {
    return p == 0 || p == 1
        ? certain(p)
        : new Discrete(new double[] {0, 1}, new double[] {1 - p, p}, 0, 1);
  }

  /** A law with one peak, near its mean, and at least two values. */
  static Discrete of(DiscreteDistribution law) {
    int end = law.getSupportUpperBound();
    return of(
        law.getMean(),
        end == Integer.MAX_VALUE ? Double.MAX_VALUE : end,
        law::logProbability,
        law::probability);
  }

  static Discrete of(double mean, double end, IntToDoubleFunction logMass) {
    return of(mean, end, logMass, k -> Math.exp(logMass.applyAsDouble(k)));
  }

  private static Discrete of(
      double mean, double end, IntToDoubleFunction logMass, IntToDoubleFunction mass) {
    int first = (int) mean;
    int last = first;
    while (first > 0 && logMass.applyAsDouble(first - 1) > LEAST_LOG_MASS) {
      first--;
    }
    while (logMass.applyAsDouble(last + 1) > LEAST_LOG_MASS) {
      last++;
    }
    return new Discrete(
        IntStream.rangeClosed(first, last).asDoubleStream().toArray(),
        IntStream.rangeClosed(first, last).mapToDouble(mass).toArray(),
        0,
        end);
  }

  /** Each of the numbers is as likely as its weight says. */
  static Discrete empirical(double[] numbers, double[] weights) {
    NavigableMap<Double, Double> masses = new TreeMap<>();
    IntStream.range(0, numbers.length)
        .filter(i -> weights[i] > 0)
        .forEach(i -> masses.merge(numbers[i] + 0.0, weights[i], Double::sum));
    return new Discrete(
        masses.keySet().stream().mapToDouble(value -> value).toArray(),
        masses.values().stream().mapToDouble(mass -> mass).toArray(),
        masses.firstKey(),
        masses.lastKey());
  }

  @Override
  public double at(double z) {
    if (Math.abs(z) < GUIDED) {
      int stretch = guide[(int) ((z + GUIDED) * cellsPerUnit)];
      while (cuts[stretch] < z) {
        stretch++;
      }
      return values[stretch];
    }
    if (Math.abs(z) > REACH) {
      return z < 0 ? least : greatest;
    }
    int found = Arrays.binarySearch(cuts, z);
    return values[found >= 0 ? found : -found - 1];
  }

  @Override
  public double chanceOfOne() {
    return Arrays.equals(values, new double[] {0, 1}) ? second : Double.NaN;
  }

  @Override
  public boolean hasShortcut() {
    return values.length == 2;
  }

  @Override
  public void draw(RandomGenerator random, double[] into, int from, int to) {
    for (int i = from; i < to; i++) {
      into[i] = values[(int) (Double.doubleToRawLongBits(random.nextDouble() - second) >>> 63)];
    }
  }

  @Override
  public int tableSize() {
    return 2 * values.length + guide.length / 2;
  }
}
