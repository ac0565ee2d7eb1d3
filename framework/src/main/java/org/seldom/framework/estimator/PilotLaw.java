package org.seldom.framework.estimator;

import java.util.Arrays;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import org.seldom.samplers.internal.Bisection;

/** A variable's law as a pilot has seen it, by which a question's rows are laid out. */
public final class PilotLaw {
  /** A pilot does about this work, in 1,000 to 30,000 runs, or in at least four populations. */
  private static final double WORK = 2e7;

  private final double[] values;

  /** At i, the mass from value i up, and the mass up to and with it. */
  private final double[] above;

  private final double[] below;

  private final boolean blind;

  /**
   * Takes the mass at each value.
   *
   * @param blind whether it comes from runs that see nothing rarer than one in their number
   */
  public PilotLaw(SortedMap<Double, Double> masses, boolean blind) {
    this.blind = blind;
    values = masses.keySet().stream().mapToDouble(value -> value).toArray();
    above = masses.values().stream().mapToDouble(mass -> mass).toArray();
    below = above.clone();
    for (int i = 1; i < values.length; i++) {
      below[i] += below[i - 1];
      above[values.length - 1 - i] += above[values.length - i];
    }
  }

  /** What a pilot of these runs shows. */
  public static PilotLaw of(WeightedRuns source, Pilot pilot) {
    boolean populations = source instanceof PopulationRuns;
    int count =
        populations
            ? (int) Math.max(4, Math.min(200, 3 * WORK / source.runCost()))
            : Pilot.size(WORK, source.runCost(), 1000, 30_000);
    return of(
        source.newWorker(),
        populations ? 2 : 16,
        count,
        source.leavesRest(),
        !source.seeksTails(),
        pilot);
  }

  static PilotLaw plain(Variable x, Pilot pilot) {
    ToDoubleFunction<RandomGenerator> draws = x.newDraws();
    BiConsumer<Runs, Masses> worker =
        (runs, masses) -> {
          while (runs.next()) {
            masses.addRuns(draws.applyAsDouble(runs.random()), 1, 1);
          }
        };
    return of(worker, 16, Pilot.size(WORK, x.runCost(), 1000, 30_000), false, true, pilot);
  }

  /** The first runs are made whatever the time, as rows need some scale. */
  private static PilotLaw of(
      BiConsumer<Runs, Masses> worker,
      int untimed,
      int more,
      boolean leavesRest,
      boolean blind,
      Pilot pilot) {
    SortedMap<Double, Double> sums = new TreeMap<>();
    Masses masses =
        new Masses() {
          @Override
          public void addRuns(double value, double weight, int runs) {
            add(value, weight * runs);
          }

          @Override
          public void add(double value, double weight) {
            sums.merge(value + 0.0, weight, Double::sum);
          }

          @Override
          public void endRun() {}
        };
    Runs first = new Runs(pilot.random(), untimed, () -> true);
    Runs rest = pilot.runs(more);
    List.of(first, rest).forEach(runs -> worker.accept(runs, masses));
    sums.replaceAll((value, sum) -> sum / (first.made() + rest.made()));
    double left = 1 - sums.values().stream().mapToDouble(mass -> mass).sum();
    if (sums.isEmpty() || (leavesRest && left > 0)) {
      masses.add(0, sums.isEmpty() && !leavesRest ? 0 : left);
    }
    return new PilotLaw(sums, blind);
  }

  /** The least value seen. */
  public double least() {
    return values[0];
  }

  /** The greatest value seen. */
  public double most() {
    return values[values.length - 1];
  }

  /** P(X ≥ value). */
  public double tail(double value) {
    int at = firstFrom(value);
    return at == values.length ? 0 : above[at];
  }

  /** P(X &lt; value). */
  public double head(double value) {
    int at = firstFrom(value);
    return at == 0 ? 0 : below[at - 1];
  }

  /**
   * The mean distance of X from a value on the side of it that {@code sign} gives, where X lies
   * there.
   */
  public double excess(double value, int sign) {
    double sum = 0;
    for (int i = firstFrom(value); sign > 0 && i + 1 < values.length; i++) {
      sum += above[i + 1] * (values[i + 1] - values[i]);
    }
    for (int i = firstFrom(value) - 1; sign < 0 && i > 0; i--) {
      sum += below[i - 1] * (values[i] - values[i - 1]);
    }
    int nearest = firstFrom(value) - (sign < 0 ? 1 : 0);
    return nearest < 0 || nearest == values.length
        ? 0
        : sum + Math.abs(values[nearest] - value) * (sign > 0 ? above : below)[nearest];
  }

  /** The quantile whose level has these odds, level / (1 − level), from the nearer tail. */
  public double quantile(double odds) {
    return values[
        Bisection.first(
            0,
            values.length - 1,
            i -> odds > 1 ? above[i + 1] <= 1 / (1 + odds) : below[i] >= odds / (1 + odds))];
  }

  /** Whether its runs see nothing rarer than one in their number. */
  public boolean isBlind() {
    return blind;
  }

  /** Whether every value seen is a whole number. */
  public boolean isWhole() {
    return Arrays.stream(values).allMatch(value -> value == Math.rint(value));
  }

  /** Whether it has seen as far as a question needs, upwards or downwards. */
  public boolean reaches(Question question, boolean upwards) {
    return !needsMore(question, upwards, upwards ? most() : least());
  }

  /**
   * The edge beyond which lies the rarest probability that a question needs on one side, or that
   * was seen if this stops short.
   */
  public double farEdge(Question question, boolean upwards) {
    double middle = quantile(1);
    DoubleStream enough =
        Arrays.stream(values)
            .filter(
                value ->
                    (upwards ? value >= middle : value <= middle)
                        && !needsMore(question, upwards, value));
    return upwards
        ? enough.min().orElse(most())
        : question.variable().after(enough.max().orElse(least()));
  }

  /**
   * The nominal work that gives bounded runs a relative variance of 1, at the hardest point that a
   * question needs of this law.
   */
  public double effort(Question question, WeightedRuns runs) {
    Variable x = question.variable();
    double middle = quantile(1);
    double low = farEdge(question, false);
    double high = farEdge(question, true);
    double ofMean =
        !question.weighsUnboundedValues()
            ? 1
            : (runs.heaviestExcess(middle, true) + runs.heaviestExcess(middle, false))
                / Math.max(Double.MIN_NORMAL, excess(middle, 1) + excess(middle, -1));
    return runs.runCost()
        * Arrays.stream(values)
            .filter(value -> x.after(value) >= low && value <= high)
            .map(
                value ->
                    value > middle
                        ? runs.heaviest(value, true) / tail(value)
                        : runs.heaviest(x.after(value), false) / head(x.after(value)))
            .reduce(ofMean, Math::max);
  }

  private boolean needsMore(Question question, boolean upwards, double value) {
    return question.needsMore(upwards, value, upwards ? tail(value) : head(Math.nextUp(value)));
  }

  private int firstFrom(double value) {
    return Bisection.first(0, values.length, i -> values[i] >= value);
  }
}
