package org.seldom.estimators.internal.costly;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.seldom.estimators.internal.costly.LimitState.Call;

/**
 * The design points of a goal. A descent from the median finds one. Probes further out, along each
 * axis and in random directions, show where the limit state is higher than the known points
 * explain, and further descents start there.
 *
 * @param ways the likeliest first
 * @param isComplete whether the search ended for want of leads, and not of calls
 * @param isFlipped whether they are the ways of missing the goal, since the median run meets it
 */
record WaySearch(List<DesignPoint> ways, boolean isComplete, boolean isFlipped) {
  /**
   * Probes lie where the density is this much below the best point's, as the root of twice its
   * logarithm.
   */
  private static final double BEYOND = 3.7;

  /**
   * The first probes stay within this radius, since a solver may not take what lies further out.
   */
  private static final double FIRST_RADIUS = 6.5;

  /**
   * Descents in a row that may bring nothing new; twice as many while a probe inside the goal is
   * unexplained.
   */
  private static final int FUTILE = 3;

  /** The share of the pilot's calls after which no descent is begun. */
  private static final double SHARE = 0.8;

  static WaySearch of(Descent descent, RandomGenerator random) {
    LimitState state = descent.state();
    List<DesignPoint> ways = new ArrayList<>();
    descent.from(state.median(), ways, 2 * FIRST_RADIUS).ifPresent(ways::add);
    boolean isComplete = false;
    for (double radius = Math.min(FIRST_RADIUS, reach(ways, BEYOND)), probed = 0;
        radius > probed + 1; ) {
      List<RealVector> probes = probes(state.dimension(), radius, ways, random);
      isComplete =
          state.affords(probes.size()) && follow(new ArrayList<>(state.at(probes)), ways, descent);
      probed = radius;
      radius =
          !isComplete
              ? 0
              : ways.isEmpty() ? Math.min(2 * radius, 2 * FIRST_RADIUS) : reach(ways, BEYOND);
    }
    ways.sort(Comparator.comparingDouble(DesignPoint::beta));
    double reach = reach(ways, 1.3 * BEYOND);
    ways.removeIf(way -> way.beta() > reach);
    return new WaySearch(
        List.copyOf(ways),
        isComplete && !ways.isEmpty() && !ways.get(0).tangents().isEmpty(),
        state.isFlipped());
  }

  private static double reach(List<DesignPoint> ways, double beyond) {
    return ways.stream()
        .mapToDouble(way -> Math.hypot(way.beta(), beyond))
        .reduce(Descent.FARTHEST, Math::min);
  }

  private static List<RealVector> probes(
      int dimension, double radius, List<DesignPoint> ways, RandomGenerator random) {
    List<RealVector> probes = new ArrayList<>();
    ways.stream()
        .filter(way -> way.beta() > 0 && dimension > 1)
        .limit(1)
        .forEach(way -> probes.add(way.point().mapMultiply(-radius / way.beta())));
    for (int i = 0; i < 2 * dimension; i++) {
      probes.add(new ArrayRealVector(dimension));
      probes.get(probes.size() - 1).setEntry(i / 2, i % 2 == 0 ? radius : -radius);
    }
    // A direction among many variables is nearly square to any given one, so it must go further to
    // get as far.
    double stretched = radius * Math.min(2, Math.sqrt(dimension / 2.0));
    for (int i = 0; dimension > 1 && i < Math.max(8, dimension); i++) {
      RealVector probe =
          new ArrayRealVector(
                  DoubleStream.generate(random::nextGaussian).limit(dimension).toArray())
              .unitVector()
              .mapMultiply((i % 4 == 3 ? 0.7 : 1) * stretched)
              .map(value -> Math.max(-radius, Math.min(radius, value)));
      probes.addAll(List.of(probe, probe.mapMultiply(-1)));
    }
    // The way's opposite may lie on an axis, and a call is not paid for twice.
    if (probes.stream().skip(1).anyMatch(other -> other.getDistance(probes.get(0)) < 0.1)) {
      probes.remove(0);
    }
    return probes;
  }

  /** Descends from the most promising leads. False if the calls ran out first. */
  private static boolean follow(List<Call> leads, List<DesignPoint> ways, Descent descent) {
    LimitState state = descent.state();
    double usual = state.median().value();
    for (int futile = 0; ; ) {
      leads.removeIf(lead -> isExplained(lead, ways, usual));
      Optional<Call> best =
          leads.stream()
              .max(
                  Comparator.comparingDouble(
                      lead -> (lead.value() - usual) / lead.point().getNorm()));
      if (best.isEmpty() || futile >= (best.get().value() > 0 ? 2 : 1) * FUTILE) {
        return true;
      }
      if (state.spent() > SHARE || !state.affords(3.0 * descent.cost())) {
        return false;
      }
      Call lead = best.get();
      leads.removeIf(other -> other.point().cosine(lead.point()) > 0.95);
      // Inside the goal the limit state may be that of any way. Near the boundary it is that of the
      // nearest.
      Call start =
          lead.value() > 0
              ? state.at(lead.point().mapMultiply(Math.max(0.4, usual / (usual - lead.value()))))
              : lead;
      start = isExplained(start, ways, usual) ? lead : start;
      double radius = reach(ways, 1.3 * BEYOND);
      Optional<DesignPoint> found =
          descent.from(start, ways, radius).filter(way -> way.beta() < radius);
      found.ifPresent(ways::add);
      futile = found.filter(DesignPoint::hasConverged).isPresent() ? 0 : futile + 1;
    }
  }

  private static boolean isExplained(Call lead, List<DesignPoint> ways, double usual) {
    return ways.stream()
            .anyMatch(
                way -> {
                  double expected = way.value(lead.point());
                  boolean isNoHigher =
                      way.tangents().isEmpty()
                          ? lead.value() <= usual
                          : lead.value() < expected + 0.1 * way.slope();
                  boolean isBehind =
                      way.point().dotProduct(lead.point())
                          > 0.9 * way.beta() * lead.point().getNorm();
                  return expected > 0 ? isBehind || isNoHigher : lead.value() <= 0 && isNoHigher;
                })
        || (ways.isEmpty() && lead.value() <= usual);
  }
}
