package org.seldom.problems.formula.internal.bounds;

import java.util.ArrayList;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Plans;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.Budget;

/**
 * Branch and bound, and then sampling. Boxes are cut until those that can hold the answer are few
 * and light, and runs are drawn within them. No way to the target can lie elsewhere, however it
 * hides, so the interval has a proved bound.
 */
record BoxEstimator(FormulaBounds bounds) implements Estimator {
  /** The work of cutting a smooth formula, the least for one with breaks, and the most. */
  private static final double SMOOTH_WORK = 1e7;

  private static final double BROKEN_WORK = 1.6e8;
  private static final double MOST_WORK = 1.5e9;

  /** Cutting goes on while twice the work leaves at most this share of the open mass. */
  private static final double PROGRESS = 0.7;

  /** A smooth formula with more axes is left to the methods that follow its margin. */
  private static final int MOST_SMOOTH_AXES = 6;

  /** A law's shares are worked out again whenever its boxes have grown by this share. */
  private static final double GROWTH = 0.15;

  private static final int MOST_LAW_BOXES = 20_000;

  /**
   * Boxes reach as far as the laws do, so one that is lighter than this is lost in what they omit.
   */
  private static final double LEAST_MASS = 1e-300;

  @Override
  public Plan bind(Model model, Pilot pilot) {
    return answer(Question.of(model), pilot);
  }

  @Override
  public Plan answer(Question question, Pilot pilot) {
    Examined formula = bounds.examine(question.variable());
    Enclosure enclosure = formula.enclosure().orElse(null);
    Axes axes = enclosure == null ? null : Axes.of(enclosure).orElse(null);
    if (enclosure == null
        || axes == null
        || question.conditions().size() > 1
        || (!formula.hasBreaks() && axes.count() > MOST_SMOOTH_AXES)) {
      throw new NotApplicableException("this formula has too many variables for boxes; use auto");
    }
    // A formula that is NaN in common runs is refused, though those may lie in no box that is kept.
    ToDoubleFunction<RandomGenerator> plain = question.variable().newDraws();
    for (Runs runs = pilot.runs(200); runs.next(); ) {
      double unused = plain.applyAsDouble(runs.random());
    }
    Search search =
        new Search(
            question,
            axes,
            new Cuts(enclosure, axes),
            pilot,
            formula.hasBreaks() ? BROKEN_WORK : SMOOTH_WORK);
    return question.conditions().isEmpty()
        ? search.forLaw()
        : search.forGoal(question.conditions().get(0).goal());
  }

  private final class Search {
    private final Question question;
    private final Axes axes;
    private final Cuts cuts;
    private final Pilot pilot;
    private final double leastWork;
    private final Budget budget;
    private List<BoundedBox> boxes;

    Search(Question question, Axes axes, Cuts cuts, Pilot pilot, double leastWork) {
      this.question = question;
      this.axes = axes;
      this.cuts = cuts;
      this.pilot = pilot;
      this.leastWork = leastWork;
      budget = pilot.budget(MOST_WORK);
      boxes = List.of(cuts.whole());
    }

    /** Makes so many cuts, each in the box that is most urgent. False if none was left to make. */
    private boolean cut(ToDoubleFunction<BoundedBox> urgency, double count) {
      record Entry(BoundedBox box, double urgency) {}
      PriorityQueue<Entry> queue =
          new PriorityQueue<>((a, b) -> Double.compare(b.urgency, a.urgency));
      List<BoundedBox> kept = new ArrayList<>();
      Consumer<BoundedBox> file =
          box -> {
            double own = box.value().isPoint() ? 0 : urgency.applyAsDouble(box);
            if (own > 0) {
              queue.add(new Entry(box, own));
            } else {
              kept.add(box);
            }
          };
      boxes.forEach(file);
      double cost = cuts.cost();
      int made = 0;
      while (made < count && !queue.isEmpty() && (made % 64 > 0 || budget.allows(cost))) {
        BoundedBox box = queue.remove().box;
        List<BoundedBox> parts = cuts.split(box);
        budget.spend(cost);
        made += parts.isEmpty() ? 0 : 1;
        kept.addAll(parts.isEmpty() ? List.of(box) : List.of());
        parts.stream().filter(part -> part.mass() > LEAST_MASS).forEach(file);
      }
      queue.forEach(entry -> kept.add(entry.box));
      boxes = kept;
      return made >= count;
    }

    Plan forGoal(Goal goal) {
      Predicate<BoundedBox> isInside =
          box ->
              goal.ranges().stream()
                  .anyMatch(
                      range ->
                          (double) range.first() <= box.value().low()
                              && box.value().high() <= (double) range.last());
      Predicate<BoundedBox> isOpen =
          isInside
              .negate()
              .and(
                  box ->
                      goal.ranges().stream()
                          .anyMatch(
                              range ->
                                  (double) range.first() <= box.value().high()
                                      && box.value().low() <= (double) range.last()));
      double inside = 0;
      double open = 1;
      for (boolean goesOn = true; goesOn; ) {
        double before = open;
        goesOn =
            cut(
                box -> isOpen.test(box) ? box.mass() : 0,
                Math.max(budget.spent(), SMOOTH_WORK / 8) / cuts.cost());
        inside += boxes.stream().filter(isInside).mapToDouble(BoundedBox::mass).sum();
        boxes = boxes.stream().filter(isOpen).toList();
        open = boxes.stream().mapToDouble(BoundedBox::mass).sum();
        // With no more than this open, a run has a relative variance below 1.
        goesOn &=
            open > Math.min(inside, 1 - inside - open)
                && (budget.spent() < leastWork || open < PROGRESS * before);
      }
      if (inside + open < 1e20 * LEAST_MASS) {
        throw new NotApplicableException("the target lies beyond what boxes resolve; use auto");
      }
      double settled = Math.min(1, inside);
      if (boxes.isEmpty()) {
        return MeanPlan.constant(settled);
      }
      BoxRuns runs = runs(BoundedBox::mass, Double.NEGATIVE_INFINITY);
      return Plans.choosing(
          "boxes", boxes.size(), Plans.shifted(settled, question.plan(runs, pilot)));
    }

    Plan forLaw() {
      double most = Math.min(MOST_LAW_BOXES, 2 * leastWork / cuts.cost());
      Shares shares = new Shares(question, boxes);
      while (budget.spent() < 2 * most * cuts.cost()
          && boxes.size() < most
          && cut(shares, 1 + GROWTH * boxes.size())) {
        shares = new Shares(question, boxes);
      }
      shares = new Shares(question, boxes);
      Variable x = question.variable();
      return Plans.choosing(
          "boxes",
          boxes.size(),
          question.plan(runs(shares, Math.max(shares.middle, x.after(x.least()))), pilot));
    }

    private BoxRuns runs(ToDoubleFunction<BoundedBox> share, double pivot) {
      return new BoxRuns(question.variable(), axes, bounds.variables(), boxes, share, pivot);
    }
  }
}
