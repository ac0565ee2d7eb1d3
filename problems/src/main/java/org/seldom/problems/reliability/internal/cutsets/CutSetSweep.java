package org.seldom.problems.reliability.internal.cutsets;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Goal;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.components.Chances;

/**
 * Solves any goal on a long and narrow system. Components are settled one by one, and states are
 * merged that agree in their value so far and in which of the sets under way can still fail.
 */
final class CutSetSweep {
  private static final int MOST_STATES = 100_000;
  private static final int MOST_SETS_UNDER_WAY = 1024;
  private static final double STATE_COST = 250;

  /**
   * The value so far, and a bit for each set under way whose settled components have all failed.
   */
  private record State(long value, BitSet alive) {}

  private final CutSets sets;
  private final Chances chances;
  private final Goal goal;
  private final int[] unsettled;
  private final int[] slots;
  private final BitSet usedSlots = new BitSet();
  private Map<State, Double> states = new LinkedHashMap<>();

  private CutSetSweep(CutSets sets, Chances chances, Goal goal) {
    this.sets = sets;
    this.chances = chances;
    this.goal = goal;
    unsettled = IntStream.range(0, sets.count()).map(set -> sets.members(set).length).toArray();
    slots = new int[sets.count()];
    long certain =
        IntStream.range(0, sets.count())
            .filter(set -> unsettled[set] == 0)
            .mapToLong(goal::weight)
            .sum();
    add(certain, new BitSet(), 1);
  }

  /** The goal's probability, if the budget of nominal nanoseconds allows. */
  static OptionalDouble solve(CutSets sets, Chances chances, Goal goal, double budget) {
    CutSetSweep sweep = new CutSetSweep(sets, chances, goal);
    boolean[] settled = new boolean[sets.components()];
    double work = 0;
    for (int set = 0; set < sets.count(); set++) {
      for (int component : sets.members(set)) {
        if (!settled[component]) {
          settled[component] = true;
          work += sweep.states.size() * (STATE_COST + sets.holding(component).length);
          if (work > budget
              || sweep.states.size() > MOST_STATES
              || sweep.usedSlots.length() + sets.holding(component).length > MOST_SETS_UNDER_WAY) {
            return OptionalDouble.empty();
          }
          sweep.settle(component);
        }
      }
    }
    return OptionalDouble.of(
        Math.min(
            1,
            sweep.states.entrySet().stream()
                .filter(state -> goal.contains(state.getKey().value()))
                .mapToDouble(Map.Entry::getValue)
                .sum()));
  }

  private void settle(int component) {
    BitSet touched = new BitSet();
    BitSet starting = new BitSet();
    IntList finishing = new IntList();
    for (int set : sets.holding(component)) {
      if (unsettled[set] == sets.members(set).length) {
        slots[set] = usedSlots.nextClearBit(0);
        usedSlots.set(slots[set]);
        starting.set(slots[set]);
      }
      touched.set(slots[set]);
      if (--unsettled[set] == 0) {
        finishing.add(set);
      }
    }
    int[] finished = finishing.toArray();
    Map<State, Double> before = states;
    states = new LinkedHashMap<>();
    before.forEach(
        (state, probability) -> {
          BitSet ifWorking = (BitSet) state.alive().clone();
          ifWorking.andNot(touched);
          add(state.value(), ifWorking, probability * chances.works(component));
          BitSet ifFailed = (BitSet) state.alive().clone();
          ifFailed.or(starting);
          long value = state.value();
          for (int set : finished) {
            value += ifFailed.get(slots[set]) ? goal.weight(set) : 0;
            ifFailed.clear(slots[set]);
          }
          add(value, ifFailed, probability * chances.fails(component));
        });
    Arrays.stream(finished).forEach(set -> usedSlots.clear(slots[set]));
  }

  private void add(long value, BitSet alive, double probability) {
    if (probability > 0) {
      State state =
          value >= goal.settledFrom()
              ? new State(goal.settledFrom(), new BitSet())
              : new State(value, alive);
      states.merge(state, probability, Double::sum);
    }
  }
}
