package org.seldom.samplers;

import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Checks;
import org.seldom.samplers.internal.fixedsum.Units;

/** Settles the probabilities of 0 and 1, so that a method sees only a real choice of free units. */
final class ReducedDesign implements FixedSumDesign {
  /** A method's own work. */
  @FunctionalInterface
  interface Engine {
    /** Samplers of indexes into the free units. At least one is needed, and one left over. */
    Supplier<FixedSumSampler> prepare(Units units, int needed);
  }

  private final Units units;
  private final int needed;
  private final Supplier<FixedSumSampler> samplers;

  ReducedDesign(Units units, int sum, Engine engine) {
    this.units = units;
    needed = units.needed(sum);
    samplers =
        needed == 0 || needed == units.free.length
            ? () -> this::takeAllNeeded
            : engine.prepare(units, needed);
  }

  private void takeAllNeeded(RandomGenerator unused, int[] chosen) {
    for (int i = 0; i < needed; i++) {
      chosen[i] = i;
    }
  }

  @Override
  public int size() {
    return units.size;
  }

  @Override
  public int sum() {
    return units.certain.length + needed;
  }

  @Override
  public FixedSumSampler newSampler() {
    FixedSumSampler free = samplers.get();
    return new FixedSumSampler() {
      @Override
      public void draw(RandomGenerator random, int[] chosen) {
        Checks.room("chosen", chosen.length, sum());
        free.draw(random, chosen);
        units.complete(chosen, needed);
      }

      @Override
      public void restart(RandomGenerator random) {
        free.restart(random);
      }
    };
  }
}
