package org.seldom.problems.process.internal;

import java.util.BitSet;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.Stream;
import org.seldom.problems.formula.internal.code.Updates;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/**
 * A process as its front ends describe it. All terms are single numbers. Their inputs are the
 * state, then the time, and then the random variables.
 *
 * @param variables each as a rising function of a standard normal
 * @param reward what a unit of time adds to a mean time
 * @param quantities the numbers that can be asked about at the end of a run
 */
public record ProcessModel(
    List<Slot> state,
    List<DoubleUnaryOperator> variables,
    List<Transition> transitions,
    List<Formulas.Named> events,
    Term until,
    double horizon,
    boolean isDiscrete,
    Term reward,
    List<Formulas.Named> quantities) {

  /**
   * One number of the state, with its value at time 0 and its range. One with narrower ends than a
   * double is whole.
   */
  public record Slot(String name, double initial, double least, double most) {}

  /** The condition that never holds, and that which always does. */
  public static final Term NEVER = Term.constant(-1);

  public static final Term ALWAYS = Term.constant(1);

  int timeInput() {
    return state.size();
  }

  /** The inputs that some terms read. */
  public static BitSet inputsOf(List<Term> terms) {
    BitSet inputs = new BitSet();
    Term.inOrder(terms).stream()
        .filter(term -> term.op() == Op.INPUT)
        .forEach(term -> inputs.set(term.offset(), term.offset() + term.length()));
    return inputs;
  }

  /** The inputs that anything reads which bears on the events. */
  BitSet inputsRead() {
    return inputsOf(
        Stream.of(
                events.stream().map(Formulas.Named::term),
                Stream.of(until, reward),
                transitions.stream().map(Transition::time),
                transitions.stream()
                    .flatMap(one -> one.sets().stream())
                    .map(Updates.Assignment::value))
            .flatMap(terms -> terms)
            .toList());
  }
}
