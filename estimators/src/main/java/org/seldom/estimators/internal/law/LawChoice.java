package org.seldom.estimators.internal.law;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.internal.law.FarEndCheck;
import org.seldom.framework.internal.law.LawPlan;
import org.seldom.framework.internal.law.LawQuestion;
import org.seldom.framework.internal.law.LawSampler;
import org.seldom.framework.internal.law.Sketch;
import org.seldom.framework.internal.law.Variable;
import org.seldom.framework.internal.replay.Proposal;
import org.seldom.framework.internal.replay.Space;
import org.seldom.framework.internal.splitting.Survey;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.internal.Lazy;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Chooses how to sample a whole law. Samplers with a proved bound come first. If none of them is
 * quick, populations climb to the tails, and a survey by other routes checks each far end.
 */
public final class LawChoice {
  private static final Logger LOG = LoggerFactory.getLogger(LawChoice.class);

  /** Efforts that reach 1% sooner than the next method's pilot would end. */
  private static final double QUICK = 3e4;

  private static final double QUICK_TILTS = 5e5;

  /** A cross-checked sampler wins only if it needs this many times less work than a bounded one. */
  private static final double WORTH_A_PROOF = 2;

  /** A fitted mixture seldom needs this many times less work than splitting. */
  private static final double MOST_GAIN_BY_FIT = 20;

  /** A far end this common needs no splitting, and no check. */
  private static final double COMMON = 1e-2;

  private static final double SKETCH_WORK = 6e7;

  private static final double STEP_WORK = 4e8;
  private static final int MOST_STEPS = 12;

  private record Option(String name, LawSampler sampler, Sketch sketch) {}

  private final LawQuestion question;
  private final Variable x;
  private final Pilot pilot;
  private final Option plain;
  private final List<Option> bounded = new ArrayList<>();

  /** Starts with a pilot of plain runs, on which every method falls back. */
  public LawChoice(LawQuestion question, Pilot pilot) {
    this.question = question;
    this.pilot = pilot;
    x = question.variable();
    LawSampler sampler = LawSampler.plain(x);
    plain = new Option("raw", sampler, Sketch.of(sampler, pilot));
  }

  /** The best of all methods. */
  public LawPlan any(Function<Model, ExponentialTilts> tilts) {
    bounded.add(plain);
    if (x.problem().runsAreDependent()) {
      return plan(plain, plain.sketch, true);
    }
    if (quick(QUICK).isEmpty()) {
      enter("cbse", () -> LawSampler.probed(x, 1));
    }
    if (quick(QUICK).isEmpty()) {
      enterTilts(tilts);
    }
    return quick(QUICK_TILTS)
        .map(best -> plan(best, best.sketch, true))
        .orElseGet(
            () -> {
              try {
                return climbed(Altitude.spaceOf(x), true, true);
              } catch (NotApplicableException e) {
                LOG.debug("passed over splitting: {}", e.getMessage());
                Option best = bounded.get(bounded.size() - 1);
                return plan(best, best.sketch, true);
              }
            });
  }

  /** By exponential tilts where they are quick, and otherwise by a fitted mixture. */
  public LawPlan byImportance(Function<Model, ExponentialTilts> tilts) {
    enterTilts(tilts);
    return quick(QUICK_TILTS)
        .map(best -> plan(best, best.sketch, false))
        .orElseGet(() -> climbed(Altitude.spaceOf(x), false, true));
  }

  /** By populations. */
  public LawPlan bySplitting() {
    return climbed(Altitude.spaceOf(x), true, false);
  }

  private void enterTilts(Function<Model, ExponentialTilts> tilts) {
    x.model()
        .ifPresent(
            model -> enter("importance", () -> new TiltedLaw(question, tilts.apply(model), pilot)));
  }

  private void enter(String name, Supplier<LawSampler> method) {
    try {
      LawSampler sampler = method.get();
      bounded.add(new Option(name, sampler, Sketch.of(sampler, pilot)));
    } catch (NotApplicableException e) {
      LOG.debug("passed over {}: {}", name, e.getMessage());
    }
  }

  /**
   * The best bounded sampler, if its own pilot saw both far ends and its effort is below a limit.
   */
  private Optional<Option> quick(double limit) {
    return bounded.stream()
        .filter(
            one ->
                !question.isUnbounded()
                    && question.isReached(one.sketch, true)
                    && question.isReached(one.sketch, false))
        .filter(one -> x.least() == x.most() || question.effort(one.sampler, one.sketch) <= limit)
        .min(Comparator.comparingDouble(one -> question.effort(one.sampler, one.sketch)));
  }

  private <S> LawPlan climbed(Space<S> space, boolean maySplit, boolean mayFit) {
    SplitLaw<S> split = new SplitLaw<>(question, space, plain.sketch, pilot);
    Sketch climbed =
        Sketch.of(split, pilot, 2, (int) Math.max(4, Math.min(200, SKETCH_WORK / split.runCost())));
    Sketch sketch =
        bounded.stream()
            .map(Option::sketch)
            .reduce(
                climbed,
                (best, other) ->
                    !question.isReached(best, true) && other.most() > best.most() ? other : best);
    Lazy<FittedLaw<S>> fitted = new Lazy<>(() -> new FittedLaw<>(split, pilot));
    if (mayFit && x.isCount()) {
      sketch = extended(extended(sketch, true, fitted), false, fitted);
    }
    boolean named = maySplit && mayFit;
    double bySplit = maySplit && sketch.equals(climbed) ? split.effort() : Double.POSITIVE_INFINITY;
    Option best = leastEffort(sketch);
    double proved =
        question.isUnbounded() || bounded.isEmpty()
            ? Double.POSITIVE_INFINITY
            : question.effort(best.sampler, sketch);
    LOG.debug(
        "efforts for the law of {}: {} ns by {}, and {} ns by splitting",
        x.name(),
        proved,
        best.name,
        bySplit);
    List<End<S>> ends =
        proved <= Math.max(QUICK_TILTS, Math.min(split.effort(), bySplit) / MOST_GAIN_BY_FIT)
            ? List.of()
            : ends(sketch, split.seam());
    if (ends.isEmpty()) {
      return plan(best, sketch, named);
    }
    boolean missed = ends.stream().anyMatch(End::wasMissed);
    double byFit = Double.POSITIVE_INFINITY;
    if (mayFit && (missed || bySplit > QUICK)) {
      ends.forEach(end -> fitted.get().add(end.survey(), pilot));
      byFit = Math.min(Double.MAX_VALUE, fitted.get().effort());
      bySplit = missed ? Double.POSITIVE_INFINITY : bySplit;
      LOG.debug("and {} ns by a fitted mixture", byFit);
    }
    // A far end that no survey reached cannot be checked.
    boolean checkable = ends.stream().anyMatch(end -> !end.survey().sound().isEmpty());
    if (Double.isFinite(proved)
        && (!checkable || proved / WORTH_A_PROOF <= Math.min(byFit, bySplit))) {
      return plan(best, sketch, named);
    }
    // A mixture that sees what the populations missed has a truer picture than theirs.
    return byFit < bySplit
        ? checked(
            new Option(
                "importance", fitted.get(), missed ? Sketch.of(fitted.get(), pilot) : sketch),
            fitted.get().proposal(),
            ends,
            named)
        : checked(new Option("splitting", split, sketch), null, ends, named);
  }

  private Option leastEffort(Sketch sketch) {
    return bounded.stream()
        .min(Comparator.comparingDouble(one -> question.effort(one.sampler, sketch)))
        .orElse(plain);
  }

  /**
   * Where a step is too rare for the populations, as from one failed cut set to two, surveys take
   * it by their other routes, and the fitted mixture looks on from there.
   */
  private <S> Sketch extended(Sketch sketch, boolean above, Lazy<FittedLaw<S>> fitted) {
    for (int step = 0;
        step < MOST_STEPS && !question.isReached(sketch, above) && pilot.mayGoOn();
        step++) {
      End<S> next =
          End.survey(
              x, above ? x.after(sketch.most()) : sketch.least(), above, 0, pilot, STEP_WORK);
      if (next.survey().sound().isEmpty()) {
        break;
      }
      fitted.get().add(next.survey(), pilot);
      Sketch further = Sketch.of(fitted.get(), pilot);
      if (above ? further.most() <= sketch.most() : further.least() >= sketch.least()) {
        break;
      }
      sketch = further;
    }
    return sketch;
  }

  private <S> List<End<S>> ends(Sketch sketch, double seam) {
    List<End<S>> ends = new ArrayList<>();
    for (boolean above : List.of(true, false)) {
      double edge = question.farEnd(sketch, above);
      double side = above ? sketch.tail(edge) : sketch.head(edge);
      if (side > 0 && side < (question.isUnbounded() ? 0.5 : COMMON) && above == edge > seam) {
        ends.add(End.survey(x, edge, above, side, pilot, Survey.FULL_BUDGET / 2));
      }
    }
    return ends;
  }

  private LawPlan plan(Option option, Sketch sketch, boolean named) {
    // A pilot that was cut short shows nothing about what lies further out.
    return LawPlan.of(
        question,
        option.sampler,
        pilot.mayGoOn() ? sketch : option.sketch,
        List.of(),
        named ? Map.of("chosen", option.name) : Map.of());
  }

  private <S> LawPlan checked(
      Option option, @Nullable Proposal<S> proposal, List<End<S>> ends, boolean named) {
    List<FarEndCheck> checks =
        ends.stream().map(end -> end.check(option.sampler, proposal, ends.size())).toList();
    Map<String, Object> choices =
        new LinkedHashMap<>(named ? Map.of("chosen", option.name) : Map.of());
    choices.putAll(checks.get(0).plan().choices());
    return LawPlan.of(question, option.sampler, option.sketch, checks, choices);
  }
}
