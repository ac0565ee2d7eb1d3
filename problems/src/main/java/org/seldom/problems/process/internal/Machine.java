package org.seldom.problems.process.internal;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.UnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.formula.internal.code.Updates;
import org.seldom.problems.formula.internal.term.Term;

/**
 * A {@link ProcessModel} compiled, and shared by its states. The outputs are what each transition
 * watches, those with rates first; the events; the ending; the reward; and the clocks' times.
 */
final class Machine {
  final ProcessModel model;
  final Transition[] transitions;
  final Updates updates;
  final int rateCount;
  final int clockCount;
  final int time;
  final int firstRate;
  final int firstEvent;
  final int until;
  final int reward;
  final int firstDuration;
  final boolean usesTime;
  final boolean isMarkov;

  /**
   * Where there is one, the outputs have only its distinct rates, and no transition affects a rate.
   */
  final Optional<GuardTable> table;

  /** The place of each transition's rate in memory. */
  final int[] rateAt;

  /**
   * For each transition: the rates, clocks and events that it affects, the slots that it sets, and
   * the variables that it draws.
   */
  final int[][] rates;

  final int[][] clocks;
  final int[][] events;
  final int[][] slots;
  final int[][] draws;

  /** For each clock, the variables that its time is made from. */
  final int[][] durationDraws;

  final double[] least;
  final double[] most;
  final double[] first;

  /**
   * The change that makes variable v's draw known is number {@code transitions.length + 1 + v}; the
   * one before them is the time's.
   */
  private final int tick;

  /**
   * @param margins turns an event's condition into its output
   * @param other a machine of the same model, whose table is then shared
   */
  Machine(ProcessModel model, UnaryOperator<Term> margins, @Nullable Machine other) {
    this.model = model;
    transitions =
        model.transitions().stream()
            .sorted(Comparator.comparing(one -> one.kind() != Transition.Kind.RATE))
            .toArray(Transition[]::new);
    rateCount =
        (int) Arrays.stream(transitions).filter(one -> one.kind() == Transition.Kind.RATE).count();
    clockCount = transitions.length - rateCount;
    time = model.timeInput();
    usesTime = model.inputsRead().get(time);
    isMarkov = clockCount == 0 && model.inputsRead().length() <= time;
    int inputCount = time + 1 + model.variables().size();
    double[] start =
        Arrays.copyOf(
            model.state().stream().mapToDouble(ProcessModel.Slot::initial).toArray(), inputCount);

    table =
        other != null
            ? other.table
            : isMarkov ? GuardTable.of(model.state(), transitions) : Optional.empty();
    List<Term> outputs =
        new ArrayList<>(
            table
                .map(own -> own.rates.stream().distinct())
                .orElseGet(() -> Arrays.stream(transitions).map(Transition::watched))
                .toList());
    int watched = outputs.size();
    Map<Term, Integer> places = new HashMap<>();
    outputs.forEach(output -> places.put(output, places.size()));
    rateAt =
        IntStream.range(0, rateCount)
            .map(i -> inputCount + table.map(own -> places.get(own.rates.get(i))).orElse(i))
            .toArray();
    model.events().forEach(event -> outputs.add(margins.apply(event.term())));
    outputs.addAll(List.of(model.until(), model.reward()));
    Arrays.stream(transitions).skip(rateCount).forEach(clock -> outputs.add(clock.time()));
    List<List<Updates.Assignment>> changes =
        new ArrayList<>(Arrays.stream(transitions).map(Transition::sets).toList());
    tick = changes.size();
    IntStream.range(time, inputCount)
        .forEach(
            input -> changes.add(List.of(new Updates.Assignment(input, Term.input(input, 1)))));
    updates = new Updates(inputCount, outputs, changes);
    firstRate = updates.firstOutput();
    firstEvent = firstRate + watched;
    until = firstEvent + model.events().size();
    reward = until + 1;
    firstDuration = reward + 1;
    rates = affected(0, table.isPresent() ? 0 : rateCount, false);
    clocks = affected(rateCount, clockCount, true);
    events = affected(watched, model.events().size(), false);
    slots =
        Arrays.stream(transitions)
            .map(one -> one.sets().stream().mapToInt(Updates.Assignment::input).toArray())
            .toArray(int[][]::new);
    draws =
        Arrays.stream(transitions)
            .map(one -> variablesOf(one.sets().stream().map(Updates.Assignment::value).toList()))
            .toArray(int[][]::new);
    durationDraws =
        Arrays.stream(transitions)
            .skip(rateCount)
            .map(one -> variablesOf(List.of(one.time())))
            .toArray(int[][]::new);
    least = model.state().stream().mapToDouble(ProcessModel.Slot::least).toArray();
    most = model.state().stream().mapToDouble(ProcessModel.Slot::most).toArray();
    first = updates.newMemory(start);
  }

  /**
   * For each transition, the outputs of a range that it or the passing of time changes, counted
   * from the range's start.
   */
  private int[][] affected(int from, int count, boolean withItself) {
    return IntStream.range(0, transitions.length)
        .mapToObj(
            transition ->
                Stream.of(
                        updates.affected(transition),
                        updates.affected(tick),
                        withItself ? new int[] {transition} : new int[0])
                    .flatMapToInt(Arrays::stream)
                    .map(output -> output - from)
                    .filter(output -> output >= 0 && output < count)
                    .distinct()
                    .toArray())
        .toArray(int[][]::new);
  }

  private int[] variablesOf(List<Term> terms) {
    return ProcessModel.inputsOf(terms).stream()
        .filter(input -> input > time)
        .map(input -> input - time - 1)
        .toArray();
  }

  /** The nominal nanoseconds of bringing a state up to date after a transition. */
  double cost() {
    return updates.cost() + table.map(GuardTable::cost).orElse(0.0);
  }

  void setTime(double now, double[] memory) {
    memory[time] = now;
    if (usesTime) {
      updates.make(tick, memory);
    }
  }

  void draw(int[] variables, RandomGenerator random, double[] memory) {
    for (int variable : variables) {
      memory[time + 1 + variable] =
          model.variables().get(variable).applyAsDouble(random.nextGaussian());
      updates.make(tick + 1 + variable, memory);
    }
  }
}
