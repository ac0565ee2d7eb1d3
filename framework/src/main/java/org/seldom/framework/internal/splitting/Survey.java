package org.seldom.framework.internal.splitting;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.internal.replay.Law;
import org.seldom.framework.internal.replay.Level;
import org.seldom.framework.internal.replay.Sample;
import org.seldom.framework.internal.replay.Space;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * A pilot that looks for a goal along several routes with unlike blind spots. A route that misses a
 * way to the goal errs low, so those well below the highest are set aside.
 */
public final class Survey<S> {
  private static final Logger LOG = LoggerFactory.getLogger(Survey.class);

  /** The nominal work that a survey may do where nothing else will reach the goal. */
  public static final double FULL_BUDGET = 3e9;

  /** Nominal work that is too little to save. */
  private static final double TRIFLE = 1e7;

  /** A job runs on all threads and a pilot on one, so dear populations are left to the job. */
  private static final double MOST_REPEATING = 2e8;

  /** About how many runs a chain makes on its way to a moderately rare goal. */
  private static final double USUAL_ASCENT = 200;

  private static final int FEWEST_CHAINS = 32;
  private static final int MOST_CHAINS = 300;
  private static final int SCOUTS = 100;
  private static final int ENOUGH_HITS = 10;

  private final Space<S> space;
  private final Allowance allowance;
  private final int chains;
  private Space.Gauge<S> gauge;
  private final List<Finding<S>> findings = new ArrayList<>();

  private Survey(Space<S> space, Allowance allowance) {
    this.space = space;
    this.allowance = allowance;
    gauge = space.gauges().get(0);
    double affordable =
        Math.min(MOST_CHAINS, Math.max(FEWEST_CHAINS, TRIFLE / USUAL_ASCENT / space.runCost()));
    chains = (int) Math.max(4, Math.min(affordable, Crowd.MOST_WORDS / space.words() / 8));
  }

  /** Surveys within a budget of nominal nanoseconds. It may find nothing. */
  public static <S> Survey<S> of(Space<S> space, Pilot pilot, double budget) {
    Survey<S> survey = new Survey<>(space, new Allowance(pilot, budget));
    survey.explore();
    survey.repeat();
    survey.findings.forEach(finding -> LOG.debug("splitting by {}", finding));
    return survey;
  }

  private void explore() {
    List<Space.Gauge<S>> gauges = space.gauges();
    attempt("single shocks", allowance.part(TRIFLE), part -> Scatter.search(space, part));
    attempt(
        "growth",
        allowance.part(allowance.left() / 6),
        part -> GrowthSearch.search(space, 3 * chains, part));
    ascend(gauges.get(0));
    // Margins that come in steps, as an urn's do, can be a blunter gauge than the count.
    boolean stepped =
        Arrays.stream(scout(space.truth(), allowance)).distinct().count() < SCOUTS / 2;
    if (stepped) {
      gauges.stream().skip(1).forEach(this::ascend);
    }
    findings().stream()
        .flatMap(
            finding ->
                finding.route() instanceof Ascent<S> ascent
                    ? Stream.of(ascent.gauge())
                    : Stream.empty())
        .findFirst()
        .ifPresent(best -> gauge = best);
    List<Space.Heating<S>> heatings = space.heatings();
    for (Space.Heating<S> heating : heatings) {
      boolean isFirst = heating.equals(heatings.get(0));
      attempt(
          heating.name(),
          share(),
          part ->
              cool(heating, heating.ladders().size() == 1 && (isFirst || !hasTwoRoutes()), part));
    }
    if (!stepped && !hasTwoRoutes()) {
      gauges.stream().skip(1).forEach(this::ascend);
    }
  }

  /** Once two routes agree, another may add only a little to the work. */
  private Allowance share() {
    return allowance.part(
        !hasTwoRoutes() ? 0.4 * allowance.left() : Math.max(3 * TRIFLE, allowance.spent() / 3));
  }

  /**
   * Whether two routes may yet agree. One small population can be too low by far more than its
   * error.
   */
  private boolean hasTwoRoutes() {
    double atLeast = atLeast();
    return findings.stream()
            .filter(finding -> finding.reaches(atLeast * Math.exp(-2 * finding.error())))
            .count()
        >= 2;
  }

  private void attempt(
      String name, Allowance part, Function<Allowance, Optional<Trail<S>>> search) {
    Optional<Trail<S>> trail = search.apply(part);
    trail.ifPresent(found -> findings.add(new Finding<>(found)));
    LOG.debug(
        "the route '{}' {} after {} ns",
        name,
        trail.map(found -> "gave " + found.estimate()).orElse("was given up"),
        (long) part.spent());
  }

  private void ascend(Space.Gauge<S> by) {
    attempt(
        by.name(),
        share(),
        part -> new AscentSearch<>(space, by, space.truth(), chains, part).search(by.name()));
  }

  private Optional<Trail<S>> cool(Space.Heating<S> heating, boolean insist, Allowance part) {
    List<Trail<S>> trails = new ArrayList<>();
    for (List<Supplier<Law<S>>> ladder : heating.ladders()) {
      Optional<Law<S>> hottest = hottest(ladder, insist, part);
      // Beside a route that works, a heat that only seemed to help must not use up the allowance.
      double work = findings.isEmpty() ? part.left() : Math.max(5 * TRIFLE, 2 * allowance.spent());
      Optional<Trail<S>> trail =
          hottest.flatMap(
              law ->
                  new AscentSearch<>(space, gauge, law, chains, part.part(work))
                      .search(heating.name()));
      if (trail.isEmpty() && insist && !findings.isEmpty()) {
        trail =
            new AscentSearch<>(space, gauge, ladder.get(0).get(), chains, part)
                .search(heating.name());
      }
      if (trail.isEmpty() && hottest.isPresent()) {
        // The other side alone would be known to be half blind.
        return trail;
      }
      trail.ifPresent(trails::add);
    }
    return trails.stream().reduce(Fork::of);
  }

  /**
   * The mildest heat under which the goal is common, or else that under which runs come nearest to
   * it.
   *
   * @param insist whether a heat under which no scout meets the goal will do
   */
  private Optional<Law<S>> hottest(List<Supplier<Law<S>>> ladder, boolean insist, Allowance part) {
    Law<S> best = null;
    double nearest = nearness(scout(space.truth(), part));
    for (Supplier<Law<S>> rung : ladder) {
      if ((best != null && nearest >= ENOUGH_HITS) || !part.allows(SCOUTS * space.runCost())) {
        break;
      }
      Law<S> law = rung.get();
      double nearness = nearness(scout(law, part));
      if (nearness > nearest) {
        best = law;
        nearest = nearness;
      }
    }
    return Optional.ofNullable(insist || nearest > 0 ? best : null);
  }

  /** The number of scouts that meet the goal; if that is about none, the level of the best few. */
  private static double nearness(double[] levels) {
    long hits = Arrays.stream(levels).filter(value -> value > 0).count();
    return hits > 0
        ? (double) hits
        : Arrays.stream(levels, SCOUTS - ENOUGH_HITS, SCOUTS).average().orElseThrow();
  }

  /** The levels of some runs under a law, ascending. */
  private double[] scout(Law<S> law, Allowance part) {
    Level<S> level = gauge.levels().get();
    S state = space.newState();
    double[] levels = new double[SCOUTS];
    for (int i = 0; i < SCOUTS; i++) {
      law.draw(part.random(), state);
      level.run(state, part.random());
      levels[i] = level.value();
    }
    part.spend(SCOUTS * space.runCost());
    Arrays.sort(levels);
    return levels;
  }

  /** A search is one population, and a slightly biased one. More show how a route really varies. */
  private void repeat() {
    double work = 0;
    for (Finding<S> finding : sound()) {
      // The best route gets what it needs, and the others no more than that.
      work =
          work > 0
              ? work
              : Math.max(
                  TRIFLE,
                  Math.min(
                      Math.min(allowance.left() / 3, MOST_REPEATING),
                      8 * finding.populationCost()));
      int count = (int) Math.min(32, work / finding.populationCost());
      finding.repeat(count, allowance);
      if (finding.values().isEmpty() && count > 0) {
        finding.repeat((int) Math.min(8, 2 * work / finding.populationCost()), allowance);
      }
    }
  }

  public Space<S> space() {
    return space;
  }

  /** All routes that reached the goal, the most efficient first. */
  public List<Finding<S>> findings() {
    return findings.stream().sorted(Comparator.comparingDouble(Finding::effort)).toList();
  }

  /**
   * Those that are not clearly below another, the best first. One that is somewhat low may owe that
   * to rare large populations, which its variance does not show yet.
   */
  public List<Finding<S>> sound() {
    double atLeast = atLeast();
    List<Finding<S>> sound = findings.stream().filter(finding -> finding.reaches(atLeast)).toList();
    double mean = sound.stream().mapToDouble(Finding::estimate).average().orElse(0);
    return sound.stream()
        .sorted(
            Comparator.comparingDouble(
                finding -> finding.effort() * Math.pow(Math.max(1, mean / finding.estimate()), 2)))
        .toList();
  }

  /**
   * The routes to check an estimate by: first the most efficient of those that could come to agree
   * with it or to exceed it, then those that saw less. Those are of use only for want of others.
   *
   * @param own the route that makes the estimate, if one does
   */
  public List<Finding<S>> witnessesOf(double estimate, @Nullable Finding<S> own) {
    List<Finding<S>> others = findings().stream().filter(other -> other != own).toList();
    List<Finding<S>> able = others.stream().filter(other -> other.reaches(estimate)).toList();
    return able.isEmpty()
        ? others.stream()
            .sorted(Comparator.comparingDouble(other -> -other.estimate()))
            .limit(2)
            .toList()
        : able;
  }

  /** A probability that the goal very likely has; 0 if it was not reached. */
  public double atLeast() {
    return findings.stream()
        .mapToDouble(finding -> finding.estimate() * Math.exp(-2.5 * finding.error()))
        .max()
        .orElse(0);
  }

  /** That of the sound route with the least error; 0 if the goal was not reached. */
  public double estimate() {
    return sound().stream()
        .min(Comparator.comparingDouble(Finding::error))
        .map(Finding::estimate)
        .orElse(0.0);
  }

  /**
   * States given the goal from the searches. A route counts by the share of the goal that it saw.
   */
  public Sample<S> firstStates() {
    return states(Finding::firstStates);
  }

  /** The same from later populations, which are independent of the searches. */
  public Sample<S> laterStates() {
    return states(Finding::laterStates);
  }

  private Sample<S> states(Function<Finding<S>, Sample<S>> source) {
    double estimate = estimate();
    return Sample.pool(
        findings.stream()
            .filter(finding -> finding.estimate() > estimate / 1000)
            .map(finding -> source.apply(finding).times(Math.min(1, finding.estimate() / estimate)))
            .toList());
  }

  /** Runs more populations of the best route, for up to so many states or so much nominal work. */
  public Sample<S> furtherStates(int count, double work) {
    Finding<S> best = sound().get(0);
    Route.Population<S> population = best.route().populations(best.size());
    Allowance part = allowance.part(work);
    List<Sample<S>> samples = new ArrayList<>();
    for (int drawn = 0; drawn < count && part.allows(best.populationCost()); drawn += best.size()) {
      double value = population.run(part.random());
      part.spend(best.populationCost());
      if (value > 0) {
        samples.add(
            Sample.of(
                population.survivors().sample(Math.min(count, best.size()), part.random()), value));
      }
    }
    return Sample.pool(samples).normalised();
  }
}
