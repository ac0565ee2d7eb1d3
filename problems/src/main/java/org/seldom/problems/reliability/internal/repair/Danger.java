package org.seldom.problems.reliability.internal.repair;

import java.util.BitSet;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.reliability.internal.components.Chances;

/**
 * How near a system is to being down: the probability of that, if some components have failed and
 * the others are down as often as they are in the long run. Thread-safe.
 */
final class Danger {
  /** The numbers that are remembered. A reliable system spends its time in few states. */
  private static final int MOST_NUMBERS = 8_000_000;

  /** A key. The hash of a bit set itself is the same for many sparse ones. */
  private record Failed(BitSet components) {
    @Override
    public int hashCode() {
      int hash = 0;
      for (int i = components.nextSetBit(0); i >= 0; i = components.nextSetBit(i + 1)) {
        hash = 0x9e3779b1 * hash + i + 1;
      }
      return hash;
    }

    @Override
    public boolean equals(@Nullable Object other) {
      return other instanceof Failed same && components.equals(same.components);
    }
  }

  private final Redundancy.Solved diagram;
  private final Chances usual;
  private final Map<Failed, Double> own = new ConcurrentHashMap<>();
  private final Map<Failed, double[]> slopes = new ConcurrentHashMap<>();

  Danger(Redundancy.Solved diagram, Chances usual) {
    this.diagram = diagram;
    this.usual = usual;
  }

  /**
   * One pass through the diagram serves all the failures that may follow a state.
   *
   * @param latest the failed component that has just joined the others, or −1
   */
  double of(BitSet failed, int latest) {
    BitSet before = (BitSet) failed.clone();
    if (latest >= 0) {
      before.clear(latest);
    }
    double earlier =
        remembered(own, before, 16, chances -> diagram.probability().applyAsDouble(chances, true));
    return latest < 0
        ? earlier
        : earlier
            + usual.works(latest)
                * remembered(
                    slopes,
                    before,
                    usual.count() + 16,
                    chances -> diagram.importances().apply(chances).birnbaum)[latest];
  }

  private <T> T remembered(
      Map<Failed, T> known, BitSet failed, int size, Function<Chances, T> compute) {
    T value = known.get(new Failed(failed));
    if (value == null) {
      value =
          compute.apply(
              new Chances(
                  IntStream.range(0, usual.count())
                      .mapToDouble(i -> failed.get(i) ? 1 : usual.fails(i))
                      .toArray(),
                  IntStream.range(0, usual.count())
                      .mapToDouble(i -> failed.get(i) ? 0 : usual.works(i))
                      .toArray()));
      if ((long) known.size() * size > MOST_NUMBERS) {
        known.clear();
      }
      known.put(new Failed(failed), value);
    }
    return value;
  }
}
