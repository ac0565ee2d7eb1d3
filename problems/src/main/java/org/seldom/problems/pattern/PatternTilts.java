package org.seldom.problems.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.samplers.AliasTable;

/**
 * The chain of letters under an exponential tilt of its matches. A backward pass through the
 * automaton gives E exp(θT) from each state on, and each step is then drawn in proportion to what
 * it leads to. Without weights that pass soon settles on the tilted matrix's leading eigenvector,
 * which then serves all earlier positions.
 */
final class PatternTilts implements ExponentialTilts {
  private static final double MOST_BUILDING = 1e8;
  private static final double MOST_CELLS = 4e6;
  private static final double SETTLED = 1e-14;
  private static final double LETTER_COST = 12;

  private final int length;
  private final double[] start;

  /** The steps from state s are those from firstSteps[s] to before firstSteps[s + 1]. */
  private final int[] firstSteps;

  private final int[] targets;
  private final double[] probabilities;

  /** The lengths of the words that each step completes. */
  private final int[][] completed;

  PatternTilts(LetterChain chain, PrefixAutomaton prefixes, Counting counting, int length) {
    this.length = length;
    Automaton automaton =
        new Automaton(
            chain,
            prefixes,
            counting,
            (states, steps, work) -> {
              if (work > MOST_BUILDING) {
                throw tooLarge();
              }
            });
    start = automaton.start;
    // The likeliest step of a state comes first, which shortens the search for the one drawn.
    List<Automaton.Step> steps =
        automaton.steps.stream()
            .sorted(
                Comparator.comparingInt(Automaton.Step::from)
                    .thenComparingDouble(step -> -step.probability()))
            .toList();
    firstSteps = new int[start.length + 1];
    steps.forEach(step -> firstSteps[step.from() + 1]++);
    Arrays.parallelPrefix(firstSteps, Integer::sum);
    targets = steps.stream().mapToInt(Automaton.Step::to).toArray();
    probabilities = steps.stream().mapToDouble(Automaton.Step::probability).toArray();
    completed =
        steps.stream()
            .map(step -> step.completed().stream().mapToInt(word -> word).toArray())
            .toArray(int[][]::new);
  }

  private static NotApplicableException tooLarge() {
    return new NotApplicableException("the automaton for these words is too large to tilt");
  }

  @Override
  public Tilt at(Goal goal, double theta) {
    // With k letters left: each step's share of its state's draws, and the steps up to it.
    List<double[]> cumulative = new ArrayList<>();
    double[] ahead = new double[start.length];
    Arrays.fill(ahead, 1);
    double logScale = 0;
    for (int read = length; read > 0; read--) {
      if ((double) cumulative.size() * targets.length > MOST_CELLS) {
        throw tooLarge();
      }
      double[] shares = new double[targets.length];
      double[] before = stepBack(ahead, goal, theta, read, shares);
      cumulative.add(shares);
      double largest = 0;
      for (double value : before) {
        largest = Math.max(largest, value);
      }
      boolean settled = !goal.weighted();
      for (int state = 0; state < before.length; state++) {
        before[state] /= largest;
        settled &= Math.abs(before[state] - ahead[state]) <= SETTLED * ahead[state];
      }
      ahead = before;
      logScale += Math.log(largest) * (settled ? read : 1);
      if (settled || !Double.isFinite(logScale)) {
        break;
      }
    }
    double[] first = new double[start.length];
    for (int state = 0; state < first.length; state++) {
      first[state] = start[state] * ahead[state];
    }
    return new Tilt(
        logScale + Math.log(Arrays.stream(first).sum()),
        LETTER_COST * length,
        () -> {
          AliasTable firstState = AliasTable.of(first);
          double[][] tables = cumulative.toArray(double[][]::new);
          return random -> walk(firstState.sample(random), tables, goal, random);
        });
  }

  private double[] stepBack(double[] ahead, Goal goal, double theta, int read, double[] shares) {
    double[] before = new double[ahead.length];
    for (int state = 0; state < before.length; state++) {
      for (int step = firstSteps[state]; step < firstSteps[state + 1]; step++) {
        double reward =
            completed[step].length == 0 ? 1 : Math.exp(theta * (double) gain(step, read, goal));
        before[state] += probabilities[step] * reward * ahead[targets[step]];
        shares[step] = before[state];
      }
      for (int step = firstSteps[state]; step < firstSteps[state + 1]; step++) {
        shares[step] /= before[state];
      }
    }
    return before;
  }

  private long gain(int step, int read, Goal goal) {
    long gain = 0;
    for (int wordLength : completed[step]) {
      // A word cannot be complete before that many letters are read: the step then has no mass.
      gain += wordLength <= read ? goal.weight(read - wordLength) : 0;
    }
    return gain;
  }

  private long walk(int firstState, double[][] tables, Goal goal, RandomGenerator random) {
    long value = 0;
    for (int read = 1, state = firstState; read <= length; read++) {
      double[] shares = tables[Math.min(length - read, tables.length - 1)];
      double uniform = random.nextDouble();
      int step = firstSteps[state];
      while (uniform >= shares[step]) {
        step++;
      }
      value += gain(step, read, goal);
      state = targets[step];
    }
    return value;
  }
}
