package org.seldom.problems.reliability.internal.mef;

import org.seldom.input.InputException;
import org.seldom.input.Numbers;

/** The values of a term's arguments, which are checked as they are taken. */
class MefArguments {
  /** A refusal that counts only if the term lies in a branch that is taken. */
  static final class OutOfRange extends RuntimeException {
    final InputException refusal;

    OutOfRange(InputException refusal) {
      super(refusal);
      this.refusal = refusal;
    }
  }

  final MefTerm term;
  final double[] values;

  MefArguments(MefTerm term, double[] values) {
    this.term = term;
    this.values = values;
  }

  final double notNegative(int argument, String what) {
    return checked(argument, what, values[argument] >= 0, "0 or more");
  }

  final double positive(int argument, String what) {
    return checked(argument, what, values[argument] > 0, "above 0");
  }

  final double probability(int argument, String what) {
    return checked(argument, what, values[argument] >= 0 && values[argument] <= 1, "from 0 to 1");
  }

  final double checked(int argument, String what, boolean valid, String range) {
    if (!valid || Double.isInfinite(values[argument])) {
      throw new OutOfRange(
          term.children
              .get(argument)
              .error(
                  "the "
                      + what
                      + " of <"
                      + term.tag
                      + "> is "
                      + Numbers.format(values[argument])
                      + "; it must be finite and "
                      + range));
    }
    return values[argument];
  }
}
