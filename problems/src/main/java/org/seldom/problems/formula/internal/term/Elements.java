package org.seldom.problems.formula.internal.term;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * Takes vectors apart into single numbers. Equal parts become one term, and a sum becomes a
 * balanced tree, so that a change of one element touches few of its nodes.
 */
public final class Elements {
  private final Map<List<Object>, Term> made = new HashMap<>();
  private final Map<List<Object>, Term> shared = new HashMap<>();

  /** An element, counted from 0. A single number stands for every element. */
  public Term of(Term term, int element) {
    int own = term.length() == 1 ? 0 : element;
    Term known = made.get(List.of(term, own));
    if (known == null) {
      known =
          switch (term.op()) {
            case CONSTANT ->
                shared.computeIfAbsent(
                    List.of(term.value(own)), key -> Term.constant(term.value(own)));
            case INPUT ->
                shared.computeIfAbsent(
                    List.of(term.offset() + own), key -> Term.input(term.offset() + own, 1));
            case SLICE -> of(term.argument(0), term.offset() + own);
            case SORT -> sorted(term.argument(0)).get(own);
            default ->
                term.op().accumulates()
                    ? joined(
                        term.op().step(),
                        term.argument(0),
                        0,
                        term.op() == Op.CUMULATIVE_SUM ? own + 1 : term.work())
                    : share(
                        term.op(),
                        term.arguments().stream().map(argument -> of(argument, own)).toList());
          };
      made.put(List.of(term, own), known);
    }
    return known;
  }

  public List<Term> all(Term term) {
    return IntStream.range(0, term.length()).mapToObj(element -> of(term, element)).toList();
  }

  /** By Batcher's network of comparisons. */
  private List<Term> sorted(Term vector) {
    List<Term> order = new ArrayList<>(all(vector));
    int count = order.size();
    for (int run = 1; run < count; run *= 2) {
      for (int gap = run; gap > 0; gap /= 2) {
        for (int i = 0; i + gap < count; i++) {
          if (((i - gap % run) & gap) == 0
              && i >= gap % run
              && i / (2 * run) == (i + gap) / (2 * run)) {
            List<Term> pair = List.of(order.get(i), order.get(i + gap));
            order.set(i, share(Op.MIN, pair));
            order.set(i + gap, share(Op.MAX, pair));
          }
        }
      }
    }
    return order;
  }

  private Term joined(Op op, Term vector, int from, int to) {
    if (to - from == 1) {
      return of(vector, from);
    }
    Term known = made.get(List.of(vector, op, from, to));
    if (known == null) {
      int middle = from + Integer.highestOneBit(to - from - 1);
      known = share(op, List.of(joined(op, vector, from, middle), joined(op, vector, middle, to)));
      made.put(List.of(vector, op, from, to), known);
    }
    return known;
  }

  private Term share(Op op, List<Term> arguments) {
    return shared.computeIfAbsent(
        List.of(op, arguments), key -> Term.of(op, arguments.toArray(Term[]::new)));
  }
}
