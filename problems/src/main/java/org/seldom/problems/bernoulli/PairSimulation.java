package org.seldom.problems.bernoulli;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.samplers.Normals;
import org.seldom.samplers.internal.Skips;

/** Draws which lifetimes of each pair end in time, skipping over untouched pairs if most are. */
final class PairSimulation implements ForcingSimulation, MarginSimulation {
  private static final double PAIR_COST = 4;
  private static final double SKIP_COST = 16;

  private final int pairs;
  private final boolean skips;
  private final double meanGap;
  private final double[] relief;

  /** A uniform falls in turn on: X only, both, Y only, neither. */
  private final long bothFrom;

  private final long secondOnlyFrom;
  private final long neitherFrom;

  /** For each pair, bit 0 says that X ended and bit 1 that Y did. */
  private final byte[] ended;

  private final int[] touched;
  private int touchedCount;

  /** What a normal must exceed for X to end, and for Y to end if X lasts and if X ends. */
  private final double[] limits;

  PairSimulation(int pairs, PairLaw law) {
    this.pairs = pairs;
    skips = law.any() * SKIP_COST < PAIR_COST;
    meanGap = 1 / Skips.hazard(law.any());
    relief = new double[] {law.relief(0), law.relief(1)};
    double scale = 0x1p62 / (skips ? law.any() : law.any() + law.neither());
    bothFrom = (long) (scale * law.firstOnly());
    secondOnlyFrom = (long) (scale * law.ends(0));
    neitherFrom = skips || law.neither() == 0 ? 1L << 62 : (long) (scale * law.any());
    ended = new byte[pairs];
    limits =
        new double[] {
          limit(law.ends(0), law.secondOnly() + law.neither()),
          limit(law.secondOnly(), law.neither()),
          limit(law.both(), law.firstOnly())
        };
    touched = new int[skips ? pairs : 0];
  }

  private static double limit(double ends, double lasts) {
    double lesser = ends + lasts == 0 ? 0 : Math.min(ends, lasts) / (ends + lasts);
    return (ends <= lasts ? -1 : 1) * Normals.quantile(lesser);
  }

  static double cost(int pairs, PairLaw law) {
    return 10 + pairs * Math.min(PAIR_COST, SKIP_COST * law.any());
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    if (!skips) {
      for (int pair = 0; pair < pairs; pair++) {
        draw(pair, random, events);
      }
      return;
    }
    while (touchedCount > 0) {
      ended[touched[--touchedCount]] = 0;
    }
    for (int at = Skips.next(0, meanGap, random);
        at < pairs;
        at = Skips.next(at + 1, meanGap, random)) {
      touched[touchedCount++] = at;
      draw(at, random, events);
    }
  }

  private void draw(int pair, RandomGenerator random, Events events) {
    long uniform = random.nextLong() >>> 2;
    long first = (uniform - secondOnlyFrom) >>> 63;
    long second = (~(uniform - bothFrom) & (uniform - neitherFrom)) >>> 63;
    long state = first | (second << 1);
    ended[pair] = (byte) state;
    events.addBits(2 * pair, state);
  }

  @Override
  public void margins(RandomGenerator random, double[] margins) {
    for (int first = 0; first < margins.length; first += 2) {
      margins[first] = random.nextGaussian() - limits[0];
      margins[first + 1] = random.nextGaussian() - limits[margins[first] > 0 ? 2 : 1];
    }
  }

  @Override
  public void force(int event, RandomGenerator random, Events events) {
    int state = ended[event / 2];
    int member = event % 2;
    if (((state >>> member) & 1) == 0) {
      events.add(event);
      if (state != 0 && random.nextDouble() >= relief[1 - member]) {
        events.remove(event ^ 1);
      }
    }
  }
}
