package org.seldom.problems.formula.internal.term;

import com.google.common.collect.Lists;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

/**
 * Cuts each vector down to the stretch of it that is used, so that a window costs only its own
 * elements.
 */
public final class Narrowing {
  private record Span(int from, int to) {
    Span hull(Span other) {
      return new Span(Math.min(from, other.from), Math.max(to, other.to));
    }
  }

  private final Map<Term, Span> spans = new HashMap<>();
  private final Map<Term, Term> narrowed = new HashMap<>();

  private Narrowing() {}

  /** Terms with the same values as these. */
  public static List<Term> of(List<Term> roots) {
    List<Term> terms = Term.inOrder(roots);
    if (terms.stream().noneMatch(term -> term.op() == Op.SLICE)) {
      return roots;
    }
    Narrowing narrowing = new Narrowing();
    roots.forEach(root -> narrowing.spans.put(root, new Span(0, root.length())));
    for (Term term : Lists.reverse(terms)) {
      term.arguments()
          .forEach(
              argument ->
                  narrowing.spans.merge(argument, narrowing.needed(term, argument), Span::hull));
    }
    terms.forEach(term -> narrowing.narrowed.put(term, narrowing.narrow(term)));
    return roots.stream().map(root -> narrowing.part(root, narrowing.span(root))).toList();
  }

  private Span span(Term term) {
    return Objects.requireNonNull(spans.get(term));
  }

  private Span needed(Term term, Term argument) {
    Span own = span(term);
    return argument.length() == 1 || term.op().accumulates() || term.op().rearranges()
        ? new Span(0, argument.length())
        : new Span(own.from + term.offset(), own.to + term.offset());
  }

  private Term part(Term term, Span part) {
    return Objects.requireNonNull(narrowed.get(term))
        .slice(part.from - span(term).from, part.to - part.from);
  }

  private Term narrow(Term term) {
    Span own = span(term);
    int length = own.to - own.from;
    List<Term> arguments =
        term.arguments().stream().map(argument -> part(argument, needed(term, argument))).toList();
    return switch (term.op()) {
      case INPUT -> Term.input(term.offset() + own.from, length);
      case CONSTANT -> term.slice(own.from, length);
      case SLICE -> arguments.get(0);
      case SORT -> arguments.get(0).sorted(own.from, length);
      default ->
          term.op().accumulates() || term.op().rearranges()
              ? term.with(arguments).slice(own.from, length)
              : term.with(arguments);
    };
  }
}
