package org.seldom.problems.formula.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.Budget;

/**
 * Finds the conditions that are regions. A comparison is one if its sides, or their logarithms, are
 * linear in normals, or if it sets a monotone function of one such form or one variable against a
 * constant.
 */
final class Regions {
  /** A term that is monotone along a standard normal, the region's axis: both at each place. */
  private record Ridge(Region line, DoubleUnaryOperator value, DoubleUnaryOperator normal) {
    Ridge(Region line, DoubleUnaryOperator value) {
      this(line, value, z -> z);
    }
  }

  /** Just beyond the reach of the laws, where each gives its end. */
  private static final double END = Law.REACH + 1;

  private static final int BISECTIONS = 62;

  private final Variables variables;
  private final Forms forms;
  private final Budget budget = Budget.of(200_000_000);

  Regions(Variables variables) {
    this.variables = variables;
    forms = new Forms(variables);
  }

  /**
   * Independent regions that all hold just when an element of a condition does, if there are any.
   */
  @Nullable List<Region> of(Term condition, int element, boolean negated) {
    if (!budget.spend(20)) {
      return null;
    }
    int i = condition.length() == 1 ? 0 : element;
    Op op = condition.op();
    return switch (op) {
      case CONSTANT ->
          Double.isNaN(condition.value(i)) ? null : settled(condition.value(i) > 0 != negated);
      case NEGATE -> of(condition.argument(0), i, !negated);
      case SLICE -> of(condition.argument(0), condition.offset() + i, negated);
      case AND, MIN, OR, MAX -> {
        List<Region> first = of(condition.argument(0), i, negated);
        yield first == null
            ? null
            : join(
                first,
                of(condition.argument(1), i, negated),
                (op == Op.AND || op == Op.MIN) != negated);
      }
      case LEAST, GREATEST -> {
        List<Region> joined = of(condition.argument(0), 0, negated);
        for (int k = 1; k < condition.work() && joined != null; k++) {
          joined = join(joined, of(condition.argument(0), k, negated), (op == Op.LEAST) != negated);
        }
        yield joined;
      }
      default -> {
        Region region = ofComparison(condition, i);
        yield region == null ? null : listed(negated ? region.complement() : region);
      }
    };
  }

  private static List<Region> settled(boolean holds) {
    return holds ? List.of() : List.of(Region.NEVER);
  }

  private static List<Region> listed(Region region) {
    return region.cuts().length == 0 ? settled(region.startsInside()) : List.of(region);
  }

  private static boolean isNever(List<Region> regions) {
    return regions.size() == 1 && regions.get(0).cuts().length == 0;
  }

  private @Nullable List<Region> join(List<Region> a, @Nullable List<Region> b, boolean both) {
    if (b == null || !budget.spend(20.0 * a.size() * b.size())) {
      return null;
    }
    if (a.isEmpty() || isNever(b)) {
      return both ? b : a;
    }
    if (b.isEmpty() || isNever(a)) {
      return both ? a : b;
    }
    if (!both) {
      return a.size() == 1 && b.size() == 1 && a.get(0).isParallelTo(b.get(0))
          ? listed(a.get(0).complement().and(b.get(0).complement()).complement())
          : null;
    }
    List<Region> all = new ArrayList<>(a);
    for (Region added : b) {
      Region merged = added;
      for (int k = all.size() - 1; k >= 0; k--) {
        if (!all.get(k).isIndependentOf(added)) {
          if (!all.get(k).isParallelTo(added)) {
            return null;
          }
          merged = merged.and(all.remove(k));
        }
      }
      if (merged.cuts().length == 0) {
        return settled(false);
      }
      all.add(merged);
    }
    return all;
  }

  /**
   * The standard deviation of the gap between a comparison's sides if that is normal, or else 0.
   */
  double deviationOfGap(Term comparison, int i) {
    Form gap = gap(comparison, i, false);
    return gap == null ? 0 : deviation(gap);
  }

  private @Nullable Form gap(Term comparison, int i, boolean logarithms) {
    Form left = forms.of(comparison.argument(0), i, logarithms);
    Form gap =
        left == null
            ? null
            : Forms.combine(left, -1, forms.of(comparison.argument(1), i, logarithms));
    return gap != null && budget.spend(10.0 * gap.slots().length) ? gap : null;
  }

  /** Gives 0 for a form whose parts cancel, as under a correlation of 1. */
  private double deviation(Form form) {
    double joined = variables.correlatedCount();
    if (!budget.spend(joined * Math.min(joined, form.slots().length))) {
      return 0;
    }
    double variance = form.dot(form.covariances(variables));
    return variance > Math.max(1e-290, 1e-9 * form.dot(form)) ? Math.sqrt(variance) : 0;
  }

  /** The region, with one cut at most, in which an element of a comparison holds. */
  @Nullable Region ofComparison(Term comparison, int i) {
    Form gap = gap(comparison, i, false);
    gap = gap != null ? gap : gap(comparison, i, true);
    if (gap != null) {
      double slope = slope(gap);
      return slope == 0 ? null : along(gap, slope, slope < 0, 0 - gap.constant() / slope);
    }
    Ridge sign = through(comparison, i);
    if (sign == null || !budget.spend(BISECTIONS * (double) comparison.depth())) {
      return null;
    }
    boolean startsInside = sign.value.applyAsDouble(-END) > 0;
    Region line = sign.line;
    if (startsInside == sign.value.applyAsDouble(END) > 0) {
      return new Region(line.axis(), line.push(), new double[0], startsInside);
    }
    double low = -END;
    double high = END;
    for (int step = 0; step < BISECTIONS; step++) {
      double middle = (low + high) / 2;
      if (startsInside == sign.value.applyAsDouble(middle) > 0) {
        low = middle;
      } else {
        high = middle;
      }
    }
    return new Region(
        line.axis(), line.push(), new double[] {sign.normal.applyAsDouble(low)}, startsInside);
  }

  /** How much a form grows as its axis grows by 1. */
  private double slope(Form form) {
    double deviation = deviation(form);
    return deviation == 0 ? 0 : Math.copySign(deviation, form.factors()[0]);
  }

  private Region along(Form form, double slope, boolean startsInside, double... cuts) {
    Form axis =
        new Form(0, form.slots(), Arrays.stream(form.factors()).map(f -> f / slope).toArray());
    return new Region(axis, axis.covariances(variables), cuts, startsInside);
  }

  private @Nullable Ridge ridge(Term term, int element) {
    int i = term.length() == 1 ? 0 : element;
    for (boolean logarithm : new boolean[] {false, true}) {
      Form form = forms.of(term, i, logarithm);
      double slope = form == null ? 0 : slope(form);
      if (form != null && slope != 0) {
        DoubleUnaryOperator linear = z -> form.constant() + slope * z;
        // A normal has no ends, and the laws reach theirs at END.
        DoubleUnaryOperator endless =
            z ->
                Math.abs(z) < END
                    ? linear.applyAsDouble(z)
                    : Math.copySign(Double.MAX_VALUE, slope * z);
        return new Ridge(
            along(form, slope, false),
            logarithm
                ? z -> Math.max(Double.MIN_VALUE, Math.exp(endless.applyAsDouble(z)))
                : endless);
      }
    }
    if (term.op() == Op.INPUT) {
      int place = term.offset() + i;
      if (place < variables.count()) {
        return null;
      }
      Region line = along(Form.normal(place - variables.count()), 1, false);
      Law law = variables.lawOfInput(place);
      return law.untabled()
          .filter(own -> variables.avoidsTables())
          .map(own -> new Ridge(line, own::valueAt, own::normalAt))
          .orElseGet(() -> new Ridge(line, law::at));
    }
    return term.op() == Op.SLICE ? ridge(term.argument(0), term.offset() + i) : through(term, i);
  }

  /** Follows an operation with one argument that is not constant, if it is monotone in that. */
  private @Nullable Ridge through(Term term, int i) {
    Op op = term.op();
    if (!op.isElementwise() || op.arity() > 2) {
      return null;
    }
    Term first = term.argument(0);
    Term second = term.argument(op.arity() - 1);
    boolean square = op == Op.MULTIPLY && first.equals(second);
    boolean onRight = first.isConstant();
    if (op.arity() == 2 && !onRight && !second.isConstant() && !square) {
      return null;
    }
    Ridge inner = ridge(onRight ? second : first, i);
    if (inner == null) {
      return null;
    }
    DoubleUnaryOperator argument = inner.value;
    double least = Math.min(argument.applyAsDouble(-END), argument.applyAsDouble(END));
    boolean monotone =
        switch (op) {
          case ADD,
              SUBTRACT,
              NEGATE,
              GREATER,
              AT_LEAST,
              MIN,
              MAX,
              SQRT,
              CBRT,
              EXP,
              EXPM1,
              LOG,
              LOG2,
              LOG10,
              LOG1P,
              ATAN,
              SINH,
              TANH,
              FLOOR,
              CEIL,
              ROUND,
              ERF,
              ERFC,
              PNORM ->
              true;
          case MULTIPLY -> !square || least >= 0;
          case DIVIDE -> !onRight || least > 0;
          case POW -> onRight ? first.value(i) > 0 : least >= 0;
          default -> false;
        };
    double fixed = onRight ? first.value(i) : second.isConstant() ? second.value(i) : 0;
    DoubleUnaryOperator value =
        z -> {
          double x = argument.applyAsDouble(z);
          return onRight ? op.apply(fixed, x, 0) : op.apply(x, square ? x : fixed, 0);
        };
    boolean defined =
        !Double.isNaN(value.applyAsDouble(-END)) && !Double.isNaN(value.applyAsDouble(END));
    return monotone && defined && budget.spend(4.0 * term.depth())
        ? new Ridge(inner.line, value, inner.normal)
        : null;
  }
}
