package org.seldom.problems.formula.internal.model;

import com.google.common.collect.Lists;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.internal.Cholesky;

/**
 * A problem's variables, each a rising function of one normal, and their places in a run's memory.
 *
 * <p>With n single variables, the first n places hold the normals: those that are correlated, then
 * the others, and last those of laws that can be drawn without one. Place n + j holds what a table
 * gives for normal j.
 */
public final class Variables {
  /** A variable whose normals start at a slot. */
  record Placed(RandomInput variable, int slot, Term values) {}

  /** So many tables of gamma, beta and Student laws take about half a second to fill. */
  private static final int MOST_SLOW_TABLES = 200;

  private final boolean avoidsTables;
  private final int count;
  private final int plainCount;
  private final double[][] correlations;
  private final Cholesky factor;
  private final List<Placed> placed = new ArrayList<>();
  private final @Nullable Law[] laws;

  Variables(List<RandomInput> variables, Copula copula) {
    count = variables.stream().mapToInt(RandomInput::count).sum();
    correlations = copula.matrix;
    factor = copula.factor();
    laws = new Law[count];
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
      Term input = Term.input(variable.isTabled() ? count + slot : slot, variable.count());
      placed.add(new Placed(variable, slot, variable.values(input)));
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
      if (term.op() == Op.INPUT) {
        elements.stream().forEach(i -> slots.set((term.offset() + i) % count));
      }
      for (Term argument : term.arguments()) {
        BitSet own = needed.computeIfAbsent(argument, key -> new BitSet());
        if (term.op().accumulates()) {
          own.set(0, term.op() == Op.CUMULATIVE_SUM ? elements.length() : argument.length());
        } else {
          elements.stream().forEach(i -> own.set(argument.length() == 1 ? 0 : term.offset() + i));
        }
      }
    }
    return slots;
  }

  List<Placed> placed() {
    return placed;
  }

  /** Normals from this slot on are left out when a run may take shortcuts. */
  int plainCount() {
    return plainCount;
  }

  public Cholesky factor() {
    return factor;
  }
}
