package org.seldom.cli.internal.questions;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.seldom.cli.internal.questions.Laws.Bounds;

/** Drafts on normal vectors, walks and queues. */
final class ProcessDrafts {
  private ProcessDrafts() {}

  static Draft walk(Dice dice, double depth) {
    int steps = dice.size(8, 40);
    return walk(steps, walkThreshold(dice, depth, steps), dice.sometimesWeights(steps, 3));
  }

  /** A band so narrow that staying inside is rare, or so wide that leaving it is. */
  private static double walkThreshold(Dice dice, double depth, int steps) {
    return Dice.rounded(
        dice.chance(0.4)
            ? dice.between(0.5, 1.5) * StrictMath.pow(10, -depth / steps) * 2 / Math.sqrt(steps)
            : dice.between(0.6, 1) * normalTail(depth));
  }

  static Draft walk(int steps, double threshold, int[] weights) {
    return Draft.of(
        "partial-sums, steps: %d, threshold: %s".formatted(steps, threshold),
        weights,
        Oracle.of(walkLaw(threshold, weights), Oracle.QUADRATURE));
  }

  static double[] walkLaw(double threshold, int[] weights) {
    Bounds[] bounds = new Bounds[weights.length];
    Arrays.fill(bounds, new Bounds(-threshold, threshold));
    return Laws.normalChain(
        IntStream.range(0, weights.length).mapToDouble(i -> Math.sqrt(i / (i + 1.0))).toArray(),
        bounds,
        weights);
  }

  static Draft gaussian(Dice dice, double depth) {
    int dimension = dice.size(3, 50);
    boolean twoSided = dice.chance(0.3);
    double typical = dice.chance(0.35) ? normalTail(depth) : dice.between(twoSided ? 0.3 : -2, 3.5);
    double spread = dice.between(0, 0.3);
    double[] thresholds =
        Dice.each(dimension, () -> Dice.rounded(typical * dice.between(1 - spread, 1 + spread)));
    double[] means = Dice.each(dimension, () -> dice.between(-spread, spread));
    Bounds[] bounds = new Bounds[dimension];
    Arrays.setAll(
        bounds,
        i ->
            new Bounds(
                twoSided ? -thresholds[i] - means[i] : Double.NEGATIVE_INFINITY,
                thresholds[i] - means[i]));
    int[] weights = dice.sometimesWeights(dimension, 4);
    double[] links = new double[dimension];
    String matrix;
    double[] law;
    if (dice.chance(0.45)) {
      Arrays.fill(links, dice.between(-0.7, 0.9));
      matrix = "autocorrelation: " + links[0];
      law = Laws.normalChain(links, bounds, weights);
    } else {
      if (dice.chance(0.4)) {
        double correlation = dice.between(0.05, 0.7);
        Arrays.fill(links, Math.sqrt(correlation));
        matrix = "equicorrelation: " + correlation;
      } else {
        int least = dice.chance(0.5) ? -80 : 10;
        Arrays.setAll(links, i -> dice.whole(least, 85) / 100.0);
        matrix = "covariance: " + oneFactorMatrix(links);
      }
      law = Laws.oneFactor(links, bounds, weights);
    }
    return Draft.of(
        "gaussian, dimension: %d, %s, mean: %s, thresholds: %s, two-sided: %s"
            .formatted(
                dimension, matrix, Arrays.toString(means), Arrays.toString(thresholds), twoSided),
        weights,
        Oracle.of(law, Oracle.QUADRATURE));
  }

  private static String oneFactorMatrix(double[] loadings) {
    double[][] matrix = new double[loadings.length][loadings.length];
    for (int i = 0; i < loadings.length; i++) {
      for (int j = 0; j < loadings.length; j++) {
        matrix[i][j] = i == j ? 1 : Math.rint(1e4 * loadings[i] * loadings[j]) / 1e4;
      }
    }
    return Arrays.deepToString(matrix);
  }

  static Draft queue(Dice dice, double depth) {
    int customers = dice.size(8, 50);
    double arrivals = dice.between(0.2, 0.85);
    return queue(
        arrivals,
        queueThreshold(dice, depth, arrivals, customers),
        dice.sometimesWeights(customers, 3));
  }

  /**
   * So short that it is rare for all to be quick, or so long that it is rare for any to be slow.
   */
  private static double queueThreshold(Dice dice, double depth, double arrivals, int customers) {
    return Dice.rounded(
        dice.chance(0.35)
            ? dice.between(0.3, 2) * StrictMath.pow(10, -depth / customers)
            : dice.between(0.5, 1) * depth * Math.log(10) / (1 - arrivals));
  }

  static Draft queue(double arrivals, double threshold, int[] weights) {
    return Draft.of(
        "queue, arrival-rate: %s, service-rate: 1, customers: %d, threshold: %s"
            .formatted(arrivals, weights.length, threshold),
        weights,
        Oracle.of(Laws.queue(arrivals, threshold, weights), Oracle.QUADRATURE));
  }

  /** The point that a standard normal passes with probability 10^−depth; at least 1. */
  private static double normalTail(double depth) {
    return Math.max(1, Laws.NORMAL.inverseSurvivalProbability(StrictMath.pow(10, -depth)));
  }
}
