package org.seldom.framework.internal.replay;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.SlicedSimulation;
import org.seldom.samplers.internal.Bits;

/** The runs of a problem whose binary inputs settle its events. */
public final class BitSpace implements Space<long[]> {
  private static final int MOST_INPUTS = 200_000;
  private static final int RUNGS = 14;

  /** About what telling whether any event occurs costs, for each input. */
  private static final double SLICE_COST = 15;

  private final Model model;
  private final BinaryInputs inputs;
  private final double[] logOdds;
  private final BitLaw truth;
  private final boolean asksWhetherAny;

  BitSpace(Model model, BinaryInputs inputs) {
    this.model = model;
    this.inputs = inputs;
    double[] ones = inputs.probabilities();
    if (ones.length > MOST_INPUTS) {
      throw new NotApplicableException(
          String.format(
              Locale.ROOT,
              "takes at most %,d binary inputs, and this problem has more; use auto",
              MOST_INPUTS));
    }
    double[] zeros = inputs.complements();
    logOdds = new double[ones.length];
    Arrays.setAll(logOdds, i -> Math.log(ones[i]) - Math.log(zeros[i]));
    truth = law(i -> logOdds[i]);
    asksWhetherAny =
        model.goal().asksOnlyWhetherAny()
            && model.costs().inputRun() > SLICE_COST * size()
            && inputs.newSimulation() instanceof SlicedSimulation;
  }

  /** The true logarithm of each input's odds; not to be changed. */
  public double[] logOdds() {
    return logOdds;
  }

  /** The law with these logarithms of the odds, for the inputs that are not certain. */
  public BitLaw law(IntToDoubleFunction wanted) {
    return new BitLaw(logOdds, wanted);
  }

  @Override
  public int size() {
    return logOdds.length;
  }

  @Override
  public int words() {
    return Bits.wordsFor(size()) + 4;
  }

  @Override
  public long[] newState() {
    return Bits.empty(size());
  }

  @Override
  public void copy(long[] from, long[] to) {
    System.arraycopy(from, 0, to, 0, from.length);
  }

  @Override
  public Law<long[]> truth() {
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
  public List<Heating<long[]>> heatings() {
    double[] free = Arrays.stream(logOdds).filter(Double::isFinite).sorted().toArray();
    if (free.length == 0) {
      return List.of();
    }
    boolean alike = free[free.length - 1] - free[0] < 1;
    boolean oneSided = inputs.monotone() && model.goal().isThreshold();
    double toGoal = model.goal().contains(0) ? -1 : 1;
    double end = oneSided ? toGoal * Math.log(size() + 1.0) : 0;
    List<Heating<long[]>> heatings = new ArrayList<>();
    if (oneSided || Math.max(-free[0], free[free.length - 1]) > 0.5) {
      heatings.add(
          new Heating<>(
              "levelled",
              List.of(
                  ladder(
                      i -> oneSided && toGoal * (end - logOdds[i]) < 0 ? 0 : end - logOdds[i]))));
    }
    List<List<Supplier<Law<long[]>>>> ladders = new ArrayList<>();
    for (double side : oneSided ? new double[] {toGoal} : new double[] {1, -1}) {
      double span =
          Math.log(size() + 1.0) + Math.max(1, side > 0 ? -free[0] : free[free.length - 1]);
      ladders.add(ladder(i -> side * span * (alike && oneSided ? unevenness(i) : 1)));
    }
    heatings.add(new Heating<>("scaled", ladders));
    return heatings;
  }

  /** From 0.6 to 1.4, without a pattern that a problem's layout could share. */
  static double unevenness(int coordinate) {
    return 0.6 + 0.8 * ((coordinate + 1) * 0.6180339887498949 % 1);
  }

  private List<Supplier<Law<long[]>>> ladder(IntToDoubleFunction fullChange) {
    return IntStream.rangeClosed(1, RUNGS)
        .<Supplier<Law<long[]>>>mapToObj(
            rung -> () -> law(i -> logOdds[i] + fullChange.applyAsDouble(i) * rung / RUNGS))
        .toList();
  }

  @Override
  public List<Gauge<long[]>> gauges() {
    if (asksWhetherAny) {
      return List.of(
          new Gauge<>(
              "count",
              () -> new AnyLevel((SlicedSimulation) inputs.newSimulation(), model.goal(), size())));
    }
    return List.of(
        new Gauge<>(
            "count", () -> new CountLevel<>(model.goal(), inputs.newSimulation()::simulate)));
  }

  @Override
  public double runCost() {
    return 60
        + (asksWhetherAny ? SLICE_COST * size() : 1.5 * model.costs().inputRun())
        + size() / 8.0;
  }
}
