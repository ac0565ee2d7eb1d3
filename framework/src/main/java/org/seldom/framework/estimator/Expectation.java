package org.seldom.framework.estimator;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.Stream;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Goal;

/**
 * A probability or a mean, seen as the mean of one number a run. It suits an estimator that changes
 * that number and not the run's weight, as control variates do.
 *
 * <p>The number may be unbounded. {@link #least} and {@link #most} then hold the usual values, and
 * the interval allows for those beyond them.
 */
public final class Expectation {
  private final Variable variable;
  private final Optional<Goal> goal;
  private final double least;
  private final double most;

  /** The two sides of a quantity, and the law that a pilot saw of it. */
  private record Tails(List<Remainder> sides, PilotLaw seen) {}

  private final Optional<Tails> tails;

  private Expectation(
      Variable variable, Optional<Goal> goal, double least, double most, Optional<Tails> tails) {
    this.variable = variable;
    this.goal = goal;
    this.least = least;
    this.most = most;
    this.tails = tails;
  }

  /** The probability of a goal: the number is 1 if a run meets it, and 0 if not. */
  public static Expectation of(Model model) {
    return new Expectation(Variable.of(model), Optional.of(model.goal()), 0, 1, Optional.empty());
  }

  /** The mean of a variable, in its own units. That of a quantity takes a pilot of plain runs. */
  public static Expectation of(Variable x, Pilot pilot) {
    if (x.isCount() || x.least() == x.most()) {
      return new Expectation(
          x, Optional.empty(), x.inUnits(x.least()), x.inUnits(x.most()), Optional.empty());
    }
    PilotLaw seen = PilotLaw.plain(x, pilot);
    double spread =
        seen.most() > seen.least()
            ? (seen.most() - seen.least()) / 2
            : Math.max(1, Math.abs(seen.most()));
    return new Expectation(
        x,
        Optional.empty(),
        Math.max(x.least(), seen.least() - spread),
        Math.min(x.most(), seen.most() + spread),
        Optional.of(new Tails(Remainder.of(x), seen)));
  }

  /** The variable that the number is made from. */
  public Variable variable() {
    return variable;
  }

  /** The number of a run in which the variable has this value. */
  public double valueOf(double value) {
    return goal.isEmpty() ? variable.inUnits(value) : goal.get().contains((long) value) ? 1 : 0;
  }

  /** Makes plain runs on one thread, and gives their numbers. */
  public ToDoubleFunction<RandomGenerator> newDraws() {
    ToDoubleFunction<RandomGenerator> draws = variable.newDraws();
    return variable.isCount() ? random -> valueOf(draws.applyAsDouble(random)) : draws;
  }

  /** The least usual number. */
  public double least() {
    return least;
  }

  /** The greatest usual number. */
  public double most() {
    return most;
  }

  /**
   * The most that runs of this probability in all can add to the mean, by lying beyond the usual
   * numbers on one side. Infinite if that tail is not shown to be light enough for a mean.
   */
  public double beyond(double probability, boolean above) {
    return tails
        .map(
            own ->
                own.sides
                    .get(above ? 1 : 0)
                    .beyond(Math.min(1, probability), above ? most : least, own.seen))
        .orElse(0.0);
  }

  /** Whether {@link #beyond} is proved, and not read off a pilot. */
  public boolean isProved() {
    return tails.map(own -> own.sides.get(0).isProved()).orElse(true);
  }

  /**
   * The plan that answers from one unbiased value a run.
   *
   * @param lowest with {@code highest}, bounds on the value of a run whose number is a usual one
   * @param runCost in the nominal nanoseconds of {@link Costs}
   */
  public Plan plan(
      double lowest, double highest, double runCost, Supplier<MeanPlan.Values> values) {
    return plan(lowest, highest, runCost, values, List.of());
  }

  /**
   * The same for values that are made from further numbers too, which may be unusual in their turn.
   */
  public Plan plan(
      double lowest,
      double highest,
      double runCost,
      Supplier<MeanPlan.Values> values,
      List<Expectation> others) {
    List<Expectation> all = Stream.concat(Stream.of(this), others.stream()).toList();
    MeanPlan bounded = MeanPlan.of(lowest, highest, runCost, values);
    Plan plan =
        Plans.with(
            this,
            all.stream().allMatch(one -> one.tails.isEmpty()) ? bounded : bounded.withOutliers());
    return all.stream().allMatch(Expectation::isProved)
        ? plan
        : Plans.revising(
            plan,
            (runs, seen) -> seen.withReach(seen.reachAbove(), seen.bias(), Basis.UNCONFIRMED));
  }

  /** The plan of plain runs, each of which costs so much more than it would on a plain stream. */
  public Plan plainPlan(double extraCost) {
    return plan(
        least,
        most,
        variable.runCost() + extraCost,
        () -> {
          ToDoubleFunction<RandomGenerator> draws = newDraws();
          return (runs, moments) -> {
            while (runs.next()) {
              moments.add(draws.applyAsDouble(runs.random()));
            }
          };
        });
  }
}
