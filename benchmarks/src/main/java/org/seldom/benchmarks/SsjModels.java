package org.seldom.benchmarks;

import java.util.function.BooleanSupplier;
import java.util.stream.IntStream;
import umontreal.ssj.probdist.BinomialDist;
import umontreal.ssj.randvar.NormalACRGen;
import umontreal.ssj.randvar.RandomVariateGen;
import umontreal.ssj.rng.LFSR113;

/**
 * The headline studies as plain Monte Carlo on SSJ's quickest generator, LFSR113. A run says
 * whether no event occurs, and ends at the first one.
 */
public final class SsjModels {
  private static final int RUNS_BETWEEN_LOOKS = 100;

  private SsjModels() {}

  /** A share of runs, when it was precise enough or the time was up. */
  record Share(double value, long runs, double seconds) {
    double standardError() {
      return Math.sqrt(value * (1 - value) / (double) runs);
    }
  }

  /** A whole program, which takes a study's name and a precision. */
  public static void main(String[] args) {
    System.out.println(
        estimate(of(args[0]), Double.parseDouble(args[1]), Double.POSITIVE_INFINITY).value());
  }

  static Share estimate(BooleanSupplier model, double precision, double mostSeconds) {
    long start = System.nanoTime();
    long runs = 0;
    long hits = 0;
    while (true) {
      // The clock is read ever less often, so that it costs the peer nothing.
      long batch = Math.max(RUNS_BETWEEN_LOOKS, runs / 64);
      for (long run = 0; run < batch; run++) {
        hits += model.getAsBoolean() ? 1 : 0;
      }
      runs += batch;
      Share share =
          new Share(
              (double) hits / (double) runs, runs, (double) (System.nanoTime() - start) / 1e9);
      if ((hits > 0 && hits < runs && share.standardError() <= precision * share.value())
          || share.seconds() >= mostSeconds) {
        return share;
      }
    }
  }

  static BooleanSupplier of(String study) {
    LFSR113 stream = new LFSR113();
    return switch (study) {
      case "partial-sums-2-w0" -> partialSums(new NormalACRGen(stream));
      case "coupons-1000" -> coupons(stream);
      case "equal-runs-6" -> equalRuns(stream);
      case "markov-1" -> markovWord(stream);
      case "bridge-1" -> bridge(stream);
      default -> throw new IllegalArgumentException("there is no SSJ model of " + study);
    };
  }

  private static BooleanSupplier partialSums(RandomVariateGen normals) {
    double[] bounds = IntStream.rangeClosed(1, 20).mapToDouble(i -> 2 * Math.sqrt(i)).toArray();
    return () -> {
      double sum = 0;
      for (double bound : bounds) {
        sum += normals.nextDouble();
        if (Math.abs(sum) > bound) {
          return false;
        }
      }
      return true;
    };
  }

  /** Conditional binomials, with a table cached for each urn and number of balls left. */
  private static BooleanSupplier coupons(LFSR113 stream) {
    BinomialDist[][] tables = new BinomialDist[9][1001];
    return () -> {
      int left = 1000;
      int weightLeft = 155;
      for (int urn = 0; urn < 9; urn++) {
        if (tables[urn][left] == null) {
          tables[urn][left] = new BinomialDist(left, (11.0 + urn) / weightLeft);
        }
        int balls = tables[urn][left].inverseFInt(stream.nextDouble());
        if (balls < 64 + 4 * urn) {
          return false;
        }
        left -= balls;
        weightLeft -= 11 + urn;
      }
      return left >= 100;
    };
  }

  /**
   * Only whether a letter repeats the one before matters. Looking from the far end of each window
   * of five, a letter that does not repeat lets the window jump past it.
   */
  private static BooleanSupplier equalRuns(LFSR113 stream) {
    return () -> {
      int known = 0;
      for (int start = 0; start + 5 <= 1004; ) {
        int repeats = 0;
        while (known + repeats < 5 && stream.nextDouble() < 0.2) {
          repeats++;
        }
        if (known + repeats == 5) {
          return false;
        }
        start += 5 - repeats;
        known = repeats;
      }
      return true;
    };
  }

  /** A rolling mask of the last ten letters. */
  private static BooleanSupplier markovWord(LFSR113 stream) {
    double[] toOne = {0.7, 0.8};
    return () -> {
      // Starting from ones, the mask cannot match before ten letters are in.
      int recent = stream.nextDouble() < 7.0 / 9 ? -1 : -2;
      for (int i = 1; i < 5009; i++) {
        recent = (recent << 1) | (stream.nextDouble() < toOne[recent & 1] ? 1 : 0);
        if ((recent & 0x3ff) == 0b0000011111) {
          return false;
        }
      }
      return true;
    };
  }

  /** A component is drawn only if the answer still depends on it. */
  private static BooleanSupplier bridge(LFSR113 stream) {
    return () -> {
      if (stream.nextDouble() >= 1.0 / 10) {
        return stream.nextDouble() >= 1.0 / 20
            || (stream.nextDouble() >= 1.0 / 30
                && (stream.nextDouble() >= 1.0 / 12 || stream.nextDouble() >= 1.0 / 15));
      }
      return stream.nextDouble() >= 1.0 / 12
          && (stream.nextDouble() >= 1.0 / 30
              || (stream.nextDouble() >= 1.0 / 20 && stream.nextDouble() >= 1.0 / 15));
    };
  }
}
