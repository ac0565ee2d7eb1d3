package org.seldom.problems.reliability.internal.repair;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.process.MarkovState;
import org.seldom.framework.process.ProcessState;
import org.seldom.problems.formula.internal.model.Marginal;
import org.seldom.problems.internal.Clocks;

/**
 * Which components of a {@link RepairableSystem} have failed, and in what order. Transition i
 * changes component i.
 */
class RepairState implements ProcessState {
  final RepairableSystem system;
  private final BitSet failed;
  private final Redundancy.Watch watch;
  private final @Nullable Clocks clocks;

  /**
   * The failed components that wait for a crew, the first first. The array is replaced and never
   * changed.
   */
  private int[] waiting = {};

  private boolean isDown;
  private double time;
  private int last = -1;

  RepairState(RepairableSystem system) {
    this.system = system;
    failed = new BitSet();
    watch = system.redundancy.first().copy();
    isDown = system.redundancy.isDownFromTheStart();
    clocks = system.isMarkov ? null : new Clocks(system.up.length);
    IntStream.range(0, system.up.length).forEach(this::restartClock);
  }

  RepairState(RepairState other) {
    system = other.system;
    failed = (BitSet) other.failed.clone();
    watch = other.watch.copy();
    clocks = other.clocks == null ? null : other.clocks.copy();
    waiting = other.waiting;
    isDown = other.isDown;
    time = other.time;
    last = other.last;
  }

  @Override
  public RepairState copy() {
    return new RepairState(this);
  }

  private Spell spell(int component) {
    return failed.get(component) ? system.down[component] : system.up[component];
  }

  private int placeInLine(int component) {
    int place = waiting.length - 1;
    while (place >= 0 && waiting[place] != component) {
      place--;
    }
    return place;
  }

  public final double rate(int component) {
    return !failed.get(component)
        ? system.up[component].rate()
        : placeInLine(component) < 0 ? system.down[component].rate() : 0;
  }

  @Override
  public double advance(RandomGenerator random) {
    double total = 0;
    for (int component = 0; component < system.up.length; component++) {
      total += rate(component);
    }
    double passed = total == 0 ? Double.POSITIVE_INFINITY : random.nextExponential() / total;
    int next = -1;
    if (clocks != null) {
      // Drawn anew given their ages, so that copies have futures of their own.
      IntStream.range(0, system.up.length)
          .filter(component -> !spell(component).isFixed())
          .forEach(clocks::forget);
      int first = clocks.next(time, this::duration, random);
      next = clocks.due(first) <= time + passed ? first : -1;
      passed = next < 0 ? passed : Math.max(0, clocks.due(first) - time);
    }
    if (Double.isFinite(passed)) {
      time += passed;
      fire(next >= 0 ? next : pick(random.nextDouble() * total));
    }
    return passed;
  }

  private double duration(int component, double age, RandomGenerator random) {
    DoubleUnaryOperator law = spell(component).law().orElseThrow();
    return spell(component).isFixed()
        ? law.applyAsDouble(0)
        : Marginal.drawBeyond(law, age, random);
  }

  private int pick(double point) {
    int picked = -1;
    double rest = point;
    for (int component = 0; component < system.up.length && rest >= 0; component++) {
      picked = rate(component) > 0 ? component : picked;
      rest -= rate(component);
    }
    return picked;
  }

  public final void fire(int component) {
    last = component;
    failed.flip(component);
    isDown = watch.isDownAfter(component, failed);
    if (failed.get(component) && failed.cardinality() > system.crews) {
      waiting = Arrays.copyOf(waiting, waiting.length + 1);
      waiting[waiting.length - 1] = component;
    } else if (!failed.get(component) && waiting.length > 0) {
      int served = waiting[0];
      waiting = Arrays.copyOfRange(waiting, 1, waiting.length);
      restartClock(served);
    }
    restartClock(component);
  }

  private void restartClock(int component) {
    if (clocks != null) {
      clocks.stop(component);
      if (spell(component).law().isPresent() && placeInLine(component) < 0) {
        clocks.start(component, time);
      }
    }
  }

  /** Rounded, so that the way in which a state was reached does not show in the last digits. */
  @Override
  public double margin(int event) {
    Danger danger = system.danger.get().orElse(null);
    return isDown
        ? 1
        : danger == null
            ? -1.0 / (1 + failed.cardinality())
            : (float)
                (Math.log(
                        Math.min(
                            1,
                            Math.max(
                                Double.MIN_NORMAL,
                                danger.of(failed, last >= 0 && failed.get(last) ? last : -1))))
                    - 0.01);
  }

  /**
   * For each component 0 if it works, 1 if it is being mended, and from 2 its place in the line.
   */
  @Override
  public double[] coordinates() {
    double[] values = new double[system.up.length];
    for (int component = failed.nextSetBit(0);
        component >= 0;
        component = failed.nextSetBit(component + 1)) {
      values[component] = 2 + placeInLine(component);
    }
    return values;
  }

  @Override
  public boolean forgets() {
    return clocks == null || clocks.areAllNew(time);
  }

  @Override
  public int lastTransition() {
    return last;
  }

  /** Those are left out, one by one, without which the system is still down. */
  @Override
  public List<String> causes() {
    BitSet needed = (BitSet) failed.clone();
    Redundancy.Watch trial = watch.copy();
    for (int component : isDown ? failed.stream().toArray() : new int[0]) {
      needed.clear(component);
      if (!trial.isDownAfter(component, needed)) {
        needed.set(component);
        trial.isDownAfter(component, needed);
      }
    }
    return isDown ? needed.stream().mapToObj(system.names::get).toList() : List.of();
  }

  /** The state of a system all of whose times are exponential. */
  static final class Listed extends RepairState implements MarkovState {
    Listed(RepairableSystem system) {
      super(system);
    }

    private Listed(Listed other) {
      super(other);
    }

    @Override
    public Listed copy() {
      return new Listed(this);
    }

    @Override
    public int transitionCount() {
      return system.up.length;
    }
  }
}
