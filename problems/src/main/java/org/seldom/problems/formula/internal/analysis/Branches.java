package org.seldom.problems.formula.internal.analysis;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.Budget;

/**
 * Rewrites conditions so that each way of meeting one is a comparison of its own. For example,
 * {@code if(c, a, b) < 0} becomes {@code c and a < 0 or not c and b < 0}. A branch that comes near
 * its threshold only where it does not apply then stops looking like the way to the event.
 */
final class Branches {
  /** How many times one comparison may be split, and the conditions in all. */
  private static final int SPLITS_EACH = 200;

  private static final int MOST_CHOICES = 4;

  /** The operations searched for a choice. */
  private static final int SEARCHED = 100;

  private final Budget work = Budget.of(4_000_000);
  private final Map<Term, Term> done = new HashMap<>();

  /** A condition that holds, fails and is NaN in the same runs. */
  Term spread(Term condition) {
    Term spread = done.get(condition);
    if (spread == null) {
      if (condition.op().compares()) {
        spread = split(condition, Budget.of(SPLITS_EACH), MOST_CHOICES);
      } else {
        List<Term> parts = new ArrayList<>();
        for (Term part : condition.arguments()) {
          parts.add(spread(part));
        }
        spread = parts.isEmpty() ? condition : condition.with(parts);
      }
      done.put(condition, spread);
    }
    return spread;
  }

  private Term split(Term comparison, Budget splits, int choices) {
    if (comparison.isConstant() || !splits.spend(1) || !work.spend(100.0 + comparison.length())) {
      return comparison;
    }
    for (int side = 0; side < 2; side++) {
      Term extreme = comparison.argument(side);
      Op op = extreme.op();
      // The larger side needs only its greatest part to be large, and all its parts for the least.
      boolean any = (op == Op.MAX || op == Op.ABS || op == Op.GREATEST) == (side == 0);
      if (op == Op.MIN || op == Op.MAX || op == Op.ABS) {
        Term first = extreme.argument(0);
        Term second = op == Op.ABS ? Term.of(Op.NEGATE, first) : extreme.argument(1);
        return Term.of(
            any ? Op.MAX : Op.MIN,
            split(withSide(comparison, side, first), splits, choices),
            split(withSide(comparison, side, second), splits, choices));
      }
      if ((op == Op.LEAST || op == Op.GREATEST) && comparison.length() == 1) {
        return Term.of(
            any ? Op.GREATEST : Op.LEAST,
            split(withSide(comparison, side, extreme.argument(0)), splits, choices));
      }
    }
    Term choice = choices == 0 ? null : findChoice(comparison, Budget.of(SEARCHED));
    if (choice == null || !work.spend(SEARCHED * (comparison.length() / 10.0))) {
      return comparison;
    }
    Term condition = choice.argument(0);
    return Term.either(
        spread(condition),
        split(assume(comparison, condition, 1, Budget.of(SEARCHED)), splits, choices - 1),
        split(assume(comparison, condition, 2, Budget.of(SEARCHED)), splits, choices - 1));
  }

  private static Term withSide(Term comparison, int side, Term part) {
    return comparison.with(
        side == 0 ? List.of(part, comparison.argument(1)) : List.of(comparison.argument(0), part));
  }

  private static @Nullable Term findChoice(Term term, Budget search) {
    if (!term.op().isElementwise() || !search.spend(1)) {
      return null;
    }
    Term found = term.op() == Op.IF ? term : null;
    for (int i = 0; found == null && i < term.arguments().size(); i++) {
      found = findChoice(term.argument(i), search);
    }
    return found;
  }

  /** The term with one branch in the place of each choice that rests on a condition. */
  private static Term assume(Term term, Term condition, int branch, Budget search) {
    if (!term.op().isElementwise() || !search.spend(1)) {
      return term;
    }
    if (term.op() == Op.IF) {
      return term.argument(0).equals(condition) ? term.argument(branch) : term;
    }
    List<Term> arguments =
        term.arguments().stream()
            .map(argument -> assume(argument, condition, branch, search))
            .toList();
    return arguments.equals(term.arguments()) ? term : term.with(arguments);
  }
}
