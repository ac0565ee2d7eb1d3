package org.seldom.cli.internal.questions;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.DoubleSupplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;

/** The random choices behind a question. Numbers have three digits, as a person would type them. */
final class Dice {
  private final SplittableRandom random;

  Dice(long seed, int question) {
    random = new SplittableRandom(new SplittableRandom(seed).nextLong() + question).split();
  }

  static double rounded(double value) {
    return new BigDecimal(value).round(new MathContext(3)).doubleValue();
  }

  boolean chance(double probability) {
    return random.nextDouble() < probability;
  }

  /** Both ends are included. */
  int whole(int least, int most) {
    return random.nextInt(least, most + 1);
  }

  double between(double least, double most) {
    return rounded(least + (most - least) * random.nextDouble());
  }

  /** Uniform in the logarithm. */
  double scale(double least, double most) {
    return rounded(least * StrictMath.pow(most / least, random.nextDouble()));
  }

  int size(int least, int most) {
    return (int) Math.round(scale(least, most));
  }

  static double[] each(int count, DoubleSupplier value) {
    return DoubleStream.generate(value).limit(count).toArray();
  }

  /** Probabilities that are spread about a typical one, by odds of up to 30 to 1 either way. */
  double[] probabilities(int count, double typical) {
    double spread = scale(1.2, 30);
    double odds = typical / (1 - typical);
    return each(
        count, () -> Math.min(0.999, rounded(1 / (1 + 1 / (odds * scale(1 / spread, spread))))));
  }

  /** Uneven probabilities that sum to 1, in ten-thousandths. */
  double[] shares(int count, double spread) {
    double[] sizes = each(count, () -> scale(1, spread));
    double total = Arrays.stream(sizes).sum();
    long[] parts =
        Arrays.stream(sizes).mapToLong(size -> 1 + (long) (size / total * (1e4 - count))).toArray();
    parts[0] += 10_000 - Arrays.stream(parts).sum();
    return Arrays.stream(parts).mapToDouble(part -> (double) part / 1e4).toArray();
  }

  int[] distinct(int count, int below) {
    return random.ints(0, below).distinct().limit(count).toArray();
  }

  /** Uneven whole weights up to a limit. */
  int[] weights(int count, int heaviest) {
    return IntStream.range(0, count).map(i -> size(1, heaviest)).toArray();
  }

  /** One time in three such weights, and otherwise all 1, which makes the total W. */
  int[] sometimesWeights(int count, int heaviest) {
    return weights(count, chance(1.0 / 3) ? heaviest : 1);
  }
}
