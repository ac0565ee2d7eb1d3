package org.seldom.problems.formula.internal.syntax;

import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;

/** A part of a formula, with its text for messages. */
record Operand(Formula formula, Source source, Token first, Token next) {
  int length() {
    return formula.term().length();
  }

  Term number() {
    return formula.asNumber();
  }

  Term condition() {
    if (!formula.isCondition()) {
      throw error(quoted() + " is a number, but a condition is needed; compare it, as in x > 0");
    }
    return formula.term();
  }

  String quoted() {
    return Names.quote(source.between(first, next));
  }

  InputException error(String problem) {
    return source.error(first.start(), problem);
  }

  /**
   * Refuses vectors that cannot be taken element by element, and gives where the result is there.
   */
  static @Nullable Term requireAlike(List<Operand> operands) {
    Operand vector = operands.get(0);
    for (Operand other : operands) {
      if (vector.length() == 1) {
        vector = other;
      } else if (other.length() != 1 && other.length() != vector.length()) {
        throw other.error(
            "%s has %s elements, but %s has %s; vectors are combined element by element, so give them one length"
                .formatted(vector.quoted(), vector.length(), other.quoted(), other.length()));
      }
    }
    return operands.stream()
        .map(operand -> operand.formula.present())
        .filter(Objects::nonNull)
        .distinct()
        .reduce((one, other) -> Term.of(Op.AND, one, other))
        .orElse(null);
  }
}
