package org.seldom.problems.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/** A Markov chain whose state is the context and the partial matches under way. */
final class Automaton {
  /** A step, and the lengths of the words that it completes. */
  record Step(int from, int to, double probability, List<Integer> completed) {}

  /** {@code streak} is the letter of a run that has been counted and still lasts, or −1. */
  private record State(int context, List<Integer> partial, int streak) {}

  private record Outcome(int to, List<Integer> completed) {}

  /** Says whether an automaton that has grown so far is still worth finishing. */
  @FunctionalInterface
  interface WorkLimit {
    /**
     * Throws if it is not.
     *
     * @param work nanoseconds spent on building, as counted
     */
    void check(int states, int steps, double work);
  }

  final List<Step> steps = new ArrayList<>();

  /** The law of the state before the first letter. */
  final double[] start;

  private final List<State> states = new ArrayList<>();
  private final Map<State, Integer> numbers = new HashMap<>();

  Automaton(LetterChain chain, PrefixAutomaton prefixes, Counting counting, WorkLimit limit) {
    int[] contexts =
        IntStream.range(0, chain.contexts.count).filter(c -> chain.stationary[c] > 0).toArray();
    Arrays.stream(contexts)
        .forEach(context -> number(new State(context, List.of(PrefixAutomaton.ROOT), -1)));
    double work = 0;
    for (int from = 0; from < states.size(); from++) {
      addSteps(from, chain, prefixes, counting);
      work += chain.contexts.letters * (150 + 25.0 * states.get(from).partial().size());
      limit.check(states.size(), steps.size(), work);
    }
    start = new double[states.size()];
    for (int i = 0; i < contexts.length; i++) {
      start[i] = chain.stationary[contexts[i]];
    }
  }

  int size() {
    return start.length;
  }

  private void addSteps(int from, LetterChain chain, PrefixAutomaton prefixes, Counting counting) {
    State state = states.get(from);
    Map<Outcome, Double> outcomes = new LinkedHashMap<>();
    for (int letter = 0; letter < chain.contexts.letters; letter++) {
      double probability = chain.forward[state.context()][letter];
      if (probability == 0) {
        continue;
      }
      List<Integer> partial = new ArrayList<>(List.of(PrefixAutomaton.ROOT));
      List<Integer> completed = new ArrayList<>();
      for (int node : state.partial()) {
        int next = prefixes.next(node, letter);
        if (next == PrefixAutomaton.COMPLETE) {
          completed.add(prefixes.depth(node) + 1);
        } else if (next != PrefixAutomaton.DEAD) {
          partial.add(next);
        }
      }
      int streak = counting == Counting.STREAKS && !completed.isEmpty() ? letter : -1;
      if (counting == Counting.APART && !completed.isEmpty()) {
        completed.subList(0, completed.size() - 1).clear();
        partial.subList(1, partial.size()).clear();
      } else if (streak == state.streak() && streak >= 0) {
        completed.clear();
      }
      int to = number(new State(chain.contexts.after(state.context(), letter), partial, streak));
      outcomes.merge(new Outcome(to, List.copyOf(completed)), probability, Double::sum);
    }
    outcomes.forEach(
        (outcome, probability) ->
            steps.add(new Step(from, outcome.to(), probability, outcome.completed())));
  }

  private int number(State state) {
    Integer known = numbers.putIfAbsent(state, states.size());
    if (known != null) {
      return known;
    }
    states.add(state);
    return states.size() - 1;
  }
}
