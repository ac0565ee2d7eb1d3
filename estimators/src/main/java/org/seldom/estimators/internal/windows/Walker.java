package org.seldom.estimators.internal.windows;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.function.Function;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.estimators.internal.course.Stepper;

/**
 * Makes runs of a {@link Scheme} on one thread. A particle whose weight × importance has risen
 * above a window is split into copies, and one that has fallen below it plays Russian roulette
 * (Booth and Hendricks, "Importance estimation in forward Monte Carlo calculations"). A run is one
 * particle with all its descendants, so runs are independent.
 */
final class Walker {
  /** Sees the runs of a pilot or a drawing. */
  interface Watcher {
    /** After each transition, and at the start. */
    void moved(Branch branch, Course.Status status, double[] scores, double importance);

    /** When a branch adds to the estimate. */
    void yielded(Branch branch, double amount);
  }

  private static final double SPLIT_ABOVE = Math.log(2);
  private static final double ROULETTE_BELOW = Math.log(1.0 / 6);

  /**
   * A run that has taken this many nominal nanoseconds splits no more, and merges the copies that
   * wait.
   */
  private static final double MOST_WORK = 2e8;

  /** The share of the transitions that are also made with a shock. */
  private static final double SHOCKS = 0.2;

  /** An unlikely step is not explored if its weight is this far below the answer, in logarithms. */
  private static final double NEGLIGIBLE = 5;

  private static final int KNOWN_BITS = 8;

  private final Scheme scheme;
  private final Course course;
  private final Stepper stepper;
  private final Steering steering;
  private final ShockStream shocks = new ShockStream();
  private final Function<RandomGenerator, Particle> starts;
  private final Score[] ways;
  private final Ladder[] ladders;
  private final double[] scores;

  /**
   * For each way, some scores each followed by its depth. A look-up in a ladder costs more than a
   * transition.
   */
  private final double[] known;

  private final double stepCost;
  private final double mostWork;
  private final boolean listsRates;
  private final Deque<Branch> waiting = new ArrayDeque<>();
  private final @Nullable Watcher watcher;
  private double total;
  private double workBefore;

  Walker(Scheme scheme) {
    this(scheme, null, MOST_WORK);
  }

  Walker(Scheme asked, @Nullable Watcher watcher, double mostWork) {
    this.mostWork = mostWork;
    scheme = asked.by(asked.followed());
    this.watcher = watcher;
    course = scheme.course();
    stepper = new Stepper(course);
    steering =
        new Steering(
            scheme,
            stepper,
            this::importance,
            watcher == null ? () -> Double.NEGATIVE_INFINITY : this::scoreAboveLadders);
    starts = scheme.starts().get();
    ways = scheme.guide().ways().toArray(Score[]::new);
    ladders = scheme.guide().ladders().toArray(Ladder[]::new);
    scores = new double[ways.length];
    known = new double[(2 * ways.length) << KNOWN_BITS];
    Arrays.fill(known, Double.NaN);
    stepCost =
        course.process().stepCost()
            + 40
            + 8.0 * ways.length
            + 3.0 * course.process().eventCount()
            + (scheme.draws() > 0 ? 30 : 0);
    listsRates = scheme.isSteered() || (scheme.explores() && course.isMarkov());
  }

  /** The nominal nanoseconds of all its runs so far. */
  double work() {
    return stepCost * (double) (stepper.steps + 2 * steering.successors);
  }

  /** The probability of the goal, or the mean time in it, as one run estimates it. */
  double run(RandomGenerator random) {
    return run(starts.apply(random), 0, random);
  }

  /** The same from a particle with a weight. */
  double run(Particle start, double logWeight, RandomGenerator random) {
    total = 0;
    workBefore = work();
    stepper.steps += 2;
    Branch first = new Branch(start, logWeight);
    if (isKept(first, stepper.begin(first.particle), 0, random)) {
      waiting.push(first);
    }
    while (!waiting.isEmpty()) {
      Branch branch = waiting.pop();
      if (isCostly()) {
        branch.logWeight += Math.log((double) branch.copies);
      } else if (branch.copies > 1) {
        branch.copies--;
        waiting.push(branch);
        branch = branch.copy();
        stepper.steps++;
      }
      stepper.restart();
      while (listsRates ? steer(branch, random) : step(branch, random)) {
        // Each step has done all there is to do.
      }
    }
    return total;
  }

  private boolean isCostly() {
    return work() - workBefore > mostWork;
  }

  private boolean steer(Branch branch, RandomGenerator random) {
    double before = branch.logWeight;
    Course.Status status = steering.step(branch, random);
    gather(branch, before);
    return isKept(branch, status, steering.wasUnlikely ? 1 : 0, random);
  }

  private boolean step(Branch branch, RandomGenerator random) {
    if (scheme.draws() == 0) {
      Course.Status status = stepper.step(branch.particle, random);
      gather(branch, branch.logWeight);
      return isKept(branch, status, 0, random);
    }
    if (random.nextDouble() < SHOCKS) {
      Branch shocked = branch.copy();
      int draw = random.nextInt(scheme.draws());
      if (share(shocked, draw, random)) {
        waiting.push(shocked);
      }
    }
    return share(branch, -1, random);
  }

  /** Makes a transition with one draw shocked or none, and gives it its share of the weight. */
  private boolean share(Branch branch, int draw, RandomGenerator random) {
    Course.Status status =
        stepper.step(branch.particle, shocks.start(random, scheme.draws(), draw));
    if (shocks.draws <= draw) {
      return false;
    }
    branch.logWeight -= shocks.ratio() > 0 ? Math.log1p(SHOCKS * shocks.ratio()) : 0;
    gather(branch, branch.logWeight);
    return isKept(branch, status, draw < 0 ? 0 : Math.min(1, 20 / scheme.steps()), random);
  }

  private void gather(Branch branch, double logWeight) {
    if (course.kind() == Course.Kind.LONG_RUN_SHARE && stepper.gathered > 0) {
      add(branch, Math.exp(logWeight) * stepper.gathered);
    }
  }

  private void add(Branch branch, double amount) {
    total += amount;
    if (watcher != null) {
      watcher.yielded(branch, amount);
    }
  }

  /**
   * Puts a branch through the window, and says whether it goes on.
   *
   * @param chance that of being explored, after an unlikely step
   */
  private boolean isKept(
      Branch branch, Course.Status status, double chance, RandomGenerator random) {
    double importance = importance(branch.particle, stepper.margins);
    if (watcher != null && stepper.hasLooked) {
      branch.transition = listsRates ? branch.transition : branch.particle.state.lastTransition();
      watcher.moved(branch, status, scores, importance);
    }
    if (status != Course.Status.GOING) {
      if (status == Course.Status.MET) {
        add(branch, Math.exp(branch.logWeight));
      }
      return false;
    }
    double excess = branch.logWeight + importance + branch.credit;
    if (excess < ROULETTE_BELOW) {
      boolean explores =
          scheme.explores()
              && branch.credit == 0
              && branch.logWeight > -scheme.guide().deepest() - NEGLIGIBLE;
      double survival = Math.max(Math.exp(excess), explores ? chance : 0);
      if (random.nextDouble() >= survival) {
        return false;
      }
      branch.logWeight -= Math.log(survival);
      branch.credit += explores && chance > 0 ? Math.log(survival) - excess : 0;
    } else if (excess > SPLIT_ABOVE && !isCostly()) {
      long copies = Math.round(Math.exp(Math.min(excess, 16)));
      branch.logWeight -= Math.log((double) copies);
      Branch rest = branch.copy();
      rest.copies = copies - 1;
      waiting.push(rest);
    }
    return true;
  }

  private double importance(Particle particle, double[] margins) {
    double importance = 0;
    for (int way = 0; way < ways.length; way++) {
      double score = ways[way].of(particle, margins);
      int slot =
          2
              * ((way << KNOWN_BITS)
                  + (int)
                      ((Double.doubleToRawLongBits(score) * 0x9e3779b97f4a7c15L) >>> -KNOWN_BITS));
      if (known[slot] != score) {
        known[slot] = score;
        known[slot + 1] = ladders[way].at(score);
      }
      scores[way] = score;
      importance = Math.max(importance, known[slot + 1]);
    }
    // A share's run goes on in its goal, and the last step there can be far steeper than any rung.
    boolean hasArrived =
        course.kind() == Course.Kind.LONG_RUN_SHARE
            && scheme.isSteered()
            && scheme.guide().reachesGoal()
            && course.goal().contains(particle.value);
    return scheme.temper()
        * (hasArrived ? scheme.guide().deepest() : Math.min(importance, scheme.guide().deepest()));
  }

  /** The last score, if it is higher than a pilot has seen enough runs go; else −∞. */
  private double scoreAboveLadders() {
    for (int way = 0; way < ways.length; way++) {
      if (scores[way] > ladders[way].top() && ladders[way].depth() < scheme.guide().deepest()) {
        return scores[way];
      }
    }
    return Double.NEGATIVE_INFINITY;
  }
}
