package org.seldom.estimators.internal.chain;

import static org.seldom.estimators.internal.chain.Absorption.AT_HUB;
import static org.seldom.estimators.internal.chain.Absorption.MET;
import static org.seldom.estimators.internal.chain.Absorption.MISSED;
import static org.seldom.estimators.internal.chain.Absorption.TIME;
import static org.seldom.estimators.internal.chain.Absorption.TIME_IN_GOAL;
import static org.seldom.estimators.internal.chain.Absorption.TOTALS;
import static org.seldom.estimators.internal.chain.Absorption.UNKNOWN;

import java.util.Arrays;
import java.util.Locale;
import java.util.Optional;
import java.util.OptionalDouble;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;
import org.seldom.framework.process.StochasticProcess;
import org.seldom.samplers.Budget;

/**
 * Solves a process that lists its transitions. It explores more and more of the states, and ends
 * once they are all known, or what leaves the known ones cannot change the answer.
 */
public final class ChainSolver {
  private static final int FIRST_STATES = 1024;
  private static final int MOST_STATES = 6_000_000;

  /** The answer is exact once its two bounds are this close, as a share of it. */
  private static final double AGREEMENT = 1e-7;

  /**
   * Nothing bounds the time that a run spends beyond the frontier. So a time needs this many
   * states, and what leaves them is taken to stay this many times as long as a cycle.
   */
  private static final int LEAST_FOR_TIME = 16_000;

  private static final double STAY_BEYOND = 1e6;

  /** Below this, terms have been lost to underflow. */
  private static final double LEAST = 1e-280;

  private record Bounds(double answer, double slack) {}

  private final Course course;
  private final Budget budget;
  private final RateGraph graph;

  private ChainSolver(Course course, Particle start, Budget budget) {
    this.course = course;
    this.budget = budget;
    graph = new RateGraph(course, start);
  }

  /** The probabilities of a process's goals. */
  public static Solver of(StochasticProcess process) {
    return new Solver() {
      @Override
      public double solve(Goal goal, double work) {
        return solve(goal, Budget.of(work));
      }

      @Override
      public double solve(Goal goal, Budget budget) {
        return answer(new Course(process, goal, Course.Kind.PROBABILITY, Optional.empty()), budget);
      }
    };
  }

  /**
   * The exact answer to the question of a course.
   *
   * @throws NotApplicableException if it is beyond the budget, or is not finite
   */
  public static double answer(Course course, Budget budget) {
    return answer(course, budget, budget);
  }

  /**
   * The same with a smaller part of the budget for all that comes before the whole chain is known.
   */
  public static double answer(Course course, Budget exploring, Budget budget) {
    OptionalDouble own =
        course.kind() == Course.Kind.LONG_RUN_SHARE
            ? course.process().longRunShare(course.goal(), budget)
            : OptionalDouble.empty();
    if (own.isPresent()) {
      return own.getAsDouble();
    }
    if (!course.isMarkov()) {
      throw new NotApplicableException(
          "needs a process that lists its transitions: one with rates only, and no clocks, random jumps or use of the time; use auto");
    }
    Particle start = new Particle(course.process().start());
    start.time = Double.NaN;
    Course.Status status = course.look(start, course.newMargins(), false);
    if (status == Course.Status.GOING) {
      return new ChainSolver(course, start, budget).solve(exploring);
    }
    if (course.kind() == Course.Kind.MEAN_TIME && status == Course.Status.MISSED) {
      throw infinite();
    }
    return course.kind() == Course.Kind.PROBABILITY && status == Course.Status.MET ? 1 : 0;
  }

  private double solve(Budget exploring) {
    for (int most = FIRST_STATES; ; most = Math.min(MOST_STATES, 4 * most)) {
      if (!graph.explore(most, exploring)) {
        throw tooLarge("exploring them takes too long or too much memory");
      }
      if (graph.isWhole() && !graph.reachesGoal()) {
        if (course.kind() == Course.Kind.MEAN_TIME) {
          throw infinite();
        }
        return 0;
      }
      if (graph.isWhole()
          || (graph.reachesGoal()
              && (course.kind() == Course.Kind.PROBABILITY || most >= LEAST_FOR_TIME))) {
        // A part of the chain that is slow to solve must leave work for the whole.
        Optional<Bounds> found =
            bounds(
                graph.isWhole() || most == MOST_STATES
                    ? budget
                    : exploring.part(exploring.left() / 3));
        if (found.filter(bounds -> bounds.slack <= AGREEMENT * bounds.answer).isPresent()) {
          return checked(found.get().answer);
        }
        if (graph.isWhole()) {
          throw tooLarge("solving them takes too long");
        }
      }
      if (most == MOST_STATES) {
        throw new NotApplicableException(
            String.format(
                Locale.ROOT,
                "the chain has over %,d states that matter, or drifts away; use auto",
                MOST_STATES));
      }
    }
  }

  /** An answer of 0 may have underflowed, so it stands only if the graph shows it. */
  private double checked(double answer) {
    boolean isZero =
        answer == 0
            && (course.kind() == Course.Kind.MEAN_TIME
                || (Double.isFinite(course.horizon())
                    ? !graph.meetsWithin(
                        course.process().isDiscrete() || course.horizon() == 0
                            ? course.horizon()
                            : Double.POSITIVE_INFINITY)
                    : graph.isWhole()
                        && !graph.hasMet
                        && graph.closedClasses().stream()
                            .flatMapToInt(Arrays::stream)
                            .noneMatch(graph.inGoal::get)));
    return isZero ? 0 : positive(answer);
  }

  private NotApplicableException tooLarge(String why) {
    return new NotApplicableException(
        String.format(
            Locale.ROOT,
            "the chain has %s%,d states, and %s; raise the option effort, or use auto",
            graph.isWhole() ? "" : "over ",
            graph.explored,
            why));
  }

  private static NotApplicableException infinite() {
    return new NotApplicableException(
        "the mean time is infinite, as a run can come to where it never meets the target; ask for a probability");
  }

  private Optional<Bounds> bounds(Budget allowed) {
    if (Double.isFinite(course.horizon())) {
      return new Uniformisation(graph, course.horizon(), course.process().isDiscrete())
          .solve(allowed)
          .map(law -> new Bounds(law[0], law[1]));
    }
    if (course.kind() == Course.Kind.PROBABILITY && !graph.isWhole() && graph.leaksAtOnce()) {
      return Optional.empty();
    }
    double[] worth = new double[graph.explored];
    Arrays.fill(worth, Double.NaN);
    for (int[] closed : graph.closedClasses()) {
      if (course.kind() == Course.Kind.MEAN_TIME) {
        throw infinite();
      }
      Optional<Double> share =
          Arrays.stream(closed).mapToObj(graph.inGoal::get).distinct().count() == 1
              ? Optional.of(graph.inGoal.get(closed[0]) ? 1.0 : 0.0)
              : cycle(worth, graph.busiestFrom(closed[0]), allowed)
                  .map(ChainSolver::share)
                  .map(ChainSolver::positive);
      if (share.isEmpty()) {
        return Optional.empty();
      }
      Arrays.stream(closed).forEach(state -> worth[state] = share.get());
    }
    return Double.isNaN(worth[0])
        ? fromStart(worth, allowed)
        : Optional.of(new Bounds(worth[0], 0));
  }

  /**
   * Passes from the start to the busiest state, and from there in cycles, so that no method has to
   * follow them all.
   */
  private Optional<Bounds> fromStart(double[] worth, Budget allowed) {
    int busiest = graph.busiestFrom(0);
    int hub = Double.isNaN(worth[busiest]) ? busiest : 0;
    return cycle(worth, hub, allowed)
        .flatMap(
            cycle -> {
              double ending = cycle[MET] + cycle[MISSED] + cycle[UNKNOWN];
              boolean recurs =
                  course.kind() == Course.Kind.LONG_RUN_SHARE && cycle[MET] + cycle[MISSED] == 0;
              double atHub = recurs ? share(cycle) : cycle[MET] / positive(ending);
              double[] already = new double[TOTALS];
              already[AT_HUB] = 1;
              return (hub == 0
                      ? Optional.of(already)
                      : new Absorption(graph, worth, 0, hub)
                          .totals(totals -> totals[MET] + totals[AT_HUB] * atHub, allowed))
                  .map(
                      first -> {
                        double unknown =
                            first[UNKNOWN]
                                + first[AT_HUB]
                                    * (recurs
                                        ? STAY_BEYOND * cycle[UNKNOWN]
                                        : cycle[UNKNOWN] / ending);
                        if (course.kind() != Course.Kind.MEAN_TIME) {
                          return new Bounds(first[MET] + first[AT_HUB] * atHub, unknown);
                        }
                        if (first[MISSED] + cycle[MISSED] > 0) {
                          throw infinite();
                        }
                        double time = first[TIME] + first[AT_HUB] * cycle[TIME] / ending;
                        return new Bounds(time, STAY_BEYOND * unknown * time);
                      });
            });
  }

  private Optional<double[]> cycle(double[] worth, int hub, Budget allowed) {
    boolean isShare = course.kind() == Course.Kind.LONG_RUN_SHARE;
    return new Absorption(graph, worth, hub, hub)
        .totals(totals -> totals[MET] > 0 || !isShare ? totals[MET] : share(totals), allowed);
  }

  private static double share(double[] cycle) {
    return cycle[TIME_IN_GOAL] / cycle[TIME];
  }

  /** For a probability that is known to be above 0. */
  private static double positive(double probability) {
    if (!(probability >= LEAST)) {
      throw new NotApplicableException(
          "a probability within the answer is below 1e-280, where the chain's sums lose their digits");
    }
    return probability;
  }
}
