package org.seldom.samplers.population;

import java.util.List;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.seldom.samplers.states.StateLaw;
import org.seldom.samplers.states.StateSpace;

/**
 * Two routes from laws that are tempered in opposite directions. Each would miss the other's side
 * of the set, so each counts only the states that its own first law favours, and their estimates
 * add up.
 */
record TwoSided<S>(StateSpace<S> space, Side<S> one, Side<S> other) {
  record Side<S>(StateLaw<S> firstLaw, Route<S> route) {}

  /** A side with less than a thousandth of the other's estimate is left to that one. */
  Route<S> route() {
    FirstPopulation<S> a = one.route.first;
    FirstPopulation<S> b = other.route.first;
    if (Math.min(a.estimate(), b.estimate()) < 1e-3 * Math.max(a.estimate(), b.estimate())) {
      return a.estimate() > b.estimate() ? one.route : other.route;
    }
    List<S> ones = a.states().stream().filter(this::isOnes).toList();
    List<S> others = b.states().stream().filter(state -> !isOnes(state)).toList();
    if (ones.isEmpty() || others.isEmpty()) {
      return ones.isEmpty() ? other.route : one.route;
    }
    double own = a.estimate() * ones.size() / a.states().size();
    double both = own + b.estimate() * others.size() / b.states().size();
    double share = own / both;
    return new Route<>(
        one.route.name(),
        this::newRunner,
        new FirstPopulation<>(
            a.size(),
            both,
            share * share * a.variance() + (1 - share) * (1 - share) * b.variance(),
            a.cost() + b.cost(),
            Math.min(a.largest(), b.largest()) / 2 + 1,
            Stream.concat(ones.stream(), others.stream()).toList()));
  }

  private boolean isOnes(S state) {
    return one.firstLaw.logRatio(state) > other.firstLaw.logRatio(state);
  }

  private Route.Runner<S> newRunner(int size) {
    List<Route.Runner<S>> sides = List.of(one.route.newRunner(size), other.route.newRunner(size));
    Population<S> both = new Population<>(space);
    return new Route.Runner<>() {
      private S spare = space.newState();

      @Override
      public double run(RandomGenerator random, Route.Observer<S> observer) {
        both.clear();
        for (int side = 0; side < 2; side++) {
          double estimate = sides.get(side).run(random);
          Population<S> survivors = sides.get(side).survivors();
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
      public Population<S> survivors() {
        return both;
      }
    };
  }
}
