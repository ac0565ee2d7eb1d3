package org.seldom.estimators.internal.windows;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.ToDoubleBiFunction;
import java.util.random.RandomGenerator;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.estimators.internal.course.Stepper;
import org.seldom.framework.process.MarkovState;

/**
 * Takes each transition of a Markov state in proportion to its rate × the importance that it leads
 * to, after L'Ecuyer and Tuffin, "Effective approximation of zero-variance simulation in a
 * reliability setting". Unless the scheme is steered, it only explores. For one thread.
 */
final class Steering {
  private final Scheme scheme;
  private final Course course;
  private final Stepper stepper;
  private final ToDoubleBiFunction<Particle, double[]> importance;
  private final DoubleSupplier newGround;
  private final List<Particle> next = new ArrayList<>();
  private final BitSet favoured = new BitSet();

  /**
   * Those of the favoured with the greatest score. A pilot that missed such a leap would take its
   * score to be far too rare.
   */
  private final BitSet foremost = new BitSet();

  private int enabled;
  private int[] transitions = {};
  private double[] rates = {};
  private double[] shares = {};

  /** The states that it has looked at. */
  long successors;

  /** Whether the last transition was taken mostly to explore. */
  boolean wasUnlikely;

  /**
   * @param newGround the score of the particle last valued if a pilot wants more of its kind, and
   *     else −∞
   */
  Steering(
      Scheme scheme,
      Stepper stepper,
      ToDoubleBiFunction<Particle, double[]> importance,
      DoubleSupplier newGround) {
    this.scheme = scheme;
    this.stepper = stepper;
    this.importance = importance;
    this.newGround = newGround;
    course = scheme.course();
  }

  Course.Status step(Branch branch, RandomGenerator random) {
    Particle from = branch.particle;
    double worth = stepper.worth(from);
    double total = listRates((MarkovState) from.state);
    double time = total == 0 ? Double.POSITIVE_INFINITY : holdingTime(branch, total, random);
    wasUnlikely = false;
    if (from.time + time > course.horizon() || total == 0) {
      return stepper.arrive(from, time, worth);
    }
    double sum = scheme.isSteered() ? listSuccessors(from, time) : total;
    double[] own = scheme.isSteered() ? shares : rates;
    int count = enabled;
    double even = sum == 0 ? 1 : scheme.explores() ? Math.min(0.1, 1 / scheme.steps()) : 0;
    int favouredCount = favoured.cardinality();
    int foremostCount = foremost.cardinality();
    double ahead = favouredCount == 0 ? 0 : (1 - even) / 2;
    double rest = random.nextDouble();
    int chosen = -1;
    double chance = 0;
    for (int i = 0; i < count && rest >= 0; i++) {
      double share =
          (sum == 0 ? 0 : (1 - even - ahead) * own[i] / sum)
              + even / count
              + (favoured.get(i) ? ahead / 2 / favouredCount : 0)
              + (foremost.get(i) ? ahead / 2 / foremostCount : 0);
      if (share > 0) {
        chosen = i;
        chance = share;
        rest -= share;
      }
    }
    wasUnlikely = chance < 2 * even / count;
    branch.logWeight += Math.log(rates[chosen] / total / chance);
    branch.transition = transitions[chosen];
    if (scheme.isSteered()) {
      from.state = next.get(chosen).state;
    } else {
      ((MarkovState) from.state).fire(transitions[chosen]);
    }
    return stepper.arrive(from, time, worth);
  }

  private double listRates(MarkovState state) {
    if (rates.length < state.transitionCount()) {
      rates = new double[state.transitionCount()];
      shares = new double[rates.length];
      transitions = new int[rates.length];
    }
    next.clear();
    double total = 0;
    enabled = 0;
    for (int transition = state.firstEnabledFrom(0);
        transition < state.transitionCount();
        transition = state.firstEnabledFrom(transition + 1)) {
      rates[enabled] = state.checkedRate(transition);
      total += rates[enabled];
      transitions[enabled] = transition;
      enabled += rates[enabled] > 0 ? 1 : 0;
    }
    return total;
  }

  /**
   * A run that would miss the goal by ending is made to go on, and pays for that with its weight.
   */
  private double holdingTime(Branch branch, double total, RandomGenerator random) {
    if (course.process().isDiscrete() || course.kind() != Course.Kind.PROBABILITY) {
      return course.process().isDiscrete() ? 1 : 1 / total;
    }
    double left = total * (course.horizon() - branch.particle.time);
    if (left > 20 || left <= 0 || course.goal().contains(branch.particle.value)) {
      return random.nextExponential() / total;
    }
    double inTime = -Math.expm1(-left);
    branch.logWeight += Math.log(inTime);
    return -Math.log1p(-inTime * random.nextDouble()) / total;
  }

  /** Gives the sum of their shares. */
  private double listSuccessors(Particle from, double time) {
    favoured.clear();
    foremost.clear();
    double furthest = Double.NEGATIVE_INFINITY;
    double greatest = Double.NEGATIVE_INFINITY;
    for (int i = 0; i < enabled; i++) {
      Particle to = from.copy();
      to.time += time;
      ((MarkovState) to.state).fire(transitions[i]);
      Course.Status status = course.look(to, stepper.margins, true);
      double own = importance.applyAsDouble(to, stepper.margins);
      boolean knowsGoal = scheme.guide().reachesGoal();
      double ground =
          status == Course.Status.GOING
              ? newGround.getAsDouble()
              : status == Course.Status.MET && !knowsGoal
                  ? Double.POSITIVE_INFINITY
                  : Double.NEGATIVE_INFINITY;
      if (ground > furthest) {
        furthest = ground;
        foremost.clear();
      }
      favoured.set(i, ground > Double.NEGATIVE_INFINITY);
      foremost.set(i, favoured.get(i) && ground == furthest);
      shares[i] =
          status == Course.Status.MISSED
              ? Double.NEGATIVE_INFINITY
              : status == Course.Status.MET && knowsGoal
                  ? scheme.temper() * scheme.guide().deepest()
                  : own;
      greatest = Math.max(greatest, shares[i]);
      next.add(to);
    }
    successors += enabled;
    double sum = 0;
    for (int i = 0; i < enabled; i++) {
      shares[i] =
          shares[i] == Double.NEGATIVE_INFINITY ? 0 : rates[i] * Math.exp(shares[i] - greatest);
      sum += shares[i];
    }
    return sum;
  }
}
