package org.seldom.problems.formula.internal.model;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.linear.SingularValueDecomposition;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.NamedDraws;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.law.LawFamily;
import org.seldom.problems.formula.internal.syntax.Formula;
import org.seldom.problems.formula.internal.syntax.Scope;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.Normals;
import org.seldom.samplers.internal.Bisection;
import org.seldom.samplers.internal.Cholesky;

/**
 * A problem's variables, each a rising function of one normal, and their places in a run's memory.
 *
 * <p>With n single variables, the first n places hold the normals: those that are correlated, then
 * the others, and last those of laws that can be drawn without one. Place n + j holds what a table
 * gives for normal j. A program's outputs come after those.
 */
public final class Variables implements NamedDraws {
  /** A variable whose normals start at a slot. */
  record Placed(RandomInput variable, int slot, Term values) {}

  /** So many tables of gamma, beta and Student laws take about half a second to fill. */
  private static final int MOST_SLOW_TABLES = 200;

  private final boolean avoidsTables;
  private final int count;
  private final int plainCount;
  private final int suppliedCount;
  private int[] drawn;
  private final double[][] correlations;
  private final Cholesky factor;
  private final List<Placed> placed = new ArrayList<>();
  private final @Nullable Law[] laws;

  /** Places the variables, and defines them in a scope. */
  Variables(List<RandomInput> variables, Copula copula, Scope scope, int suppliedCount) {
    this.suppliedCount = suppliedCount;
    count = variables.stream().mapToInt(RandomInput::count).sum();
    correlations = copula.matrix;
    factor = copula.factor();
    laws = new Law[count];
    drawn = IntStream.range(0, count).toArray();
    avoidsTables =
        variables.stream()
                .flatMap(v -> Arrays.stream(v.laws()))
                .filter(law -> law.untabled().isPresent())
                .distinct()
                .count()
            > MOST_SLOW_TABLES;
    Set<String> joined = copula.joined.stream().map(RandomInput::name).collect(Collectors.toSet());
    int[] groups =
        variables.stream()
            .mapToInt(v -> joined.contains(v.name()) ? 0 : v.hasShortcut(avoidsTables) ? 2 : 1)
            .toArray();
    plainCount =
        IntStream.range(0, groups.length)
            .map(i -> groups[i] < 2 ? variables.get(i).count() : 0)
            .sum();
    int[] nextSlots = {0, correlations.length, plainCount};
    for (int i = 0; i < groups.length; i++) {
      RandomInput variable = variables.get(i);
      int slot = nextSlots[groups[i]];
      nextSlots[groups[i]] += variable.count();
      Term values =
          variable.values(Term.input(variable.isTabled() ? count + slot : slot, variable.count()));
      Formula formula = variable.derivation().apply(values, scope);
      scope.define(variable.name(), variable.node().place(), formula);
      placed.add(new Placed(variable, slot, variable.isDerived() ? formula.orElse(0) : values));
      Law[] own = variable.laws();
      System.arraycopy(own, 0, laws, slot, own.length);
    }
  }

  /** The number of single variables, and of the normals behind them. */
  public int count() {
    return count;
  }

  /** The first so many normals are correlated. */
  public int correlatedCount() {
    return correlations.length;
  }

  /** The correlation of two of the correlated normals. */
  public double correlation(int one, int other) {
    return correlations[one][other];
  }

  /** Whether laws are used {@linkplain Law#untabled without their tables} where they can be. */
  public boolean avoidsTables() {
    return avoidsTables;
  }

  boolean isTabled(int slot) {
    return laws[slot] != null;
  }

  /** The law behind an input from place {@link #count} on. */
  public Law lawOfInput(int place) {
    return Objects.requireNonNull(laws[place - count]);
  }

  /** The name of each single variable, in the study's order. */
  public List<String> names() {
    return placed.stream()
        .flatMap(each -> IntStream.range(0, each.variable.count()).mapToObj(each.variable::nameOf))
        .toList();
  }

  /** The slot of each one's normal, in the same order. */
  public int[] slots() {
    return placed.stream()
        .flatMapToInt(each -> IntStream.range(each.slot, each.slot + each.variable.count()))
        .toArray();
  }

  /** The values of each variable, in the same order. */
  public List<Formulas.Named> named() {
    return placed.stream()
        .map(
            each ->
                new Formulas.Named(each.variable.name(), each.variable.node().place(), each.values))
        .toList();
  }

  /** The slots of the variables that some terms are computed from. */
  public BitSet usedBy(List<Term> terms) {
    Map<Term, BitSet> needed = new HashMap<>();
    terms.forEach(term -> needed.computeIfAbsent(term, key -> new BitSet()).set(0, term.length()));
    BitSet slots = new BitSet();
    for (Term term : Lists.reverse(Term.inOrder(terms))) {
      BitSet elements = needed.getOrDefault(term, new BitSet());
      if (term.op() == Op.INPUT && term.offset() < 2 * count) {
        elements.stream().forEach(i -> slots.set((term.offset() + i) % count));
      }
      for (Term argument : term.arguments()) {
        BitSet own = needed.computeIfAbsent(argument, key -> new BitSet());
        if (term.op().accumulates() || term.op().rearranges()) {
          own.set(
              0,
              term.op() == Op.CUMULATIVE_SUM || elements.isEmpty()
                  ? elements.length()
                  : argument.length());
        } else {
          elements.stream().forEach(i -> own.set(argument.length() == 1 ? 0 : term.offset() + i));
        }
      }
    }
    return slots;
  }

  /**
   * The empirical variables whose values are equally likely, as data are, with the probability of
   * the greatest.
   */
  public Map<String, Double> empirical() {
    return placed.stream()
        .map(Placed::variable)
        .filter(
            own -> own.family() == LawFamily.EMPIRICAL && own.node().get("probabilities").isEmpty())
        .collect(
            Collectors.toMap(
                RandomInput::name, Variables::massAtTop, (one, other) -> one, LinkedHashMap::new));
  }

  private static double massAtTop(RandomInput variable) {
    DoubleUnaryOperator law = variable.marginal(0);
    return Normals.survival(
        Bisection.first(
                -10_000,
                10_000,
                place -> law.applyAsDouble(place / 1e3) == law.applyAsDouble(Law.REACH + 1))
            / 1e3);
  }

  /** Normals from this slot on are left out when a run may take shortcuts. */
  int plainCount() {
    return plainCount;
  }

  /** The ascending slots of the normals that a run draws. The others stay 0. */
  public int[] drawn() {
    return drawn;
  }

  /** Leaves out the variables that these terms do not use, if that is most of a long list. */
  void drawOnly(List<Term> terms) {
    BitSet used = usedBy(terms);
    used.set(0, Math.max(1, correlations.length));
    if (count - used.cardinality() > Math.max(8, count / 2)) {
      drawn = used.stream().toArray();
    }
  }

  /** All normals, from a run's draws. */
  public double[] bySlot(double[] draws) {
    double[] normals = new double[count];
    IntStream.range(0, drawn.length).forEach(i -> normals[drawn[i]] = draws[i]);
    return normals;
  }

  int suppliedCount() {
    return suppliedCount;
  }

  /**
   * With correlation, the importances are Der Kiureghian's γ, which does not depend on the
   * variables' order.
   */
  @Override
  public List<Coordinate> at(double[] draws) {
    double[] normals = bySlot(draws);
    Run run = new Routine(this, named().stream().map(Formulas.Named::term).toList()).newRun();
    run.replay(normals);
    double[] slopes = normals.clone();
    if (correlations.length > 0) {
      RealVector joined =
          new ArrayRealVector(
              IntStream.range(0, correlations.length).mapToDouble(run::normal).toArray());
      System.arraycopy(
          new SingularValueDecomposition(new Array2DRowRealMatrix(correlations))
              .getSolver()
              .solve(joined)
              .toArray(),
          0,
          slopes,
          0,
          correlations.length);
    }
    double total =
        Math.max(Double.MIN_NORMAL, Arrays.stream(slopes).map(slope -> slope * slope).sum());
    List<String> names = names();
    int[] slots = slots();
    return IntStream.range(0, count)
        .mapToObj(
            i -> new Coordinate(names.get(i), run.output(i), Math.pow(slopes[slots[i]], 2) / total))
        .toList();
  }

  public Cholesky factor() {
    return factor;
  }
}
