package org.seldom.samplers.states;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.seldom.samplers.internal.Bits;

/** The runs of a model that independent binary inputs settle. */
final class BitSpace implements StateSpace<long[]> {
  private static final int STEPS = 14;

  private final double[] logOdds;
  private final int direction;
  private final BitLaw truth;

  BitSpace(double[] logOdds, int direction) {
    this.logOdds = logOdds;
    this.direction = direction;
    truth = law(i -> logOdds[i]);
  }

  /** The true logarithm of each input's odds; not to be changed. */
  double[] logOdds() {
    return logOdds;
  }

  /** The law with these logarithms of the odds, for the inputs that are not certain. */
  BitLaw law(IntToDoubleFunction wanted) {
    return new BitLaw(logOdds, wanted);
  }

  @Override
  public Optional<ProposalFamily<long[]>> family() {
    return Optional.of(new TiltedBits(this));
  }

  @Override
  public int dimension() {
    return logOdds.length;
  }

  @Override
  public int words() {
    return Bits.wordsFor(dimension()) + 4;
  }

  @Override
  public long[] newState() {
    return Bits.empty(dimension());
  }

  @Override
  public void copy(long[] from, long[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  @Override
  public StateLaw<long[]> law() {
    return truth;
  }

  @Override
  public Proposal<long[]> spike() {
    return truth.spike();
  }

  /**
   * Levelling the odds tries the very unlikely inputs, on which a goal may hang, and scaling them
   * alike keeps to the likely ones. Where all odds are equal, scaling is uneven so as to differ.
   */
  @Override
  public List<Tempering<long[]>> temperings() {
    double[] free = Arrays.stream(logOdds).filter(Double::isFinite).sorted().toArray();
    if (free.length == 0) {
      return List.of();
    }
    boolean alike = free[free.length - 1] - free[0] < 1;
    boolean oneSided = direction != 0;
    double end = oneSided ? direction * Math.log(dimension() + 1.0) : 0;
    List<Tempering<long[]>> temperings = new ArrayList<>();
    if (oneSided || Math.max(-free[0], free[free.length - 1]) > 0.5) {
      temperings.add(
          new Tempering<>(
              "levelled",
              List.of(
                  path(
                      i ->
                          oneSided && direction * (end - logOdds[i]) < 0 ? 0 : end - logOdds[i]))));
    }
    List<List<Supplier<StateLaw<long[]>>>> paths = new ArrayList<>();
    for (double side : oneSided ? new double[] {direction} : new double[] {1, -1}) {
      double span =
          Math.log(dimension() + 1.0) + Math.max(1, side > 0 ? -free[0] : free[free.length - 1]);
      paths.add(path(i -> side * span * (alike && oneSided ? unevenness(i) : 1)));
    }
    temperings.add(new Tempering<>("scaled", paths));
    return temperings;
  }

  /** From 0.6 to 1.4, without a pattern that a problem's layout could share. */
  static double unevenness(int coordinate) {
    return 0.6 + 0.8 * ((coordinate + 1) * 0.6180339887498949 % 1);
  }

  private List<Supplier<StateLaw<long[]>>> path(IntToDoubleFunction fullChange) {
    return IntStream.rangeClosed(1, STEPS)
        .<Supplier<StateLaw<long[]>>>mapToObj(
            step -> () -> law(i -> logOdds[i] + fullChange.applyAsDouble(i) * step / STEPS))
        .toList();
  }
}
