package org.seldom.problems.formula.internal.term;

import com.google.common.primitives.Doubles;
import java.util.Arrays;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/**
 * A number or a vector that a run computes. Immutable, and equal only to itself. A term of length 1
 * stands for every element of a longer one. Whatever is constant is computed at once.
 */
public final class Term {
  private static final double[] NONE = {};
  private static final int FEW = 12;

  private final Op op;
  private final List<Term> arguments;
  private final int length;
  private final int offset;
  private final double[] values;
  private final int depth;

  private Term(Op op, List<Term> arguments, int length, int offset, double[] values) {
    this.op = op;
    this.arguments = arguments;
    this.length = length;
    this.offset = offset;
    this.values = values;
    int deepest = 0;
    for (Term argument : arguments) {
      deepest = Math.max(deepest, argument.depth);
    }
    depth = deepest + 1;
  }

  /** Keeps the array, which must not change. */
  public static Term constant(double... values) {
    boolean equal = true;
    for (double value : values) {
      equal &= Double.compare(value, values[0]) == 0;
    }
    return new Term(
        Op.CONSTANT, List.of(), values.length, 0, equal ? new double[] {values[0]} : values);
  }

  /** The numbers from {@code offset} on among those that a run draws. */
  public static Term input(int offset, int length) {
    return new Term(Op.INPUT, List.of(), length, offset, NONE);
  }

  /** An elementwise operation, whose vectors must be equally long, or one that accumulates. */
  public static Term of(Op op, Term... arguments) {
    if (op.accumulates()) {
      return arguments[0].accumulate(op);
    }
    if (op == Op.SORT) {
      Term vector = arguments[0];
      return vector.isConstant()
          ? constant(
              IntStream.range(0, vector.length).mapToDouble(vector::value).sorted().toArray())
          : new Term(op, List.of(vector), vector.length, 0, NONE);
    }
    int length = 1;
    boolean constant = true;
    for (Term argument : arguments) {
      length = Math.max(length, argument.length);
      constant &= argument.isConstant();
    }
    if (!constant) {
      return new Term(op, List.of(arguments), length, 0, NONE);
    }
    Term second = arguments[Math.min(1, arguments.length - 1)];
    Term last = arguments[arguments.length - 1];
    double[] values = new double[length];
    for (int i = 0; i < length; i++) {
      values[i] = op.apply(arguments[0].value(i), second.value(i), last.value(i));
    }
    return constant(values);
  }

  /** The condition that is {@code yes} where {@code condition} holds, and {@code no} elsewhere. */
  public static Term either(Term condition, Term yes, Term no) {
    return of(Op.OR, of(Op.AND, condition, yes), of(Op.AND, of(Op.NEGATE, condition), no));
  }

  /**
   * The condition that two numbers stand in one of the relations =, !=, &lt;, &lt;=, &gt; and
   * &gt;=.
   */
  public static Term compare(String relation, Term a, Term b) {
    return switch (relation) {
      case ">" -> of(Op.GREATER, a, b);
      case "<" -> of(Op.GREATER, b, a);
      case ">=" -> of(Op.AT_LEAST, a, b);
      case "<=" -> of(Op.AT_LEAST, b, a);
      case "=" -> of(Op.AND, compare(">=", a, b), compare("<=", a, b));
      default -> of(Op.NEGATE, compare("=", a, b));
    };
  }

  /** One or more terms under an operation of two, as a balanced tree. */
  public static Term joined(Op op, List<Term> terms) {
    int half = terms.size() / 2;
    return half == 0
        ? terms.get(0)
        : of(op, joined(op, terms.subList(0, half)), joined(op, terms.subList(half, terms.size())));
  }

  private Term accumulate(Op how) {
    if (length == 1) {
      return this;
    }
    boolean running = how == Op.CUMULATIVE_SUM;
    if (!isConstant()) {
      return new Term(how, List.of(this), running ? length : 1, 0, NONE);
    }
    double[] totals = new double[length];
    for (int i = 0; i < length; i++) {
      totals[i] = how.step().apply(i == 0 ? how.start() : totals[i - 1], value(i), 0);
    }
    return running ? constant(totals) : constant(totals[length - 1]);
  }

  /** The {@code count} elements from {@code first}, which counts from 0. */
  public Term slice(int first, int count) {
    if (count == length) {
      return this;
    }
    if (op == Op.DEAL && first + count < length) {
      // Later draws do not change earlier ones.
      return new Term(op, List.of(argument(0).slice(0, first + count)), first + count, 0, values)
          .slice(first, count);
    }
    return isConstant()
        ? constant(IntStream.range(first, first + count).mapToDouble(this::value).toArray())
        : new Term(Op.SLICE, List.of(this), count, first, NONE);
  }

  /** This term through a broken line, as {@link ExtraMath#interpolate} takes it. */
  public Term interpolate(double[] table) {
    return isConstant()
        ? constant(
            IntStream.range(0, length)
                .mapToDouble(i -> ExtraMath.interpolate(value(i), table, 0))
                .toArray())
        : new Term(Op.INTERPOLATE, List.of(this), length, 0, table);
  }

  /**
   * Some neighbours in the ascending order. Near either end, the other elements are left unsorted.
   */
  Term sorted(int first, int count) {
    int end = first + count <= FEW ? first + count : length - first <= FEW ? first - length : 0;
    return new Term(Op.SORT, List.of(this), length, end, NONE).slice(first, count);
  }

  /** Some numbers in the order that these uniforms draw them in, without replacement. */
  public Term deal(double[] numbers) {
    double[] sorted = Arrays.stream(numbers).sorted().toArray();
    double[] ends =
        IntStream.rangeClosed(1, sorted.length)
            .filter(end -> end == sorted.length || sorted[end] != sorted[end - 1])
            .asDoubleStream()
            .toArray();
    return new Term(
        Op.DEAL,
        List.of(this),
        length,
        0,
        Doubles.concat(
            new double[] {sorted.length},
            sorted,
            new double[sorted.length],
            new double[] {ends.length},
            ends));
  }

  /** The same operation on other arguments. */
  public Term with(List<Term> others) {
    return op == Op.DEAL || op == Op.INTERPOLATE
        ? new Term(op, others, others.get(0).length, 0, values)
        : op == Op.SLICE
            ? others.get(0).slice(offset, length)
            : of(op, others.toArray(new Term[0]));
  }

  /** {@code shift + factor × this}, without the steps that would change nothing. */
  public Term affine(Term shift, Term factor) {
    Term scaled = factor.is(1) ? this : of(Op.MULTIPLY, factor, this);
    return shift.is(0) ? scaled : of(Op.ADD, shift, scaled);
  }

  /** The value of a single number without slices or sums, all of whose inputs have this value. */
  public double evaluate(double input) {
    return op == Op.INPUT
        ? input
        : isConstant()
            ? values[0]
            : op.apply(
                argument(0).evaluate(input),
                arguments.size() > 1 ? argument(1).evaluate(input) : 0,
                arguments.size() > 2 ? argument(2).evaluate(input) : 0);
  }

  /** The terms and all that they need, each once and after its arguments. */
  public static List<Term> inOrder(List<Term> roots) {
    Set<Term> seen = new LinkedHashSet<>();
    for (Term root : roots) {
      root.addTo(seen);
    }
    return List.copyOf(seen);
  }

  private void addTo(Set<Term> seen) {
    if (!seen.contains(this)) {
      for (Term argument : arguments) {
        argument.addTo(seen);
      }
      seen.add(this);
    }
  }

  public Op op() {
    return op;
  }

  public List<Term> arguments() {
    return arguments;
  }

  public Term argument(int place) {
    return arguments.get(place);
  }

  public int length() {
    return length;
  }

  /** Where an input starts among the numbers drawn, or a slice in its argument. */
  public int offset() {
    return offset;
  }

  /** The longest chain of operations that leads here. */
  public int depth() {
    return depth;
  }

  /** The elements that the operation visits. */
  public int work() {
    return op.accumulates() ? argument(0).length : length;
  }

  public boolean isConstant() {
    return op == Op.CONSTANT;
  }

  /** Whether this is a constant whose elements all have this value. */
  public boolean is(double value) {
    return isConstant() && values.length == 1 && values[0] == value;
  }

  /** An element of a constant. */
  public double value(int element) {
    return values[values.length == 1 ? 0 : element];
  }

  /** A constant's elements, only one if all are equal; or the table of a broken line. */
  public double[] values() {
    return values.clone();
  }

  /** Whether this is a constant whose elements are all equal. */
  public boolean isUniform() {
    return isConstant() && values.length == 1;
  }
}
