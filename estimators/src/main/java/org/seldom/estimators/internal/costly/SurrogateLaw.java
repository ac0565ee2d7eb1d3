package org.seldom.estimators.internal.costly;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.states.Kernel;
import org.seldom.samplers.states.Mixture;
import org.seldom.samplers.states.MixtureFit;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.StateLaw;
import org.seldom.samplers.states.StateSpace;
import org.seldom.samplers.states.WeightedStates;

/**
 * The law of the runs that a surrogate expects to meet the goal: the true law, times a chance that
 * goes from 0 to 1 across the surrogate's boundary. Chains follow that law, and the mixture of
 * {@code importance} is fitted to them. Immutable.
 *
 * @param blur the width of that change, in standard deviations
 * @param states a sample of the law
 * @param logMass the logarithm of the mean chance, which is the surrogate's own answer
 * @param spread the relative variance of a candidate's weight
 */
record SurrogateLaw(
    Kriging surrogate,
    double blur,
    Mixture<Recording> candidates,
    List<Recording> states,
    double logMass,
    double spread) {
  private static final int CANDIDATES = 1500;
  private static final int MOST_CANDIDATES = 12_000;
  private static final int CHAINS = 300;
  private static final int MOVES = 6;

  /** Goes on from the candidates of an earlier law, or else from the design points. */
  static SurrogateLaw of(
      Kriging surrogate,
      double blur,
      List<DesignPoint> ways,
      Optional<SurrogateLaw> earlier,
      RandomGenerator random) {
    StateSpace<Recording> space = StateSpace.ofRecordings(ways.get(0).point().getDimension());
    Mixture<Recording> around = around(ways, space);
    SurrogateLaw first =
        new SurrogateLaw(
                surrogate,
                blur,
                earlier.map(SurrogateLaw::candidates).orElse(around),
                List.of(),
                0,
                0)
            .sampled(space, random);
    List<Recording> states = first.moved(space, random);
    Mixture<Recording> fitted =
        new MixtureFit<>(space, WeightedStates.of(states.subList(0, 2 * CHAINS / 3), CHAINS / 2.0))
            .refit(
                atWays(ways),
                WeightedStates.of(states.subList(2 * CHAINS / 3, CHAINS), CHAINS / 4.0),
                random);
    Mixture<Recording> candidates =
        new Mixture<>(
            List.of(
                new Mixture.Part<>(fitted, 0.45),
                new Mixture.Part<>(fitted.widened(space), 0.3),
                new Mixture.Part<>(around, 0.25)));
    return new SurrogateLaw(surrogate, blur, candidates, List.of(), 0, 0).sampled(space, random);
  }

  /** Unit normals at the design points, and a wide one for all else. */
  private static Mixture<Recording> around(List<DesignPoint> ways, StateSpace<Recording> space) {
    return new Mixture<>(
        List.of(
            new Mixture.Part<>(atWays(ways), 0.6),
            new Mixture.Part<>(
                StateLaw.normal(
                    new double[space.dimension()],
                    Math.sqrt(1 + (2 + Math.pow(ways.get(0).beta(), 2)) / space.dimension())),
                0.4)));
  }

  private static Mixture<Recording> atWays(List<DesignPoint> ways) {
    return new Mixture<>(
        ways.stream()
            .map(
                way ->
                    new Mixture.Part<>(
                        StateLaw.normal(way.point().toArray(), 1),
                        0.1 + way.probability() / ways.get(0).probability()))
            .toList());
  }

  /** How far inside the surrogate's boundary a state is, in standard deviations. */
  double depth(Recording state) {
    double[] point = state.toArray();
    return surrogate.value(point) / surrogate.slopeAt(point);
  }

  double logChance(Recording state) {
    double odds = depth(state) / blur;
    return Double.isNaN(odds)
        ? -1e6
        : Math.max(-1e6, Math.min(0, odds) - Math.log1p(Math.exp(-Math.abs(odds))));
  }

  /** Takes more candidates where the first were worth few, since a fit to those would be narrow. */
  private SurrogateLaw sampled(StateSpace<Recording> space, RandomGenerator random) {
    SurrogateLaw first = sampled(space, CANDIDATES, random);
    double needed = Math.min(MOST_CANDIDATES, first.spread * CHAINS / 5);
    return needed > CANDIDATES ? sampled(space, (int) needed, random) : first;
  }

  /** Weighs some candidates, and draws its states from among them. */
  private SurrogateLaw sampled(StateSpace<Recording> space, int count, RandomGenerator random) {
    List<Recording> drawn = Stream.generate(space::newState).limit(count).toList();
    drawn.forEach(state -> candidates.draw(random, state));
    double[] logs =
        drawn.stream()
            .mapToDouble(state -> logChance(state) - candidates.logRatio(state))
            .toArray();
    double largest = Arrays.stream(logs).max().orElseThrow();
    double[] weights = Arrays.stream(logs).map(log -> Math.exp(log - largest)).toArray();
    double mean = Arrays.stream(weights).average().orElseThrow();
    AliasTable choice = AliasTable.of(weights);
    return new SurrogateLaw(
        surrogate,
        blur,
        candidates,
        Stream.generate(() -> drawn.get(choice.sample(random))).limit(CHAINS).toList(),
        largest + Math.log(mean),
        Arrays.stream(weights)
            .map(weight -> Math.pow(weight / mean - 1, 2))
            .average()
            .orElseThrow());
  }

  /** Its states after some Metropolis moves, and more where they came from few candidates. */
  private List<Recording> moved(StateSpace<Recording> space, RandomGenerator random) {
    Kernel<Recording> kernel = space.law().kernels().get(0);
    Recording[] chains = states.toArray(Recording[]::new);
    double[] logs = states.stream().mapToDouble(this::logChance).toArray();
    double reach = 0.1;
    for (int move = 0; move < (spread > CANDIDATES / 100.0 ? 8 * MOVES : MOVES); move++) {
      int accepted = 0;
      for (int i = 0; i < CHAINS; i++) {
        Recording tried = space.newState();
        kernel.apply(chains[i], tried, reach, random);
        double log = logChance(tried);
        if (log - logs[i] > -random.nextExponential()) {
          chains[i] = tried;
          logs[i] = log;
          accepted++;
        }
      }
      reach = Math.min(1, reach * Math.exp(4 * ((double) accepted / CHAINS - 0.3)));
    }
    return List.of(chains);
  }
}
