package org.seldom.problems.formula.internal.model;

import java.util.BitSet;
import java.util.List;
import org.seldom.problems.formula.internal.code.Program;
import org.seldom.problems.formula.internal.term.Narrowing;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/** Terms compiled for a problem's variables. Immutable; each thread makes its own {@link Run}. */
public final class Routine {
  private final Variables variables;
  private final Program program;
  private final int[] tabled;

  public Routine(Variables variables, List<Term> outputs) {
    this(variables, outputs, false);
  }

  /** A routine whose runs list the conditions that hold. */
  public static Routine ofConditions(Variables variables, List<Term> conditions) {
    return new Routine(variables, conditions, true);
  }

  private Routine(Variables variables, List<Term> whole, boolean conditions) {
    List<Term> outputs = Narrowing.of(whole);
    this.variables = variables;
    int count = variables.count();
    program = new Program(2 * count + variables.suppliedCount(), outputs, conditions);
    BitSet read = new BitSet();
    for (Term term : Term.inOrder(outputs)) {
      if (term.op() == Op.INPUT && term.offset() >= count && term.offset() < 2 * count) {
        read.set(term.offset() - count, term.offset() - count + term.length());
      }
    }
    tabled = read.stream().toArray();
  }

  /** Nominal nanoseconds for a run of these terms, which need not be compiled yet. */
  public static double cost(Variables variables, List<Term> outputs) {
    double cost = 6 + 2.5 * variables.drawn().length + Math.pow(variables.correlatedCount(), 2) / 4;
    for (Term term : Term.inOrder(Narrowing.of(outputs))) {
      boolean tabled = term.op() == Op.INPUT && term.offset() >= variables.count();
      cost += term.work() * (tabled ? variables.avoidsTables() ? 60 : 5 : term.op().cost());
    }
    return cost + outputs.stream().mapToInt(Term::length).sum();
  }

  public Run newRun() {
    return new Run(variables, program, tabled);
  }
}
