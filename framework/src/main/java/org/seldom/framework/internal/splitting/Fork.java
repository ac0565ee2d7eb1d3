package org.seldom.framework.internal.splitting;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.seldom.framework.internal.replay.Space;

/**
 * Two ascents from opposite heats. Each would miss the other's side of the goal, so each counts
 * only the states that its own first law favours, and their estimates add up.
 */
record Fork<S>(Ascent<S> one, Ascent<S> other) implements Route<S> {
  /** A side with less than this share of the other's estimate is left to that one. */
  private static final double NEGLIGIBLE = 1e-3;

  static <S> Trail<S> of(Trail<S> one, Trail<S> other) {
    if (Math.min(one.estimate(), other.estimate())
        < NEGLIGIBLE * Math.max(one.estimate(), other.estimate())) {
      return one.estimate() > other.estimate() ? one : other;
    }
    Fork<S> fork = new Fork<>((Ascent<S>) one.route(), (Ascent<S>) other.route());
    List<S> ones = one.states().stream().filter(fork::isOnes).toList();
    List<S> others = other.states().stream().filter(state -> !fork.isOnes(state)).toList();
    double first = one.estimate() * ones.size() / one.states().size();
    double second = other.estimate() * others.size() / other.states().size();
    if (ones.isEmpty() || others.isEmpty()) {
      return ones.isEmpty() ? other : one;
    }
    double share = first / (first + second);
    return new Trail<>(
        fork,
        one.size(),
        first + second,
        share * share * one.variance() + (1 - share) * (1 - share) * other.variance(),
        one.cost() + other.cost(),
        Math.min(one.largest(), other.largest()) / 2 + 1,
        Stream.concat(ones.stream(), others.stream()).toList());
  }

  private boolean isOnes(S state) {
    return one.stages().get(0).law().logRatio(state) > other.stages().get(0).law().logRatio(state);
  }

  @Override
  public String name() {
    return one.name();
  }

  @Override
  public Population<S> populations(int size) {
    Space<S> space = one.space();
    List<Population<S>> sides = List.of(one.populations(size), other.populations(size));
    Crowd<S> both = new Crowd<>(space);
    return new Population<>() {
      private S spare = space.newState();

      @Override
      public double run(RandomGenerator random) {
        both.clear();
        for (int side = 0; side < 2; side++) {
          double estimate = sides.get(side).run(random);
          Crowd<S> survivors = sides.get(side).survivors();
          for (int k = 0; estimate > 0 && k < survivors.size(); k++) {
            if (isOnes(survivors.state(k)) == (side == 0)) {
              space.copy(survivors.state(k), spare);
              spare = both.take(spare, estimate * survivors.share(k), 0, 0, 0);
            }
          }
        }
        return both.total();
      }

      @Override
      public Crowd<S> survivors() {
        return both;
      }
    };
  }
}
