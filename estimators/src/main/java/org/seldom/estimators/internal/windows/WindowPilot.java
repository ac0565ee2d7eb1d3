package org.seldom.estimators.internal.windows;

import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.process.MarkovState;
import org.seldom.samplers.Budget;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Learns the importance of a course's states, round by round, and then tries the schemes that use
 * it.
 *
 * @param samples the best scheme first, and then those that can check it; none if the goal was not
 *     reached
 */
record WindowPilot(List<Sample> samples) {
  /** Which schemes may make the estimate. The others still check it. */
  enum Method {
    SPLITTING,
    IMPORTANCE,
    EITHER
  }

  private static final Logger LOG = LoggerFactory.getLogger(WindowPilot.class);

  /** The nominal nanoseconds of a first round, of all rounds, and of a scheme's trial. */
  private static final double ROUND_WORK = 4e6;

  private static final double ALL_ROUNDS = 1.5e9;
  private static final double TRIAL_WORK = 3e7;

  /** A first round has at least the work of this many plain runs. */
  private static final int LEAST_RUNS = 100;

  /**
   * A round that takes the ladders less deep than this has stalled, and the next gets more work.
   */
  private static final double HEADWAY = 1;

  /** After so many stalls a way is tried by the other kind of scheme, or left if it has arrived. */
  private static final int STALLS = 2;

  /**
   * To this depth steered rounds begin at the start, since a few stored states would lose the leaps
   * that it has.
   */
  private static final double STEERED_FROM_START = 5;

  /** A way that is this much deeper than the goal is by another is left. */
  private static final double BEYOND = 2;

  /** Beyond this, weights would underflow. */
  private static final double DEEPEST = 640;

  /** An effort that reaches 10% in about the time that it takes to learn a score. */
  private static final double WORTH_LEARNING = 3e6;

  private static final double GOOD_VARIANCE = 25;

  private static final int MOST_LEARNED = 2;

  /** Steering is tried from the start if plain runs look at no more transitions than this. */
  private static final double CHEAP_STEERING = 3000;

  /**
   * A scheme with one more way.
   *
   * @param lostAt the depth at which that way's ladder ended; infinite if it led to the goal
   */
  private record Climbed(Scheme scheme, double lostAt) {}

  static WindowPilot of(Scheme first, Method method, Pilot pilot) {
    Budget budget = pilot.budget(ALL_ROUNDS);
    int transitions =
        first.course().process().start() instanceof MarkovState state ? state.transitionCount() : 0;
    Scheme scheme = first.steered(transitions > 0 && first.steps() * transitions < CHEAP_STEERING);
    List<Score> ways = Score.ways(first.course(), first.starts().get(), pilot.random());
    double shallowest = Double.POSITIVE_INFINITY;
    for (int way = 0; way < ways.size(); way++) {
      Climbed climbed =
          climb(
              scheme,
              ways.get(way),
              budget.part(budget.left() / Math.min(2, ways.size() - way)),
              pilot);
      scheme = climbed.scheme();
      shallowest = Math.min(shallowest, climbed.lostAt());
    }
    if (!scheme.guide().reachesGoal()) {
      return new WindowPilot(List.of());
    }
    boolean maySteer = transitions > 0 && (method == Method.IMPORTANCE || scheme.isSteered());
    List<Sample> rivals = rivals(scheme, maySteer, pilot);
    Sample checked = best(rivals, Method.EITHER);
    double depth = -Math.log(checked.mean());
    // The errors of a ladder's rounds add up, and whole runs show by how much.
    if (first.course().kind() != Course.Kind.LONG_RUN_SHARE
        && depth > 1
        && depth < scheme.guide().deepest() - 1) {
      rivals =
          Stream.concat(
                  rivals(scheme.by(scheme.guide().scaledTo(depth)), maySteer, pilot).stream(),
                  rivals.stream())
              .toList();
    }
    for (int learned = 0;
        learned < MOST_LEARNED && isWorthLearning(best(rivals, method)) && budget.allows(0);
        learned++) {
      Scheme best = best(rivals, Method.EITHER).scheme();
      Optional<Score> score =
          LearnedScore.fit(
              best,
              budget.part(Math.min(budget.left() / 6, 30 * best(rivals, Method.EITHER).effort())),
              pilot.random());
      if (score.isEmpty()) {
        break;
      }
      List<Sample> more = rivals(climb(best, score.get(), budget, pilot).scheme(), maySteer, pilot);
      rivals = Stream.concat(more.stream(), rivals.stream()).toList();
      if (!more.contains(best(rivals, method))) {
        break;
      }
    }
    // A way that was lost while it was still likelier than the goal may bring most of the answer,
    // and every scheme would miss it alike.
    return shallowest < scheme.guide().deepest() - HEADWAY
        ? new WindowPilot(List.of(best(rivals, method)))
        : withChecks(rivals, method, pilot);
  }

  /**
   * A good score leaves a variance of a few units for each unit of depth, and then the effort is
   * that of the transitions. Where several events must occur, what matters changes on the way, and
   * no one slope fits.
   */
  private static boolean isWorthLearning(Sample best) {
    Scheme scheme = best.scheme();
    double rise = scheme.followed().deepest() - scheme.guide().deepest();
    return best.effort() > WORTH_LEARNING
        && scheme.course().goal().asksOnlyWhetherAny()
        && best.relativeVariance() * Math.exp(rise) > GOOD_VARIANCE * scheme.guide().deepest();
  }

  /**
   * Adds a way to a scheme's guide. Its ladder is extended until it is as deep as the goal, or gets
   * no further.
   */
  private static Climbed climb(Scheme scheme, Score way, Budget budget, Pilot pilot) {
    Ladder ladder = Ladder.NONE;
    List<Particle> starts = List.of();
    boolean steers = scheme.isSteered();
    boolean hasSteered = steers;
    double goal = 0;
    double work =
        Math.max(
            ROUND_WORK, LEAST_RUNS * scheme.steps() * (scheme.course().process().stepCost() + 50));
    for (int stalls = 0;
        budget.allows(work)
            && ladder.depth() < Math.min(DEEPEST, scheme.guide().deepest() + BEYOND); ) {
      budget.spend(work);
      Round round =
          new Round(
                  scheme
                      .by(Guide.NONE.with(way, ladder, Ladder.NONE, Double.POSITIVE_INFINITY))
                      .steered(steers))
              .run(starts, work, pilot);
      Ladder longer = round.ladder();
      goal = Math.max(goal, round.goal());
      LOG.debug(
          "a round of {} ns took a ladder to {} at a depth of {}, and the goal has {}",
          work,
          longer.top(),
          longer.depth(),
          goal);
      List<Particle> higher =
          longer.top() > ladder.top() ? round.startsAt(longer.top(), pilot.random()) : List.of();
      boolean isDeeper = !higher.isEmpty() && longer.depth() > ladder.depth() + HEADWAY;
      int mostStalls =
          goal > 0 ? STALLS : scheme.guide().reachesGoal() ? 3 * STALLS : Integer.MAX_VALUE;
      if (longer.depth() > -Math.log(goal) - HEADWAY || (!isDeeper && ++stalls > mostStalls)) {
        ladder = longer;
        break;
      }
      // The start is no level, so the first rounds begin there until they have got somewhere.
      if (steers && starts.isEmpty() && longer.depth() < STEERED_FROM_START) {
        ladder = isDeeper ? longer : ladder;
      } else if (!higher.isEmpty() && (longer.depth() > HEADWAY || !starts.isEmpty())) {
        ladder = longer;
        work = starts.isEmpty() ? ROUND_WORK : work;
        starts = higher;
      }
      work *= isDeeper ? 1 : 2;
      // A step too steep for copies may be easy for changed rates, and a long run whose changed
      // rates spoil its weights may be easy for copies.
      if (!isDeeper && goal == 0 && stalls % STALLS == 0 && scheme.course().isMarkov()) {
        steers = !steers;
        hasSteered |= steers;
      }
    }
    Guide guide =
        scheme
            .guide()
            .with(way, ladder, Ladder.ofOccupancy(scheme, way, pilot.random()), -Math.log(goal));
    return new Climbed(
        scheme.by(guide).steered(hasSteered), goal > 0 ? Double.POSITIVE_INFINITY : ladder.depth());
  }

  private static List<Sample> rivals(Scheme scheme, boolean maySteer, Pilot pilot) {
    return (maySteer ? Stream.of(true, false) : Stream.of(false))
        .map(steers -> trial(scheme.steered(steers), pilot))
        .toList();
  }

  private static Sample trial(Scheme scheme, Pilot pilot) {
    Sample sample =
        Sample.of(scheme, TRIAL_WORK * Math.max(1, scheme.guide().deepest() / 25), pilot);
    LOG.debug(
        "{} with {} ways gave {} in {} runs, at an effort of {}",
        scheme.name(),
        scheme.guide().ways().size(),
        sample.mean(),
        sample.values().length,
        sample.effort());
    return sample;
  }

  /** A scheme that has missed some way to the goal looks efficient, and too low. */
  private static Sample best(List<Sample> all, Method method) {
    double atLeast = all.stream().mapToDouble(Sample::atLeast).max().orElse(0);
    return all.stream()
        .filter(
            one ->
                method == Method.EITHER
                    || one.scheme().isSteered() == (method == Method.IMPORTANCE))
        .min(
            Comparator.comparing((Sample one) -> one.atMost() < atLeast)
                .thenComparingDouble(Sample::effort))
        .orElseThrow();
  }

  private static WindowPilot withChecks(List<Sample> rivals, Method method, Pilot pilot) {
    Scheme quickest = best(rivals, Method.EITHER).scheme();
    Sample exploring = trial(quickest.exploring(), pilot);
    List<Sample> all =
        Stream.concat(rivals.stream(), Stream.of(exploring, trial(quickest.tempered(), pilot)))
            .toList();
    double atLeast = all.stream().mapToDouble(Sample::atLeast).max().orElse(0);
    Sample best = best(best(rivals, method).atMost() < atLeast ? all : rivals, method);
    // The exploring scheme is the one with other blind spots, so it checks however slow it is.
    List<Sample> checks =
        all.stream()
            .filter(one -> !one.equals(best) && !one.equals(exploring) && one.mean() > 0)
            .sorted(Comparator.comparingDouble(Sample::effort))
            .limit(2)
            .toList();
    return new WindowPilot(
        Stream.of(
                List.of(best),
                checks,
                exploring.equals(best) || exploring.mean() == 0
                    ? List.<Sample>of()
                    : List.of(exploring))
            .flatMap(List::stream)
            .toList());
  }
}
