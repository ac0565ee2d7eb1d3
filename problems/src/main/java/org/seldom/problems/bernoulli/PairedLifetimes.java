package org.seldom.problems.bernoulli;

import java.util.Arrays;
import java.util.Optional;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.Positive;
import org.seldom.problems.internal.RecursiveSolver;
import org.seldom.samplers.internal.Arithmetic;
import org.seldom.samplers.internal.Bits;

/**
 * Independent pairs of lifetimes (X, Y) with exponential conditionals. Events 2k and 2k + 1 are
 * that X and Y of pair k end by the mission time.
 */
final class PairedLifetimes implements Problem {
  @Doc("Pairs of dependent lifetimes, each of which may end before the mission time.")
  @Example(
      """
      pairs: 5
      beta: 1
      gamma: 2
      delta: 3
      mission-time: 0.05
      """)
  record Keys(
      @Doc("The number of independent pairs (X, Y).") @AtLeast(0) @AtMost(BernoulliKeys.MOST / 2.0)
          int pairs,
      @Doc("The rate of X in the density exp(-βx - γy - δβγxy).") @Positive double beta,
      @Doc("The rate of Y.") @Positive double gamma,
      @Doc("The dependence within a pair; 0 means none.") @AtLeast(0) @AtMost(1e100) double delta,
      @Doc("A lifetime counts as an event if it ends by this time.") @AtLeast(0)
          double missionTime) {
    /** No lifetime outlasts this many of its means, to within the least double. */
    private static final double FOR_EVER = 1000;

    Problem problem() {
      return new PairedLifetimes(
          pairs,
          PairLaw.of(
              Math.min(FOR_EVER, beta * missionTime),
              Math.min(FOR_EVER, gamma * missionTime),
              delta));
    }
  }

  /** The bits of a word that stand for the first members of pairs. */
  private static final long FIRST_MEMBERS = 0x5555555555555555L;

  private final int pairs;
  private final PairLaw law;
  private final EventProbabilities probabilities;

  PairedLifetimes(int pairs, PairLaw law) {
    this.pairs = pairs;
    this.law = law;
    probabilities = EventProbabilities.of(forEachPair(law.ends(0), law.ends(1)));
  }

  private double[] forEachPair(double first, double second) {
    double[] values = new double[2 * pairs];
    Arrays.setAll(values, i -> i % 2 == 0 ? first : second);
    return values;
  }

  @Override
  public int eventCount() {
    return 2 * pairs;
  }

  @Override
  public Simulation newSimulation() {
    return new PairSimulation(pairs, law);
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(probabilities);
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.of(new Threats());
  }

  @Override
  public Optional<ExponentialTilts> exponentialTilts() {
    return pairs <= PairTilts.MOST_PAIRS
        ? Optional.of(new PairTilts(pairs, law))
        : Optional.empty();
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(
        new RecursiveSolver() {
          @Override
          public double solve(Goal goal, double budget, Arithmetic arithmetic) {
            return totalLaw(goal, budget, arithmetic).share(goal);
          }

          @Override
          public double[] solveCells(Goal goal, double budget) {
            return totalLaw(goal, budget, Arithmetic.PLAIN).cells(goal);
          }
        });
  }

  @Override
  public Optional<Costs> costs() {
    double run = PairSimulation.cost(pairs, law);
    return Optional.of(new Costs(run, 15, 12 + pairs * (0.08 + 25 * law.both()), run));
  }

  @Override
  public String eventName(int event) {
    return (event % 2 == 0 ? "X" : "Y") + " of pair " + (event / 2 + 1);
  }

  private TotalLaw totalLaw(Goal goal, double budget, Arithmetic arithmetic) {
    Workload work = new Workload(goal, arithmetic);
    for (int event = 0; event < 2 * pairs; event += 2) {
      work.include(goal.weight(event), law.ends(0));
      work.countMix();
      work.countMix();
      work.include(goal.weight(event + 1), law.ends(1));
      work.countMix();
    }
    TotalLaw total = work.start(goal, budget);
    for (int event = 0; event < 2 * pairs; event += 2) {
      long weight = goal.weight(event);
      TotalLaw secondLasts = total.mix(law.neither(), total, law.firstOnly(), weight);
      TotalLaw secondEnds = total.mix(law.secondOnly(), total, law.both(), weight);
      total = secondLasts.mix(1, secondEnds, 1, goal.weight(event + 1));
    }
    return total;
  }

  /**
   * Two inputs a pair: whether X ends, and whether Y would end if X did not. When both are 1, Y may
   * yet be spared.
   */
  private final class Threats implements BinaryInputs {
    @Override
    public double[] probabilities() {
      return forEachPair(law.ends(0), law.endsBesideSurvivor(1));
    }

    @Override
    public InputSimulation newSimulation() {
      double relief = law.relief(1);
      return (inputs, random, events) -> {
        for (int first = 0; first < 2 * pairs; first += Long.SIZE) {
          long ended = Bits.wordFrom(inputs, first, 2 * pairs);
          for (long both = ended & (ended >>> 1) & FIRST_MEMBERS; both != 0; both &= both - 1) {
            if (random.nextDouble() >= relief) {
              ended ^= Long.lowestOneBit(both) << 1;
            }
          }
          events.addBits(first, ended);
        }
      };
    }

    @Override
    public int fewestEvents(int sum) {
      return (sum + 1) / 2;
    }

    @Override
    public int mostEvents(int sum) {
      return sum;
    }
  }
}
