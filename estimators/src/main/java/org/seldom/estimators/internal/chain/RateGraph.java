package org.seldom.estimators.internal.chain;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Queue;
import java.util.random.RandomGenerator;
import org.seldom.estimators.internal.course.Course;
import org.seldom.estimators.internal.course.Particle;
import org.seldom.framework.process.MarkovState;
import org.seldom.samplers.Budget;
import org.seldom.samplers.RandomStream;

/**
 * The states of a chain that a search from the start has reached, breadth first, and the rates
 * between them. States that settle the question are not kept. State 0 is the start, and those from
 * {@link #explored} on are the frontier, whose transitions are not known yet.
 */
final class RateGraph {
  /** Targets that stand for all the states which settle the question. */
  static final int MET = -1;

  static final int MISSED = -2;

  /**
   * Once this much probability has passed the frontier, the explored states cannot give an exact
   * answer.
   */
  static final double HOPELESS_LEAK = 1e-6;

  private static final long MOST_BYTES = 1_800_000_000;

  /** The transitions of state s are those from first[s] to first[s + 1]. */
  int[] first = new int[256];

  int[] targets = new int[1024];
  double[] rates = new double[1024];

  /** What a unit of time in each state adds to a mean time. */
  double[] rewards = new double[256];

  /** The states that meet the goal while they last, or if the run ends in them. */
  final BitSet inGoal = new BitSet();

  int explored;
  boolean hasMet;
  private final Course course;
  private final StateIndex index = new StateIndex();
  private final Queue<Particle> frontier = new ArrayDeque<>();
  private final double[] margins;
  private final double stepCost;
  private final long stateBytes;

  RateGraph(Course course, Particle start) {
    this.course = course;
    margins = course.newMargins();
    int width = start.state.coordinates().length;
    stateBytes = 250 + 8L * (width + 2L * ((MarkovState) start.state).transitionCount());
    stepCost = 120 + 2 * course.process().stepCost() + 8 * width;
    numberOf(start);
  }

  boolean isWhole() {
    return frontier.isEmpty();
  }

  /** Whether any way to the goal has been seen. */
  boolean reachesGoal() {
    return hasMet || !inGoal.isEmpty();
  }

  int transitions() {
    return first[explored];
  }

  /** Goes on until so many states are explored. Says whether the budget and the memory sufficed. */
  boolean explore(int most, Budget budget) {
    long memory = Math.min(MOST_BYTES, Runtime.getRuntime().maxMemory() / 2);
    while (explored < most && !frontier.isEmpty()) {
      if (!budget.spend(expand(frontier.remove()))
          || (explored % 1024 == 0
              && (!budget.mayGoOn()
                  || index.memory()
                          + 12L * rates.length
                          + 40L * index.size()
                          + stateBytes * frontier.size()
                      > memory))) {
        return false;
      }
    }
    return true;
  }

  /** Gives the work that it took. */
  private double expand(Particle from) {
    MarkovState state = (MarkovState) from.state;
    int looked = 0;
    if (explored + 1 == first.length) {
      first = Arrays.copyOf(first, explored + explored / 2);
      rewards = Arrays.copyOf(rewards, first.length);
    }
    rewards[explored] = course.kind() == Course.Kind.MEAN_TIME ? state.reward() : 1;
    inGoal.set(explored, course.goal().contains(from.value));
    int next = first[explored];
    for (int transition = state.firstEnabledFrom(0);
        transition < state.transitionCount();
        transition = state.firstEnabledFrom(transition + 1)) {
      double rate = state.checkedRate(transition);
      looked++;
      if (rate > 0) {
        Particle to = from.copy();
        ((MarkovState) to.state).fire(transition);
        Course.Status status = course.look(to, margins, true);
        hasMet |= status == Course.Status.MET;
        if (next == rates.length) {
          rates = Arrays.copyOf(rates, next + next / 4);
          targets = Arrays.copyOf(targets, rates.length);
        }
        rates[next] = rate;
        targets[next++] =
            status == Course.Status.GOING
                ? numberOf(to)
                : status == Course.Status.MET ? MET : MISSED;
      }
    }
    first[++explored] = next;
    return (next - first[explored - 1]) * stepCost + 2.0 * looked;
  }

  private int numberOf(Particle particle) {
    int known = index.size();
    int number = index.numberOf(particle.state.coordinates(), particle.occurred.toLongArray());
    if (number == known) {
      frontier.add(particle);
    }
    return number;
  }

  /** Whether a run can have met the goal, or be in it, after so many transitions. */
  boolean meetsWithin(double steps) {
    BitSet here = new BitSet();
    here.set(0);
    for (int step = 0; step < Math.min(steps, 2.0 * explored) && !here.isEmpty(); step++) {
      if (Double.isInfinite(steps)) {
        return reachesGoal();
      }
      BitSet next = new BitSet();
      for (int state : here.stream().toArray()) {
        next.set(state, next.get(state) || first[state] == first[state + 1]);
        for (int edge = first[state]; edge < first[state + 1]; edge++) {
          if (targets[edge] == MET) {
            return true;
          }
          if (targets[edge] >= 0 && targets[edge] < explored) {
            next.set(targets[edge]);
          }
        }
      }
      here = next;
    }
    return here.intersects(inGoal);
  }

  /**
   * Whether the ways that only go further from the start already take too much past the frontier.
   */
  boolean leaksAtOnce() {
    double[] mass = new double[explored + 1];
    mass[0] = 1;
    for (int state = 0; state < explored; state++) {
      double time = mass[state] / leaving(state);
      for (int edge = first[state]; edge < first[state + 1]; edge++) {
        if (targets[edge] > state) {
          mass[Math.min(explored, targets[edge])] += time * rates[edge];
        }
      }
    }
    return mass[explored] > HOPELESS_LEAK;
  }

  /** The rate at which a state is left for another. */
  double leaving(int state) {
    double total = 0;
    for (int edge = first[state]; edge < first[state + 1]; edge++) {
      total += targets[edge] == state ? 0 : rates[edge];
    }
    return total;
  }

  /**
   * The state that a walk from this one visits most. The walk starts again when it leaves the
   * graph.
   */
  int busiestFrom(int start) {
    RandomGenerator random = RandomStream.of(0);
    Map<Integer, Integer> visits = new HashMap<>();
    int state = start;
    for (int step = 0; step < Math.min(20_000, 20 * explored); step++) {
      visits.merge(state, 1, Integer::sum);
      double rest = random.nextDouble() * leaving(state);
      int next = MISSED;
      for (int edge = first[state]; edge < first[state + 1] && rest >= 0; edge++) {
        if (targets[edge] != state) {
          rest -= rates[edge];
          next = targets[edge];
        }
      }
      state = next >= 0 && next < explored ? next : start;
    }
    return Collections.max(visits.entrySet(), Map.Entry.comparingByValue()).getKey();
  }

  /**
   * The classes of states that no transition leaves, by Tarjan, "Depth-first search and linear
   * graph algorithms".
   */
  List<int[]> closedClasses() {
    List<int[]> classes = new ArrayList<>();
    int[] order = new int[explored];
    int[] low = new int[explored];
    int[] path = new int[explored];
    int[] nextEdge = Arrays.copyOf(first, explored);
    int[] open = new int[explored];
    BitSet leaks = new BitSet();
    int depth = 0;
    int opened = 0;
    int count = 0;
    while (depth >= 0) {
      int state = path[depth];
      if (order[state] == 0) {
        order[state] = ++count;
        low[state] = count;
        open[opened++] = state;
      }
      if (nextEdge[state] < first[state + 1]) {
        int target = targets[nextEdge[state]];
        if (target >= 0 && target < explored && order[target] == 0) {
          path[++depth] = target;
          continue;
        }
        nextEdge[state]++;
        if (target < 0 || target >= explored || order[target] < 0) {
          leaks.set(state);
        } else {
          low[state] = Math.min(low[state], low[target]);
        }
        continue;
      }
      depth--;
      if (low[state] == order[state]) {
        int end = opened;
        boolean isClosed = true;
        do {
          order[open[--opened]] = -1;
          isClosed &= !leaks.get(open[opened]);
        } while (open[opened] != state);
        if (isClosed) {
          classes.add(Arrays.copyOfRange(open, opened, end));
        }
      }
    }
    return classes;
  }
}
