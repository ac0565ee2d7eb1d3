package org.seldom.problems.reliability.internal.circuit;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * A system's failure as a Boolean circuit in flat arrays. Immutable.
 *
 * <p>With n inputs, node i says that component i has failed and node n + i that it works. The gates
 * follow, each after its arguments, and the last is the top. A gate is true when at least so many
 * of its arguments are: one for OR and all for AND. Negation thus occurs only at the inputs.
 */
public final class Circuit {
  private final int inputs;
  private final int[] needs;
  private final int[] starts;
  private final int[] arguments;
  private final int[] negatedInputs;

  Circuit(int inputs, int[] needs, int[] starts, int[] arguments) {
    this.inputs = inputs;
    this.needs = needs;
    this.starts = starts;
    this.arguments = arguments;
    negatedInputs =
        IntList.distinct(
            Arrays.stream(arguments)
                .filter(node -> node >= inputs && node < 2 * inputs)
                .map(node -> node - inputs)
                .toArray());
  }

  public int inputs() {
    return inputs;
  }

  public int firstGate() {
    return 2 * inputs;
  }

  public int nodes() {
    return firstGate() + needs.length;
  }

  public int top() {
    return nodes() - 1;
  }

  /** How many of a gate's arguments must be true. */
  public int need(int gate) {
    return needs[gate - firstGate()];
  }

  /** The number of a gate's arguments. */
  int width(int gate) {
    return starts[gate - firstGate() + 1] - starts[gate - firstGate()];
  }

  /** A node's arguments in a new array; an input has none. */
  public int[] arguments(int node) {
    int gate = node - firstGate();
    return gate < 0 ? new int[0] : Arrays.copyOfRange(arguments, starts[gate], starts[gate + 1]);
  }

  /** The gates that each node is an argument of. */
  public int[][] parents() {
    return IntList.invert(
        IntStream.range(0, nodes()).mapToObj(this::arguments).toArray(int[][]::new), nodes());
  }

  /** Whether no input is negated, so that no failure can mend the system. */
  public boolean isCoherent() {
    return negatedInputs.length == 0;
  }

  /** The circuit that is true when this one is false. */
  public Circuit negated() {
    int[] dualNeeds = new int[needs.length];
    Arrays.setAll(dualNeeds, gate -> starts[gate + 1] - starts[gate] - needs[gate] + 1);
    int[] swapped =
        Arrays.stream(arguments)
            .map(node -> node < firstGate() ? (node + inputs) % firstGate() : node)
            .toArray();
    return new Circuit(inputs, dualNeeds, starts, swapped);
  }

  /** A number of failures below which the top is false. */
  public int fewestFailures() {
    int[] fewest = new int[nodes()];
    Arrays.fill(fewest, 0, inputs, 1);
    for (int gate = firstGate(); gate < nodes(); gate++) {
      // Arguments may share their failures, so the bounds do not add up.
      int[] bounds = Arrays.stream(arguments(gate)).map(node -> fewest[node]).sorted().toArray();
      int need = need(gate);
      int plain =
          (int) Arrays.stream(arguments(gate)).filter(node -> node < inputs).distinct().count();
      int repeatsAndGates = bounds.length - plain;
      fewest[gate] =
          need == 0
              ? 0
              : need > bounds.length
                  ? inputs + 1
                  : Math.max(bounds[need - 1], need - repeatsAndGates);
    }
    return fewest[top()];
  }

  /** Scratch memory for {@link #evaluate}. */
  public long[] newValues() {
    return new long[nodes() + Integer.SIZE];
  }

  /** The top's value in 64 runs, given the inputs' words at the start of {@code values}. */
  public long evaluate(long[] values) {
    for (int input : negatedInputs) {
      values[inputs + input] = ~values[input];
    }
    int first = firstGate();
    long value = 0;
    for (int gate = 0, from = 0; gate < needs.length; gate++) {
      int to = starts[gate + 1];
      int need = needs[gate];
      if (to - from == 2) {
        long left = values[arguments[from]];
        long right = values[arguments[from + 1]];
        value = (left & right) | ((left | right) & (need - 2L));
      } else if (need == 1) {
        value = 0;
        for (int at = from; at < to; at++) {
          value |= values[arguments[at]];
        }
      } else if (need == to - from) {
        value = -1;
        for (int at = from; at < to; at++) {
          value &= values[arguments[at]];
        }
      } else {
        value = vote(values, from, to, need);
      }
      values[first + gate] = value;
      from = to;
    }
    return value;
  }

  /** Adds up in a binary counter, one word a digit, that is preset to overflow at the need. */
  private long vote(long[] values, int from, int to, int need) {
    int counter = nodes();
    int digits = Integer.SIZE - Integer.numberOfLeadingZeros(need - 1);
    for (int digit = 0; digit < digits; digit++) {
      values[counter + digit] = -(long) (-need >>> digit & 1);
    }
    long overflow = 0;
    for (int at = from; at < to; at++) {
      long carry = values[arguments[at]];
      for (int digit = counter; digit < counter + digits; digit++) {
        long old = values[digit];
        values[digit] = old ^ carry;
        carry &= old;
      }
      overflow |= carry;
    }
    return overflow;
  }

  /** Nominal nanoseconds for {@link #evaluate}. */
  public double cost() {
    return 5 + 2.0 * needs.length + arguments.length;
  }
}
