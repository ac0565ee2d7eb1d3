package org.seldom.cli.internal.questions;

import java.util.Arrays;
import java.util.stream.IntStream;

/** Drafts on Bernoulli variables and urns. */
final class Counts {
  private Counts() {}

  static Draft independent(Dice dice, double depth) {
    int events = dice.size(10 + (int) depth, 400);
    double[] occurs = dice.probabilities(events, dice.scale(0.002, 0.7));
    int[] weights = dice.weights(events, dice.chance(0.6) ? dice.size(3, 100) : 1);
    double[] fails = Arrays.stream(occurs).map(p -> 1 - p).toArray();
    return Draft.of(
        "independent, probabilities: " + Arrays.toString(occurs),
        weights,
        Oracle.of(Laws.independent(occurs, fails, weights), Oracle.ROUNDING));
  }

  static Draft fixedSum(Dice dice, double depth) {
    int events = dice.size(10 + 2 * (int) depth, 160);
    int sum = dice.whole(events / 8 + 1, events / 2);
    double[] probabilities = dice.probabilities(events, dice.scale(0.05, 0.5));
    int[] weights = dice.weights(events, dice.size(4, 30));
    int total = Arrays.stream(weights).sum();
    double[][] bySum = new double[sum + 1][total + 1];
    bySum[0][0] = 1;
    for (int i = 0; i < events; i++) {
      double odds = probabilities[i] / (1 - probabilities[i]);
      for (int ones = sum; ones > 0; ones--) {
        for (int t = weights[i]; t <= total; t++) {
          bySum[ones][t] += odds * bySum[ones - 1][t - weights[i]];
        }
      }
    }
    double all = Arrays.stream(bySum[sum]).sum();
    return Draft.of(
        "fixed-sum, probabilities: %s, sum: %d".formatted(Arrays.toString(probabilities), sum),
        weights,
        Oracle.of(Arrays.stream(bySum[sum]).map(mass -> mass / all).toArray(), Oracle.ROUNDING));
  }

  static Draft pairedLifetimes(Dice dice, double depth) {
    int pairs = dice.size(3 + (int) depth / 2, 80);
    return Draft.of(
        "paired-lifetimes, pairs: %d, beta: %s, gamma: %s, delta: %s, mission-time: %s"
            .formatted(
                pairs,
                dice.scale(0.2, 5),
                dice.scale(0.2, 5),
                dice.scale(0.05, 20),
                dice.scale(0.002, 1)),
        dice.sometimesWeights(2 * pairs, 9),
        Oracle.EXACT);
  }

  static Draft couponCollector(Dice dice, double depth) {
    return urns("coupon-collector", dice, depth, dice.whole(1, 4), dice.scale(1, 5));
  }

  static Draft birthday(Dice dice, double depth) {
    return urns("birthday", dice, depth, dice.whole(2, 5), dice.scale(0.08, 0.8));
  }

  /** The load is a type's mean count over its quota. */
  private static Draft urns(String type, Dice dice, double depth, int quota, double load) {
    boolean even = dice.chance(0.3);
    int types = dice.size(6 + (int) depth, even ? 400 : 60);
    int draws = Math.max(3, (int) (types * quota * load));
    if (even) {
      return Draft.counting(
          "%s, types: %d, draws: %d, quotas: %d".formatted(type, types, draws, quota),
          types,
          Oracle.EXACT);
    }
    int spread = dice.whole(0, 2);
    return Draft.of(
        "%s, probabilities: %s, draws: %d, quotas: %s"
            .formatted(
                type,
                Arrays.toString(dice.shares(types, dice.scale(1.5, 20))),
                draws,
                IntStream.range(0, types).mapToObj(i -> quota + dice.whole(0, spread)).toList()),
        dice.sometimesWeights(types, 5),
        Oracle.EXACT);
  }
}
