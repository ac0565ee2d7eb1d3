package org.seldom.samplers.population;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.samplers.internal.Bisection;
import org.seldom.samplers.states.StateSpace;

/** Weighted states, whose memory is used again by one stage after another. For one thread. */
public final class Population<S> {

  private final StateSpace<S> space;
  private final List<S> states = new ArrayList<>();
  private int size;
  private double total;

  double[] weights = new double[16];
  double[] levels = new double[16];

  /** What a route keeps of a state to weigh it by. */
  double[] scores = new double[16];

  /** The chain of moves that each state came from. */
  int[] chains = new int[16];

  Population(StateSpace<S> space) {
    this.space = space;
  }

  /** The number of states. */
  public int size() {
    return size;
  }

  /** A state, which is not to be changed or kept. */
  public S state(int index) {
    return states.get(index);
  }

  /** A state's level. */
  public double level(int index) {
    return levels[index];
  }

  /** A state's share of the population's weight. */
  public double share(int index) {
    return weights[index] / total;
  }

  /** Takes away the weight of the states at or below a floor, and gives the share that is left. */
  public double keepAbove(double floor) {
    double share = shareAbove(floor);
    reweigh(i -> levels[i] > floor ? 1 : 0);
    return share;
  }

  /** The floor that keeps nearest to a share. Where levels tie, it can keep far fewer, or none. */
  public double floorKeeping(double share) {
    double[] sorted = Arrays.stream(levels, 0, size).sorted().toArray();
    int at = Bisection.first(0, size - 1, i -> shareAbove(sorted[i]) <= share);
    boolean tooFew =
        at > 0 && shareAbove(sorted[at]) < share / 2 && shareAbove(sorted[at - 1]) < 0.7;
    return Math.max(-Double.MAX_VALUE, sorted[tooFew ? at - 1 : at]);
  }

  double shareAbove(double floor) {
    double weight = 0;
    for (int i = 0; i < size; i++) {
      weight += levels[i] > floor ? weights[i] : 0;
    }
    return weight / total;
  }

  double total() {
    return total;
  }

  void clear() {
    size = 0;
    total = 0;
  }

  /** Takes a state without copying it, and gives a spare one in exchange. */
  S take(S state, double weight, double level, double score, int chain) {
    if (size == weights.length) {
      weights = Arrays.copyOf(weights, 2 * size);
      levels = Arrays.copyOf(levels, 2 * size);
      scores = Arrays.copyOf(scores, 2 * size);
      chains = Arrays.copyOf(chains, 2 * size);
    }
    if (size == states.size()) {
      states.add(space.newState());
    }
    weights[size] = weight;
    levels[size] = level;
    scores[size] = score;
    chains[size] = chain;
    total += weight;
    return states.set(size++, state);
  }

  void reweigh(IntToDoubleFunction factor) {
    total = 0;
    for (int i = 0; i < size; i++) {
      weights[i] *= factor.applyAsDouble(i);
      total += weights[i];
    }
  }

  /** The relative variance of a chain's total weight, among this many chains. */
  double varianceOfChains(int count) {
    double[] shares = new double[count];
    for (int i = 0; i < size; i++) {
      shares[chains[i]] += share(i);
    }
    return total == 0
        ? Double.POSITIVE_INFINITY
        : Math.max(0, count * Arrays.stream(shares).map(share -> share * share).sum() - 1);
  }

  /** Systematic resampling: fills {@code picks} with states, each as often as its share says. */
  void pick(int[] picks, RandomGenerator random) {
    double offset = random.nextDouble();
    int index = 0;
    double reached = weights[0];
    for (int k = 0; k < picks.length; k++) {
      double point = (k + offset) / picks.length * total;
      while (reached <= point && index < size - 1) {
        reached += weights[++index];
      }
      picks[k] = index;
    }
  }

  /** Copies of some states, of equal weight. */
  public List<S> sample(int count, RandomGenerator random) {
    int[] picks = new int[count];
    pick(picks, random);
    List<S> copies = new ArrayList<>();
    for (int index : picks) {
      S copy = space.newState();
      space.copy(state(index), copy);
      copies.add(copy);
    }
    return copies;
  }
}
