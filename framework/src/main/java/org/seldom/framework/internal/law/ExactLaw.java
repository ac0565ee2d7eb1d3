package org.seldom.framework.internal.law;

import java.util.Arrays;
import java.util.List;
import java.util.NavigableMap;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.MeanPlan;
import org.seldom.framework.estimator.PilotLaw;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.internal.interval.AnswerRow;
import org.seldom.framework.internal.interval.Evidence;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.Budget;

/**
 * Answers a question from a problem's solver, which gives many values' probabilities in one pass.
 */
final class ExactLaw implements Curve {
  /** Up to this many values are solved for one by one; more, in this many cells. */
  private static final int MOST_VALUES = 1 << 17;

  private static final int CELLS = 1 << 10;

  /** The relative error that rounding, or leaving out the farthest tail, may cause. */
  private static final double ROUNDING = 1e-12;

  private final LawQuestion question;
  private final Variable x;
  private final Goal goal;
  private final Solver solver;
  private final Budget budget;

  /** The mass of each cell, by its first value. */
  private final NavigableMap<Double, Double> masses = new TreeMap<>();

  private PilotLaw law = new PilotLaw(masses, false);
  private boolean complete;

  private ExactLaw(LawQuestion question, Solver solver, Budget budget) {
    this.question = question;
    this.solver = solver;
    this.budget = budget;
    x = question.variable();
    goal =
        x.model()
            .orElseThrow(
                () -> new NotApplicableException("has no method for " + x.name() + "; use auto"))
            .goal();
  }

  /** A plan that holds the answers. */
  static LawPlan solve(LawQuestion question, Solver solver, Budget budget) {
    ExactLaw exact = new ExactLaw(question, solver, budget);
    return new Solved(
        List.copyOf(
            new LawRows(question, exact.solveAll(), exact.law, Double.NEGATIVE_INFINITY, true)
                .of(exact)));
  }

  private Grid solveAll() {
    double end =
        question.asks().stream()
            .mapToDouble(
                ask ->
                    ask.kind() == Ask.Kind.LAW && !Double.isNaN(ask.number())
                        ? x.valueFrom(Math.floor(ask.number()) + 1)
                        : guessEnd(ask))
            .max()
            .orElseThrow();
    do {
      end = Math.max(1, Math.min(end, x.most() + 1));
      double last = Math.ceil(end);
      complete = last <= MOST_VALUES;
      pass(complete ? IntStream.rangeClosed(1, (int) last).asDoubleStream() : between(0, last));
      end *= 2;
    } while (masses.lastKey() <= x.most() && question.asks().stream().anyMatch(this::needsMore));
    Grid grid = new Grid(question, law);
    if (!complete) {
      for (Ask ask : question.asks()) {
        while (ask.kind() == Ask.Kind.QUANTILE && isInsideCell(quantile(ask))) {
          double from = quantile(ask);
          pass(
              DoubleStream.concat(
                  edges(), between(from, Objects.requireNonNull(masses.higherKey(from)))));
        }
      }
      pass(DoubleStream.concat(edges(), Arrays.stream(grid.edges)));
    }
    return grid;
  }

  private double guessEnd(Ask ask) {
    if (ask.kind() == Ask.Kind.MEAN && question.knowsMean()) {
      return 1;
    }
    double typical = x.most() / Math.max(1, x.model().orElseThrow().mostEvents());
    double events = question.knowsMean() ? question.knownMean() / x.inUnits(typical) : 0;
    return typical * (events + 8 * Math.sqrt(events) + 16);
  }

  private boolean needsMore(Ask ask) {
    double beyond = masses.lastEntry().getValue();
    return switch (ask.kind()) {
      case LAW -> Double.isNaN(ask.number()) && beyond > LawQuestion.LAST_TAIL / 100;
      case QUANTILE -> beyond > ask.tail() / 2;
      case SHORTFALL -> beyond * x.most() > ROUNDING * Math.min(ask.tail(), law.excess(0, 1));
      default -> !question.knowsMean() && beyond * x.most() > ROUNDING * law.excess(0, 1);
    };
  }

  private boolean isInsideCell(double value) {
    Double next = masses.higherKey(value);
    return next != null && x.before(next) > value;
  }

  private DoubleStream edges() {
    return masses.keySet().stream().mapToDouble(edge -> edge);
  }

  private static DoubleStream between(double from, double to) {
    return IntStream.rangeClosed(1, CELLS)
        .mapToDouble(i -> Math.ceil(from + (to - from) * i / CELLS));
  }

  private void pass(DoubleStream at) {
    long[] edges =
        at.mapToLong(edge -> (long) edge).filter(edge -> edge > 0).sorted().distinct().toArray();
    Goal cells = goal.withEdges(edges);
    double[] solved = new double[edges.length + 1];
    if (x.least() == x.most()) {
      solved[cells.cellOf((long) x.least())] = 1;
    } else {
      solved = solver.solveCells(cells, budget);
    }
    masses.clear();
    for (int cell = 0; cell < solved.length; cell++) {
      masses.put(cell == 0 ? 0 : (double) edges[cell - 1], solved[cell]);
    }
    law = new PilotLaw(masses, false);
  }

  /** A level that the law reaches but for rounding counts as reached. */
  private double quantile(Ask ask) {
    return law.quantile(ask.number() / ask.tail() * (1 - ROUNDING));
  }

  private double excess(double over) {
    if (!complete) {
      throw new NotApplicableException(
          "T has too many possible values to add up exactly; use auto");
    }
    return x.inUnits(1) * law.excess(over, 1);
  }

  @Override
  public Evidence tail(double edge) {
    return Evidence.exact(law.tail(edge));
  }

  @Override
  public Evidence head(double edge) {
    return Evidence.exact(law.head(edge));
  }

  @Override
  public Evidence mass(double value) {
    return Evidence.exact(masses.getOrDefault(value, 0.0));
  }

  @Override
  public Evidence mean() {
    return Evidence.exact(question.knowsMean() ? question.knownMean() : excess(0));
  }

  @Override
  public Bracket atLevel(Ask ask) {
    double quantile = quantile(ask);
    return new Bracket(
        Evidence.exact(
            x.inUnits(quantile)
                + (ask.kind() == Ask.Kind.SHORTFALL ? excess(quantile) / ask.tail() : 0)),
        0,
        0,
        List.of());
  }

  private record Solved(List<AnswerRow> rows) implements LawPlan {
    @Override
    public List<AnswerRow> rows(Function<Plan, Evidence> evidence, double confidence) {
      return rows;
    }

    @Override
    public OptionalDouble solution() {
      return OptionalDouble.of(rows.get(0).evidence().mean());
    }

    @Override
    public int sumCount() {
      return 0;
    }

    @Override
    public Worker newWorker() {
      return (runs, sums) -> {};
    }

    @Override
    public Summary summarise(long runs, double[] sums) {
      return MeanPlan.constant(solution().orElseThrow()).summarise(runs, sums);
    }

    @Override
    public double runCost() {
      return 1;
    }
  }
}
