package org.seldom.framework.internal.study;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.problem.BlindSpots;
import org.seldom.framework.problem.CallBudget;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.NamedDraws;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.QuantityRanges;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.Numbers;

/**
 * A problem whose one event is that a named quantity of another has one of some values, as in
 * {@code total = 310}.
 */
record NamedValues(Variable x, List<double[]> ranges, Optional<Problem> own) implements Problem {
  private static final Pattern EQUAL = Pattern.compile("([^\\s<>=!≠]+) ?(==?|!=|≠) ?(.+)");
  private static final Pattern BEYOND =
      Pattern.compile("([^\\s<>=≤≥]+) ?([<>]=?|[≤≥]) ?([^<>≤≥]+)");
  private static final Pattern LISTED = Pattern.compile("(\\S+) (?i:in) ?\\{(.+)\\}");
  private static final Pattern BETWEEN =
      Pattern.compile("([^<≤]+?) ?(<=?|≤) ?([^\\s<≤=]+) ?(<=?|≤) ?(.+)");

  NamedValues(Variable x, List<double[]> ranges) {
    this(
        x,
        ranges,
        x.problem()
            .ability(QuantityRanges.class)
            .filter(any -> ranges.size() == 1)
            .map(events -> events.within(x.name(), ranges.get(0)[0], ranges.get(0)[1])));
  }

  /** Empty unless the target sets a name equal to a value, within a range or in a set. */
  static Optional<Model> parse(String target, Problem problem) {
    String text = target.replace('\u00a0', ' ').strip().replaceAll("\\s+", " ");
    Matcher beyond = BEYOND.matcher(text);
    // Counted calls are too few for a law, and go into a search for this one tail.
    if (beyond.matches()
        && problem.quantities().contains(beyond.group(1))
        && problem.ability(CallBudget.class).isPresent()) {
      boolean above = beyond.group(2).matches(">=?|≥");
      double end =
          end(beyond.group(3), beyond.group(2).matches("[<>]") ? "<" : "=", above ? 1 : -1);
      double[] range =
          above
              ? new double[] {end, Double.POSITIVE_INFINITY}
              : new double[] {Double.NEGATIVE_INFINITY, end};
      return Optional.of(
          Model.of(
              new NamedValues(Variable.named(beyond.group(1), problem, null), List.of(range)),
              Goal.of("W > 0")));
    }
    for (Pattern form : List.of(EQUAL, LISTED, BETWEEN)) {
      Matcher match = form.matcher(text);
      String name = match.matches() ? match.group(form.equals(BETWEEN) ? 3 : 1) : "";
      if (problem.quantities().contains(name)) {
        List<double[]> ranges =
            form.equals(BETWEEN)
                ? List.of(
                    new double[] {
                      end(match.group(1), match.group(2), 1),
                      end(match.group(5), match.group(4), -1)
                    })
                : Arrays.stream(
                        match
                            .group(match.groupCount())
                            .split(form.equals(LISTED) ? "," : "\\z", -1))
                    .filter(value -> !value.isEmpty())
                    .map(value -> new double[] {end(value, "=", 1), end(value, "=", -1)})
                    .toList();
        boolean negated = form.equals(EQUAL) && !match.group(2).startsWith("=");
        return Optional.of(
            Model.of(
                new NamedValues(Variable.named(name, problem, null), ranges),
                Goal.of(negated ? "W = 0" : "W > 0")));
      }
    }
    return Optional.empty();
  }

  /** An end that is itself left out of the range. A sum of decimals is allowed its rounding. */
  private static double end(String number, String relation, int inwards) {
    double value = Numbers.parseDouble(number.strip());
    return value
        + (relation.equals("<") ? inwards : -inwards)
            * Math.max(1e-14 * Math.abs(value), Double.MIN_NORMAL);
  }

  @Override
  public int eventCount() {
    return 1;
  }

  @Override
  public Simulation newSimulation() {
    if (own.isPresent()) {
      return own.get().newSimulation();
    }
    ToDoubleFunction<RandomGenerator> draws = x.newDraws();
    return new MarginSimulation() {
      @Override
      public void margins(RandomGenerator random, double[] margins) {
        margins[0] = marginOf(draws.applyAsDouble(random));
      }

      @Override
      public void simulate(RandomGenerator random, Events events) {
        if (marginOf(draws.applyAsDouble(random)) > 0) {
          events.add(0);
        }
      }
    };
  }

  private double marginOf(double value) {
    double margin = Double.NEGATIVE_INFINITY;
    for (double[] range : ranges) {
      margin = Math.max(margin, Math.min(value - range[0], range[1] - value));
    }
    return margin;
  }

  @Override
  public <A> Optional<A> ability(Class<A> kind) {
    if (own.isPresent()) {
      return own.get().ability(kind);
    }
    if (kind == CallBudget.class || kind == NamedDraws.class) {
      return x.problem().ability(kind);
    }
    return kind == Costs.class || kind == BlindSpots.class
        ? x.beyond(0, true).problem().ability(kind)
        : Problem.super.ability(kind);
  }

  @Override
  public boolean runsAreDependent() {
    return x.problem().runsAreDependent();
  }
}
