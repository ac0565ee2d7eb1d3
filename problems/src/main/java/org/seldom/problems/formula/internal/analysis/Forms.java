package org.seldom.problems.formula.internal.analysis;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.Budget;

/** Finds the terms that are linear in the normals, and those whose logarithms are. */
public final class Forms {
  /** What a form costs beside its slots. */
  private static final int OVERHEAD = 8;

  private static final Form[] NONE = {};

  private final int normals;
  private final Budget budget = Budget.of(12_000_000);
  private final Map<List<Object>, Boolean> complete = new HashMap<>();
  private final Map<Term, Form[]> plain = new HashMap<>();
  private final Map<Term, Form[]> logarithms = new HashMap<>();

  public Forms(Variables variables) {
    normals = variables.count();
  }

  /** The form of an element of a term, or of its logarithm, if it has one. */
  public @Nullable Form of(Term term, int element, boolean logarithm) {
    if (term.isConstant()) {
      double value = logarithm ? Math.log(term.value(element)) : term.value(element);
      return Double.isFinite(value) ? Form.of(value) : null;
    }
    Form[] forms = all(term, logarithm);
    return forms.length == 0 ? null : forms[forms.length == 1 ? 0 : element];
  }

  /** Whether every element of a constant has one. */
  public boolean hasAll(Term constant, boolean logarithm) {
    return complete.computeIfAbsent(
        List.of(constant, logarithm),
        key ->
            Arrays.stream(constant.values())
                .allMatch(value -> Double.isFinite(logarithm ? Math.log(value) : value)));
  }

  private Form[] all(Term term, boolean logarithm) {
    Map<Term, Form[]> known = logarithm ? logarithms : plain;
    Form[] forms = known.get(term);
    if (forms == null) {
      forms = new Form[term.length()];
      for (int i = 0; i < forms.length; i++) {
        Form form = derive(term, i, logarithm, forms);
        if (form == null || !budget.spend(OVERHEAD + form.slots().length) || !form.isFinite()) {
          forms = NONE;
          break;
        }
        forms[i] = form;
      }
      known.put(term, forms);
    }
    return forms;
  }

  private @Nullable Form derive(Term term, int i, boolean log, Form[] earlier) {
    if (term.op() == Op.INPUT) {
      return !log && term.offset() < normals ? Form.normal(term.offset() + i) : null;
    }
    Term a = term.argument(0);
    Term b = term.argument(term.arguments().size() - 1);
    Op op = term.op();
    if (op == Op.SLICE) {
      return of(a, term.offset() + i, log);
    }
    if (op == (log ? Op.PRODUCT : Op.SUM)) {
      Form[] parts = all(a, log);
      return parts.length == 0 ? null : Form.sum(parts, 0, parts.length);
    }
    if (log) {
      return switch (op) {
        case EXP -> of(a, i, false);
        case MULTIPLY -> combine(of(a, i, true), 1, of(b, i, true));
        case DIVIDE -> combine(of(a, i, true), -1, of(b, i, true));
        case SQRT -> multiple(0.5, of(a, i, true));
        case POW -> b.isConstant() ? multiple(b.value(i), of(a, i, true)) : null;
        default -> null;
      };
    }
    return switch (op) {
      case LOG -> of(a, i, true);
      case LOG2 -> multiple(1 / Math.log(2), of(a, i, true));
      case ADD -> combine(of(a, i, false), 1, of(b, i, false));
      case SUBTRACT -> combine(of(a, i, false), -1, of(b, i, false));
      case NEGATE -> multiple(-1, of(a, i, false));
      case MULTIPLY ->
          a.isConstant()
              ? multiple(a.value(i), of(b, i, false))
              : b.isConstant() ? multiple(b.value(i), of(a, i, false)) : null;
      case DIVIDE -> b.isConstant() ? multiple(1 / b.value(i), of(a, i, false)) : null;
      case CUMULATIVE_SUM -> combine(i == 0 ? Form.of(0) : earlier[i - 1], 1, of(a, i, false));
      default -> null;
    };
  }

  /** One form plus a multiple of another, if both exist. */
  public static @Nullable Form combine(@Nullable Form one, double factor, @Nullable Form other) {
    return one == null || other == null ? null : one.plus(other.times(factor));
  }

  private static @Nullable Form multiple(double factor, @Nullable Form form) {
    return form == null ? null : form.times(factor);
  }
}
