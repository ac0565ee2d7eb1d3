package org.seldom.samplers.states;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.LogSums;
import org.seldom.samplers.internal.OddsTilt;
import org.seldom.samplers.internal.Skips;

/** Independent binary inputs, with other odds than their true ones. */
final class BitLaw implements StateLaw<long[]> {
  private final double[] trueLogOdds;
  private final double[] logOdds;

  /** The likelier state of each input, and the probability of its other one. */
  private final long[] usual;

  private final double[] rarities;
  private final double greatestRarity;
  private final Skips skips;

  /** What an input adds to the logarithm of the ratio when it leaves its usual state. */
  private final double[] departures;

  private final double usualLogRatio;

  /** Inputs that are certainly 0 or 1 stay so. */
  BitLaw(double[] trueLogOdds, IntToDoubleFunction wantedLogOdds) {
    int size = trueLogOdds.length;
    this.trueLogOdds = trueLogOdds;
    logOdds = trueLogOdds.clone();
    usual = Bits.empty(size);
    rarities = new double[size];
    departures = new double[size];
    double sum = 0;
    for (int i = 0; i < size; i++) {
      if (Double.isFinite(trueLogOdds[i])) {
        logOdds[i] = wantedLogOdds.applyAsDouble(i);
        double side = logOdds[i] > 0 ? -1 : 1;
        rarities[i] = OddsTilt.probability(side * logOdds[i]);
        departures[i] = side * (logOdds[i] - trueLogOdds[i]);
        sum += LogSums.add(0, side * trueLogOdds[i]) - LogSums.add(0, side * logOdds[i]);
      }
      Bits.or(usual, i, logOdds[i] > 0 ? 1 : 0);
    }
    usualLogRatio = sum;
    greatestRarity = Arrays.stream(rarities).max().orElse(0);
    skips = new Skips(rarities, IntStream.range(0, size).filter(i -> rarities[i] > 0).toArray());
  }

  @Override
  public void draw(RandomGenerator random, long[] into) {
    System.arraycopy(usual, 0, into, 0, usual.length);
    if (skips.totalHazard() < rarities.length / 8.0) {
      skips.draw(random, into, Bits::flip);
      return;
    }
    for (int i = 0; i < rarities.length; i++) {
      into[Bits.wordOf(i)] ^=
          Double.doubleToRawLongBits(random.nextDouble() - rarities[i]) >>> 63 << i;
    }
  }

  @Override
  public double logRatio(long[] bits) {
    double sum = usualLogRatio;
    for (int word = 0; word < bits.length; word++) {
      for (long rest = bits[word] ^ usual[word]; rest != 0; rest &= rest - 1) {
        sum += departures[Bits.firstIn(word, rest)];
      }
    }
    return sum;
  }

  @Override
  public StateLaw<long[]> tempered(double power) {
    return new BitLaw(trueLogOdds, i -> trueLogOdds[i] + power * (logOdds[i] - trueLogOdds[i]));
  }

  @Override
  public double steepestJump() {
    return Arrays.stream(departures).map(Math::abs).max().orElse(0);
  }

  @Override
  public List<Kernel<long[]>> kernels() {
    return List.of(this::redraw, this::swap);
  }

  private double redraw(long[] from, long[] to, double rate, RandomGenerator random) {
    int changes = 0;
    for (int word = 0; word < from.length; word++) {
      to[word] = from[word];
      for (long rest = from[word] ^ usual[word]; rest != 0; rest &= rest - 1) {
        if (random.nextDouble() < rate * (1 - rarities[Bits.firstIn(word, rest)])) {
          to[word] ^= Long.lowestOneBit(rest);
          changes++;
        }
      }
    }
    double meanGap = 1 / Skips.hazard(rate * greatestRarity);
    for (int i = Skips.next(0, meanGap, random);
        i < rarities.length;
        i = Skips.next(i + 1, meanGap, random)) {
      if (isUsual(from, i) && random.nextDouble() * greatestRarity < rarities[i]) {
        Bits.flip(to, i);
        changes++;
      }
    }
    return changes;
  }

  /** Lets one input take over another's unusual state, which redrawing hardly ever achieves. */
  private double swap(long[] from, long[] to, double reach, RandomGenerator random) {
    int unusual = 0;
    for (int word = 0; word < from.length; word++) {
      unusual += Long.bitCount(from[word] ^ usual[word]);
    }
    if (unusual == 0) {
      return 0;
    }
    int leaving = unusualInput(from, random.nextInt(unusual));
    int entering = random.nextInt(rarities.length);
    double gain = rarities[entering] * (1 - rarities[leaving]);
    double loss = rarities[leaving] * (1 - rarities[entering]);
    if (!isUsual(from, entering) || random.nextDouble() * loss >= gain) {
      return 0;
    }
    System.arraycopy(from, 0, to, 0, from.length);
    Bits.flip(to, leaving);
    Bits.flip(to, entering);
    return 2;
  }

  private int unusualInput(long[] bits, int rank) {
    int left = rank;
    for (int word = 0; ; word++) {
      for (long rest = bits[word] ^ usual[word]; rest != 0; rest &= rest - 1) {
        if (left-- == 0) {
          return Bits.firstIn(word, rest);
        }
      }
    }
  }

  private boolean isUsual(long[] bits, int input) {
    return Bits.get(bits, input) == Bits.get(usual, input);
  }

  /** This law, but with one input, chosen at random, in its unusual state. */
  Proposal<long[]> spike() {
    int[] free = IntStream.range(0, rarities.length).filter(i -> rarities[i] > 0).toArray();
    return new Proposal<>() {
      @Override
      public void draw(RandomGenerator random, long[] into) {
        BitLaw.this.draw(random, into);
        if (free.length > 0) {
          int input = free[random.nextInt(free.length)];
          if (isUsual(into, input)) {
            Bits.flip(into, input);
          }
        }
      }

      @Override
      public double logRatio(long[] bits) {
        double sum = 0;
        for (int word = 0; word < bits.length; word++) {
          for (long rest = bits[word] ^ usual[word]; rest != 0; rest &= rest - 1) {
            sum += 1 / rarities[Bits.firstIn(word, rest)];
          }
        }
        return free.length == 0 ? 0 : Math.log(sum / free.length);
      }
    };
  }
}
