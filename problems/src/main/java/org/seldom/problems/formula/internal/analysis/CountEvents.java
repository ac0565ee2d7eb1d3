package org.seldom.problems.formula.internal.analysis;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.model.Formulas;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.Budget;

/**
 * Events that so many of some independent yes-or-no variables are 1, as in a sliding window. Their
 * probabilities are known, and one is forced by drawing its own variables again.
 */
public final class CountEvents {
  /** The numbers in all tables. */
  private static final int MOST_NUMBERS = 4_000_000;

  /** A longer chain of sums would overflow the stack. */
  private static final int DEEPEST = 100;

  /** A normal that makes a variable 1, or with its sign turned 0. */
  private static final double SURE = Law.REACH + 1;

  /**
   * @param tails at [i][k], the probability of the event if k of the variables before place i are
   *     1. The last k stands for more too
   */
  private record Count(int[] slots, double[] chances, double[][] tails) {
    double probability() {
      return tails[0][0];
    }
  }

  private final List<Count> events = new ArrayList<>();

  private CountEvents() {}

  /** Empty unless every event is of this kind. */
  public static Optional<CountEvents> of(Formulas formulas) {
    CountEvents found = new CountEvents();
    Variables variables = formulas.variables();
    Map<List<Object>, double[][]> tables = new HashMap<>();
    Budget room = Budget.of(MOST_NUMBERS);
    for (Term condition : formulas.conditions()) {
      List<Term> sides = condition.op() == Op.AND ? condition.arguments() : List.of(condition);
      Set<Term> sums =
          sides.stream()
              .flatMap(side -> side.arguments().stream())
              .filter(side -> !side.isConstant())
              .collect(Collectors.toSet());
      if (sums.size() != 1
          || condition.depth() > DEEPEST
          || !sides.stream()
              .allMatch(
                  side ->
                      side.op().compares()
                          && side.argument(0).isConstant() != side.argument(1).isConstant())) {
        return Optional.empty();
      }
      for (int element = 0; element < condition.length(); element++) {
        IntStream.Builder inputs = IntStream.builder();
        if (!collect(sums.iterator().next(), element, inputs, room)) {
          return Optional.empty();
        }
        int[] slots = inputs.build().map(input -> input - variables.count()).toArray();
        int at = element;
        BitSet meets = new BitSet();
        IntStream.rangeClosed(0, slots.length)
            .filter(sum -> sides.stream().allMatch(side -> holds(side, at, sum)))
            .forEach(meets::set);
        // From this sum on, more makes no difference.
        int needed =
            1
                + (meets.get(slots.length)
                    ? meets.previousClearBit(slots.length)
                    : meets.previousSetBit(slots.length));
        if (needed < 1
            || Arrays.stream(slots)
                    .filter(slot -> slot >= variables.correlatedCount())
                    .distinct()
                    .count()
                < slots.length) {
          return Optional.empty();
        }
        double[] own =
            Arrays.stream(slots)
                .mapToDouble(slot -> variables.lawOfInput(variables.count() + slot).chanceOfOne())
                .toArray();
        List<Object> key = List.of(DoubleBuffer.wrap(own), meets);
        if (!tables.containsKey(key) && !room.spend(own.length * needed)) {
          return Optional.empty();
        }
        found.events.add(
            new Count(
                slots, own, tables.computeIfAbsent(key, unused -> tails(own, meets, needed))));
      }
    }
    return Optional.of(found)
        .filter(
            all ->
                !all.events.isEmpty()
                    && all.events.stream().allMatch(count -> count.probability() > 1e-280));
  }

  /**
   * Lists the inputs of an element that is a sum of Bernoulli variables, and says whether it is
   * one.
   */
  private static boolean collect(Term term, int element, IntStream.Builder inputs, Budget room) {
    int i = term.length() == 1 ? 0 : element;
    return room.spend(0.5)
        && switch (term.op()) {
          case SLICE -> collect(term.argument(0), term.offset() + i, inputs, room);
          case ADD -> term.arguments().stream().allMatch(part -> collect(part, i, inputs, room));
          case SUM ->
              IntStream.range(0, term.work())
                  .allMatch(each -> collect(term.argument(0), each, inputs, room));
          case IF ->
              term.argument(1).is(1)
                  && term.argument(2).is(0)
                  && isYes(term.argument(0), i, inputs);
          default -> false;
        };
  }

  private static boolean isYes(Term condition, int element, IntStream.Builder inputs) {
    if (condition.op() == Op.SLICE) {
      return isYes(condition.argument(0), condition.offset() + element, inputs);
    }
    boolean is =
        condition.op() == Op.GREATER
            && condition.argument(0).op() == Op.INPUT
            && condition.argument(1).is(0.5);
    if (is) {
      inputs.add(condition.argument(0).offset() + (condition.length() == 1 ? 0 : element));
    }
    return is;
  }

  private static boolean holds(Term comparison, int element, double sum) {
    Term left = comparison.argument(0);
    Term right = comparison.argument(1);
    return comparison
            .op()
            .apply(
                left.isConstant() ? left.value(element) : sum,
                right.isConstant() ? right.value(element) : sum,
                0)
        > 0;
  }

  private static double[][] tails(double[] chances, BitSet meets, int needed) {
    double[][] tails = new double[chances.length + 1][needed + 1];
    Arrays.setAll(tails[chances.length], sum -> meets.get(sum) ? 1 : 0);
    for (int i = chances.length - 1; i >= 0; i--) {
      for (int k = 0; k <= needed; k++) {
        tails[i][k] =
            chances[i] * tails[i + 1][Math.min(needed, k + 1)] + (1 - chances[i]) * tails[i + 1][k];
      }
    }
    return tails;
  }

  public EventProbabilities probabilities() {
    return EventProbabilities.of(
        events.stream().mapToDouble(count -> Math.min(1, count.probability())).toArray());
  }

  /** Draws an event's variables given that it occurs, and works the run out again. */
  public void force(int event, RandomGenerator random, Run run) {
    Count count = events.get(event);
    for (int i = 0, sum = 0; i < count.slots.length; i++) {
      int more = Math.min(count.tails[0].length - 1, sum + 1);
      boolean yes =
          random.nextDouble() * count.tails[i][sum] < count.chances[i] * count.tails[i + 1][more];
      run.move(count.slots[i], (yes ? SURE : -SURE) - run.normal(count.slots[i]));
      sum = yes ? more : sum;
    }
    run.update();
  }
}
