package org.seldom.problems.formula.internal.bounds;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntToLongFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Estimator;
import org.seldom.framework.estimator.TailoredEstimators;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.problem.BlindSpots;
import org.seldom.framework.problem.QuantityBounds;
import org.seldom.problems.formula.internal.analysis.Analysis;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.problems.internal.Range;
import org.seldom.samplers.internal.Lazy;

/** The abilities that a formula has because ranges can be worked out through it. Thread-safe. */
public final class FormulaBounds implements TailoredEstimators, QuantityBounds, BlindSpots {
  private final Formulas formulas;
  private final List<Formulas.Named> quantities;
  private final Map<String, Examined> examined = new ConcurrentHashMap<>();
  private final Lazy<Examined> count;

  public FormulaBounds(Formulas formulas, List<Formulas.Named> quantities) {
    this.formulas = formulas;
    this.quantities = quantities;
    count = new Lazy<>(() -> total(event -> 1));
  }

  @Override
  public Map<String, Estimator> tailoredEstimators() {
    return Map.of("boxes", new BoxEstimator(this));
  }

  Variables variables() {
    return formulas.variables();
  }

  Examined examine(Variable x) {
    return x.model()
        .map(model -> model.goal().weighted() ? total(model.goal()::weight) : count.get())
        .orElseGet(() -> quantity(x.name()));
  }

  private Examined quantity(String name) {
    Term term =
        quantities.stream()
            .filter(each -> each.name().equals(name))
            .findFirst()
            .orElseThrow()
            .term();
    return examined.computeIfAbsent(
        name, key -> new Examined(formulas.variables(), term, List.of(), List.of(term)));
  }

  /** The total weight of the events that occur. */
  private Examined total(IntToLongFunction weight) {
    List<Term> conditions = Analysis.spread(formulas);
    List<Term> sums = new ArrayList<>();
    int first = 0;
    for (Term condition : conditions) {
      double[] weights =
          IntStream.range(first, first + condition.length())
              .mapToDouble(event -> (double) weight.applyAsLong(event))
              .toArray();
      sums.add(
          Term.of(Op.SUM, Term.of(Op.IF, condition, Term.constant(weights), Term.constant(0))));
      first += weights.length;
    }
    Set<Term> parts = new LinkedHashSet<>();
    conditions.forEach(condition -> Analysis.collectParts(condition, parts));
    return new Examined(
        formulas.variables(),
        sum(sums),
        conditions,
        parts.stream()
            .filter(part -> part.op().compares())
            .flatMap(part -> part.arguments().stream())
            .toList());
  }

  /** By halves, so that many events make no deep term. */
  private static Term sum(List<Term> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.stream().findFirst().orElse(Term.constant(0))
        : Term.of(Op.ADD, sum(terms.subList(0, half)), sum(terms.subList(half, terms.size())));
  }

  @Override
  public Optional<Ends> ends(String quantity, double neglected) {
    return quantity(quantity)
        .enclosure()
        .map(
            enclosure -> {
              Range range = enclosure.rangesExcept(neglected)[enclosure.nodes.size() - 1];
              return new Ends(plain(range.low()), plain(range.high()));
            });
  }

  /** A law's values stop just short of its ends, at the least and the greatest of doubles. */
  private static double plain(double end) {
    return Math.abs(end) < 1e-300
        ? 0
        : Math.abs(end) > 1e300 ? end * Double.POSITIVE_INFINITY : end;
  }

  @Override
  public Optional<String> blindSpot(
      Optional<String> quantity, double probability, List<RandomGenerator> found) {
    return quantity.map(this::quantity).orElseGet(count::get).blindSpot(probability, found);
  }
}
