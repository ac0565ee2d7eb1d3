package org.seldom.problems.urns;

import java.util.random.RandomGenerator;

/** Draws the sum of independent counts: one by one, or for many, how often each value comes up. */
final class CountSums {
  private static final int FEW = 40;

  private final CountTable table;

  /** For each value, the chance that a count has it if it has none below. */
  private final BinomialDraws[] stops;

  CountSums(CountTable table, int mostCounts) {
    this.table = table;
    stops = new BinomialDraws[mostCounts > FEW ? table.last() - table.first() : 0];
    double later = table.last() > table.first() ? mass(table.last()) : 0;
    for (int i = stops.length - 1; i >= 0; i--) {
      double mass = mass(table.first() + i);
      stops[i] =
          mass + later > 0
              ? new BinomialDraws(mass / (mass + later), later / (mass + later))
              : new BinomialDraws(1, 0);
      later += mass;
    }
  }

  private double mass(int count) {
    return Math.abs((double) table.words(count));
  }

  long sum(int counts, RandomGenerator random) {
    long sum = 0;
    if (counts <= FEW + stops.length && table.last() > table.first()) {
      for (int i = 0; i < counts; i++) {
        sum += table.invert(random);
      }
      return sum;
    }
    int left = counts;
    for (int i = 0; i < stops.length && left > 0; i++) {
      left -= stops[i].draw(left, random);
      sum += left;
    }
    return sum + (long) counts * table.first();
  }
}
