package org.seldom.problems.reliability.internal.circuit;

import java.util.Arrays;
import org.seldom.problems.reliability.internal.collections.IntList;

/**
 * Puts a {@link Circuit} together from formulas, which are named by ints. Constants are folded,
 * equal gates are shared, and nothing recurses.
 */
public final class CircuitBuilder {
  public static final int TRUE = 0;
  public static final int FALSE = 1;

  /**
   * A formula is twice its part, plus 1 if negated. A part with a negative need is the input ~need.
   */
  private final Parts parts = new Parts();

  public CircuitBuilder() {
    // Part 0 needs none of no arguments, and so is true.
    parts.intern(0);
  }

  public static int not(int formula) {
    return formula ^ 1;
  }

  /** That a component has failed. */
  public int input(int component) {
    return 2 * parts.intern(~component);
  }

  public int and(int... formulas) {
    return atLeast(formulas.length, formulas);
  }

  public int or(int... formulas) {
    return atLeast(1, formulas);
  }

  public int xor(int left, int right) {
    return or(and(left, not(right)), and(not(left), right));
  }

  public int atLeast(int count, int... formulas) {
    IntList open = new IntList();
    int need = count;
    for (int formula : formulas) {
      if (formula == TRUE) {
        need--;
      } else if (formula != FALSE) {
        open.add(formula);
      }
    }
    if (need <= 0 || need > open.size()) {
      return need <= 0 ? TRUE : FALSE;
    }
    int[] arguments = open.toArray();
    if (need == 1 || need == arguments.length) {
      arguments = withoutRepeats(arguments);
      need = need == 1 ? 1 : arguments.length;
    }
    return arguments.length == 1 ? arguments[0] : 2 * parts.intern(need, arguments);
  }

  /** Keeps the model's order, from which decision diagrams take theirs. */
  private static int[] withoutRepeats(int[] values) {
    return IntList.distinct(values).length == values.length
        ? values
        : Arrays.stream(values).distinct().toArray();
  }

  /** The circuit of one formula, with negations pushed down to the inputs. */
  public Circuit build(int top, int inputs) {
    int[] uses = new int[2 * parts.size()];
    boolean[] absorbed = new boolean[uses.length];
    uses[top] = 1;
    for (int formula = top; formula >= 0; formula--) {
      if (uses[formula] > 0) {
        for (int argument : arguments(formula)) {
          absorbed[argument] = uses[argument]++ == 0 && sameConnective(formula, argument);
        }
      }
    }
    int[] nodes = new int[uses.length];
    IntList needs = new IntList();
    IntList starts = new IntList();
    IntList flat = new IntList();
    starts.add(0);
    for (int formula = 0; formula <= top; formula++) {
      int need = parts.need(formula / 2);
      if (need < 0) {
        nodes[formula] = ~need + (formula & 1) * inputs;
      } else if (uses[formula] > 0 && !absorbed[formula]) {
        int[] arguments = flattened(formula, absorbed);
        for (int argument : arguments) {
          flat.add(nodes[argument]);
        }
        nodes[formula] = 2 * inputs + needs.size();
        needs.add(isAnd(formula) ? arguments.length : need(formula));
        starts.add(flat.size());
      }
    }
    if (needs.isEmpty()) {
      return new Circuit(inputs, new int[] {1}, new int[] {0, 1}, new int[] {nodes[top]});
    }
    return new Circuit(inputs, needs.toArray(), starts.toArray(), flat.toArray());
  }

  /** A gate's arguments, with those of the like gates that only it uses in their place. */
  private int[] flattened(int gate, boolean[] absorbed) {
    IntList found = new IntList();
    IntList pending = new IntList();
    pending.add(gate);
    while (!pending.isEmpty()) {
      int formula = pending.removeLast();
      if (formula == gate || absorbed[formula]) {
        int[] arguments = arguments(formula);
        for (int i = arguments.length - 1; i >= 0; i--) {
          pending.add(arguments[i]);
        }
      } else {
        found.add(formula);
      }
    }
    return isAnd(gate) || need(gate) == 1 ? withoutRepeats(found.toArray()) : found.toArray();
  }

  private int[] arguments(int formula) {
    int[] arguments = new int[parts.width(formula / 2)];
    for (int i = 0; i < arguments.length; i++) {
      arguments[i] = parts.argument(formula / 2, i) ^ (formula & 1);
    }
    return arguments;
  }

  private int need(int formula) {
    int need = parts.need(formula / 2);
    return (formula & 1) == 0 ? need : parts.width(formula / 2) - need + 1;
  }

  private boolean isAnd(int formula) {
    return need(formula) == parts.width(formula / 2);
  }

  private boolean sameConnective(int gate, int argument) {
    return parts.need(argument / 2) > 0
        && ((isAnd(gate) && isAnd(argument)) || (need(gate) == 1 && need(argument) == 1));
  }
}
