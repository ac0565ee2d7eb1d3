package org.seldom.problems.formula.internal.explain;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.random.RandomGenerator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.fraction.BigFraction;
import org.apache.commons.math3.stat.descriptive.SummaryStatistics;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Numbers;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.model.Routine;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.Budget;

/**
 * Splits a total among its parts, given that it is in its tail: each part's mean there, after
 * Tasche, "Capital allocation to business units and sub-portfolios: the Euler principle".
 * Independent populations climb to the tail, and their spread gives the errors.
 */
final class Contributions {
  private static final Pattern LEVEL =
      Pattern.compile("(?i)(?:the )?shortfall (?:at )?(.+) of \\S+");
  private static final Pattern EDGE = Pattern.compile("[^\\s<>=≤≥]+ ?(>=|>|≥) ?(.+)");
  private static final int POPULATIONS = 10;
  private static final int MOVES = 5;
  private static final double WORK = 1e8;
  private static final int MOST_STAGES = 200;

  /** Ties are broken by the last normal, which no formula uses. */
  private record State(double[] normals, double total) implements Comparable<State> {
    @Override
    public int compareTo(State other) {
      return total != other.total
          ? Double.compare(total, other.total)
          : Double.compare(normals[normals.length - 1], other.normals[normals.length - 1]);
    }
  }

  private final List<String> names = new ArrayList<>();
  private final List<Term> parts = new ArrayList<>();
  private final Formulas formulas;
  private final RandomGenerator random;

  private Contributions(Formulas formulas, RandomGenerator random) {
    this.formulas = formulas;
    this.random = random;
  }

  /** Empty unless the target is a shortfall or an upper tail, of a total with several parts. */
  static Optional<Section> of(Formulas formulas, String target, Variable total, Inquiry inquiry) {
    Matcher level = LEVEL.matcher(target.strip());
    Matcher edge = EDGE.matcher(target.strip());
    Contributions split = new Contributions(formulas, inquiry.random());
    if (total.isCount()) {
      split.addEvents(total);
    } else {
      formulas.lets().stream()
          .filter(let -> let.name().equals(total.name()))
          .forEach(let -> split.addParts(let.term(), true));
    }
    if (split.names.size() < 2
        || !(level.matches() || (edge.matches() && !total.name().equals("W")))) {
      return Optional.empty();
    }
    double tail =
        level.matches()
            ? BigFraction.ONE.subtract(Numbers.parseFraction(level.group(1))).doubleValue()
            : 0;
    double bound = tail > 0 ? Double.POSITIVE_INFINITY : Numbers.parseDouble(edge.group(2));
    // Sums of decimals are rounded, and a total at the bound must stay on its side.
    return split.section(
        target,
        tail,
        tail > 0
            ? bound
            : bound
                + (edge.group(1).equals(">") ? 1e-12 : -1e-12) * Math.max(Math.abs(bound), 1e-280),
        inquiry.budget());
  }

  private void addEvents(Variable total) {
    Goal goal = total.model().orElseThrow().goal();
    for (Term condition : formulas.conditions()) {
      int first = names.size();
      IntStream.range(first, first + condition.length())
          .forEach(event -> names.add(formulas.event(event).name()));
      parts.add(
          Term.of(
              Op.IF,
              condition,
              Term.constant(
                  IntStream.range(first, names.size())
                      .mapToDouble(event -> total.inUnits((double) goal.weight(event)))
                      .toArray()),
              Term.constant(0)));
    }
  }

  private void addParts(Term term, boolean isWhole) {
    if (term.op() == Op.ADD && (isWhole || nameOf(term).isEmpty())) {
      term.arguments().forEach(part -> addParts(part, false));
      return;
    }
    Term part = term.op() == Op.SUM ? term.argument(0) : term;
    String name =
        nameOf(part)
            .orElse(
                part.length() > 1 && parts.isEmpty() ? "element" : "term " + (parts.size() + 1));
    IntStream.range(0, part.length())
        .forEach(i -> names.add(part.length() == 1 ? name : name + "[" + (i + 1) + "]"));
    parts.add(part);
  }

  private Optional<String> nameOf(Term term) {
    return Stream.concat(formulas.variables().named().stream(), formulas.lets().stream())
        .filter(named -> named.term().equals(term))
        .map(Formulas.Named::name)
        .findFirst();
  }

  private Optional<Section> section(String target, double tail, double bound, Budget budget) {
    Run run = new Routine(formulas.variables(), parts).newRun();
    int size =
        Pilot.size(WORK / MOVES / 8, 4 * Routine.cost(formulas.variables(), parts), 100, 2000);
    List<double[]> means =
        Stream.generate(() -> climb(run, size, tail, bound, budget))
            .limit(POPULATIONS)
            .flatMap(Optional::stream)
            .toList();
    if (means.size() < POPULATIONS) {
      return Optional.empty();
    }
    double whole = means.stream().flatMapToDouble(Arrays::stream).sum() / POPULATIONS;
    IntFunction<Section.WithError> amount =
        part -> {
          SummaryStatistics own = new SummaryStatistics();
          means.forEach(mean -> own.addValue(mean[part]));
          return new Section.WithError(
              own.getMean(), own.getStandardDeviation() / Math.sqrt(POPULATIONS));
        };
    return Optional.of(
        Section.of("contributions", "Who brings " + target)
            .with("target", "", target)
            .with("total", "The mean total there, by runs of its own", whole)
            .with(
                Listing.of(
                        "parts",
                        "",
                        IntStream.range(0, names.size())
                            .boxed()
                            .sorted(Comparator.comparingDouble(part -> -amount.apply(part).value()))
                            .toList())
                    .column("name", "part", names::get)
                    .column("contribution", "contribution", amount::apply)
                    .column("share", "share", part -> amount.apply(part).value() / whole)
                    .bars("mean in the tail", "contribution")));
  }

  /**
   * The mean of each part in a population that has come to the tail of this probability, or past
   * this bound.
   */
  private Optional<double[]> climb(Run run, int size, double tail, double bound, Budget budget) {
    Function<double[], State> state =
        normals -> {
          run.replay(normals);
          return new State(
              normals, IntStream.range(0, names.size()).mapToDouble(run::output).sum());
        };
    List<State> population =
        Stream.generate(() -> state.apply(moved(new double[formulas.variables().count() + 1], 1)))
            .limit(size)
            .sorted(Comparator.reverseOrder())
            .toList();
    double step = 0.6;
    double reached = 1;
    for (int stage = 0; stage < MOST_STAGES && budget.mayGoOn(); stage++, reached *= 0.25) {
      int inTail =
          (int)
              Math.max(
                  Math.round(size * tail / reached),
                  population.stream().filter(each -> each.total > bound).count());
      if (inTail >= size / 4) {
        double[] sums = new double[names.size()];
        for (State each : population.subList(0, Math.min(size, inTail))) {
          run.replay(each.normals);
          Arrays.setAll(sums, part -> sums[part] + run.output(part) / Math.min(size, inTail));
        }
        return Optional.of(sums);
      }
      State floor = population.get(size / 4);
      List<State> next = new ArrayList<>();
      int accepted = 0;
      for (int i = 0; i < size; i++) {
        State own = i < size / 4 ? population.get(i) : next.get(i - size / 4);
        for (int move = 0; move < MOVES; move++) {
          State tried = state.apply(moved(own.normals, step));
          accepted += tried.compareTo(floor) > 0 ? 1 : 0;
          own = tried.compareTo(floor) > 0 ? tried : own;
        }
        next.add(own);
      }
      step = Math.min(1, step * Math.exp(2 * ((double) accepted / size / MOVES - 0.35)));
      population = next.stream().sorted(Comparator.reverseOrder()).toList();
    }
    return Optional.empty();
  }

  private double[] moved(double[] from, double step) {
    double keep = Math.sqrt(1 - step * step);
    return Arrays.stream(from)
        .map(normal -> keep * normal + step * random.nextGaussian())
        .toArray();
  }
}
