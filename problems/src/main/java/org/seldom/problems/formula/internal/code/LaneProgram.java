package org.seldom.problems.formula.internal.code;

import com.google.common.collect.Maps;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SortedMap;
import java.util.TreeMap;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.lanes.RandomLanes;

/**
 * Conditions as a list of operations on arrays, which work out a batch of runs at once. Vectors are
 * taken apart, and an array is used again once its value is spent, so that the work stays in the
 * cache. Immutable; each thread brings its own arrays.
 */
public final class LaneProgram {
  /** Beyond these the arrays outgrow the cache, and the loops of {@link Program} do as well. */
  private static final int MOST_STEPS = 5000;

  private static final int MOST_ARRAYS = 600;
  private static final int DEEPEST = 200;

  /** A number of each run, and the array that holds it. */
  private static final class Value {
    final Op op;
    final List<Value> arguments;
    final double constant;
    int array;
    int uses;
    int conditions;

    Value(Op op, List<Value> arguments, double constant) {
      this.op = op;
      this.arguments = arguments;
      this.constant = constant;
    }

    double[] argument(int place, double[][] arrays) {
      return arrays[arguments.get(Math.min(place, arguments.size() - 1)).array];
    }
  }

  private final List<Value> values = new ArrayList<>();
  private final Map<List<Object>, Value> made = new HashMap<>();
  private final Map<Integer, Value> inputs = new TreeMap<>();
  private int arrayCount;

  private LaneProgram(List<Term> conditions) {
    for (Term condition : conditions) {
      for (int element = 0; element < condition.length(); element++) {
        value(condition, element).conditions++;
      }
    }
    Deque<Integer> free = new ArrayDeque<>();
    for (Value value : values) {
      value.array = value.arguments.isEmpty() || free.isEmpty() ? arrayCount++ : free.pop();
      for (Value argument : value.arguments) {
        if (--argument.uses == 0 && !argument.arguments.isEmpty()) {
          free.push(argument.array);
        }
      }
      if (value.uses == 0 && !value.arguments.isEmpty()) {
        free.push(value.array);
      }
    }
  }

  /** Empty for conditions that are too large, or that sort or shuffle. */
  public static Optional<LaneProgram> of(List<Term> conditions) {
    return fits(conditions)
        ? Optional.of(new LaneProgram(conditions))
            .filter(program -> program.arrayCount <= MOST_ARRAYS)
        : Optional.empty();
  }

  /** Whether there is likely to be a program, which need not be made to tell. */
  public static boolean fits(List<Term> conditions) {
    List<Term> terms = Term.inOrder(conditions);
    return terms.stream().mapToLong(Term::work).sum() <= MOST_STEPS
        && terms.stream()
            .noneMatch(
                term ->
                    term.depth() > DEEPEST
                        || term.op().rearranges()
                        || term.op() == Op.INTERPOLATE);
  }

  private Value value(Term term, int element) {
    int own = term.length() == 1 ? 0 : element;
    if (term.op().accumulates()) {
      return total(term, term.length() == 1 ? term.work() - 1 : own);
    }
    Value known = made.get(List.of(term, own));
    if (known == null) {
      known =
          switch (term.op()) {
            case CONSTANT ->
                made.computeIfAbsent(
                    List.of(term.value(own)), key -> add(Op.CONSTANT, List.of(), term.value(own)));
            case INPUT ->
                inputs.computeIfAbsent(term.offset() + own, key -> add(Op.INPUT, List.of(), 0));
            case SLICE -> value(term.argument(0), term.offset() + own);
            default ->
                add(
                    term.op(),
                    term.arguments().stream().map(argument -> value(argument, own)).toList(),
                    0);
          };
      made.put(List.of(term, own), known);
    }
    return known;
  }

  /** From left to right, so that it is rounded as in a single run. */
  private Value total(Term term, int last) {
    Value total = value(term.argument(0), 0);
    for (int element = 1; element <= last; element++) {
      Value known = made.get(List.of(term, element));
      total =
          known != null
              ? known
              : add(term.op().step(), List.of(total, value(term.argument(0), element)), 0);
      made.put(List.of(term, element), total);
    }
    return total;
  }

  private Value add(Op op, List<Value> arguments, double constant) {
    arguments.forEach(argument -> argument.uses++);
    values.add(new Value(op, arguments, constant));
    return values.get(values.size() - 1);
  }

  /** The arrays of one thread. The last is scratch. */
  public double[][] newArrays() {
    double[][] arrays = new double[arrayCount + 1][RandomLanes.COUNT];
    values.forEach(value -> Arrays.fill(arrays[value.array], value.constant));
    return arrays;
  }

  /** Those among them that must be filled before a run, by ascending place among the inputs. */
  public SortedMap<Integer, double[]> inputs(double[][] arrays) {
    return new TreeMap<>(Maps.transformValues(inputs, input -> arrays[input.array]));
  }

  /**
   * Gives each run the conditions that hold less those that do not; or NaN, if it must be worked
   * out by itself.
   */
  public void run(double[][] arrays, double[] balances) {
    Arrays.fill(balances, 0);
    for (Value value : values) {
      if (!value.arguments.isEmpty()) {
        LaneMath.apply(
            value.op,
            value.argument(0, arrays),
            value.argument(1, arrays),
            value.argument(2, arrays),
            arrays[value.array],
            arrays[arrayCount]);
      }
      for (int i = 0; i < value.conditions; i++) {
        LaneMath.addSigns(arrays[value.array], balances);
      }
    }
  }
}
