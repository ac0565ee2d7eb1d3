package org.seldom.problems.formula.internal.analysis;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.function.Function;
import java.util.stream.DoubleStream;
import org.seldom.problems.formula.internal.model.Routine;
import org.seldom.problems.formula.internal.model.Run;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Term;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.internal.bulk.Ziggurat;

/**
 * Puts a comparison on the scale of a standard normal by sampling it, for when nothing can be
 * derived. The samples have a seed of their own, so a problem's margins never depend on the
 * study's.
 *
 * <p>A spread alone misjudges a far threshold: a heavy tail reaches 50 deviations more often than a
 * normal reaches 6. So, as far as the budget goes, a small population climbs toward the threshold
 * and notes the normal score of each level on the way.
 */
final class NormalScore {
  private static final int MOST_SAMPLES = 1000;
  private static final int LEAST_SAMPLES = 32;
  private static final int SAMPLED_VALUES = 200_000;
  private static final int POPULATION = 256;
  private static final int MOVES = 2;
  private static final double HIGHEST_SCORE = 14;

  /** How far beyond the last level reached a threshold is taken to lie, at most. */
  private static final double UNREACHED = 10;

  private final Term comparison;

  /** The comparison holds, but for ties, when the first exceeds the second, which is constant. */
  private final Term value;

  private final Term threshold;
  private final RandomStream random = RandomStream.of(0);
  private final int normals;
  private final Run run;
  private final double runCost;
  private final double[] centres;
  private final double[] spreads;

  NormalScore(Variables variables, Term comparison, double budget) {
    this.comparison = comparison;
    Term larger = comparison.argument(0);
    Term smaller = comparison.argument(1);
    value =
        smaller.isConstant()
            ? larger
            : larger.isConstant()
                ? Term.of(Op.NEGATE, smaller)
                : Term.of(Op.SUBTRACT, larger, smaller);
    threshold =
        smaller.isConstant()
            ? smaller
            : larger.isConstant() ? Term.of(Op.NEGATE, larger) : Term.constant(0);
    normals = variables.count();
    run = new Routine(variables, List.of(value)).newRun();
    runCost = Routine.cost(variables, List.of(value));
    centres = new double[value.length()];
    spreads = new double[value.length()];
    measure(
        (int)
            Math.max(
                LEAST_SAMPLES,
                Math.min(
                    Math.min(MOST_SAMPLES, budget / runCost),
                    (double) SAMPLED_VALUES / centres.length)));
  }

  private void measure(int samples) {
    double[][] seen = new double[centres.length][samples];
    for (int sample = 0; sample < samples; sample++) {
      run.draw(random);
      for (int i = 0; i < seen.length; i++) {
        seen[i][sample] = run.output(i);
      }
    }
    for (int i = 0; i < seen.length; i++) {
      double[] sorted = Arrays.stream(seen[i]).filter(Double::isFinite).sorted().toArray();
      int last = sorted.length - 1;
      centres[i] = last < 0 ? 0 : sorted[last / 2];
      double bulk = last < 0 ? 0 : sorted[last - last / 6] / 2 - sorted[last / 6] / 2;
      double range = last < 0 ? 0 : sorted[last] / 6 - sorted[0] / 6;
      double gap = Math.abs(threshold.value(i) - centres[i]) / 4;
      spreads[i] =
          Math.min(
              1e150, Math.max(1e-150, bulk > 0 ? bulk : range > 0 ? range : gap > 0 ? gap : 1));
    }
    // Elements that differ only by the noise of sampling are taken to be alike.
    double noise = 6 / Math.sqrt(samples);
    double spread = Arrays.stream(spreads).average().orElseThrow();
    double centre = Arrays.stream(centres).average().orElseThrow();
    if (Arrays.stream(spreads).allMatch(each -> Math.abs(each - spread) < noise * spread)) {
      Arrays.fill(spreads, spread);
      if (Arrays.stream(centres).allMatch(each -> Math.abs(each - centre) < noise * spread)) {
        Arrays.fill(centres, centre);
      }
    }
  }

  /** The margin from the spread alone. */
  Term linear() {
    return comparison.affine(
        Term.constant(0),
        Term.constant(Arrays.stream(spreads).map(spread -> 1 / spread).toArray()));
  }

  /** The margin as a difference of normal scores, those of the farthest element serving for all. */
  Term scored(double budget) {
    Term distances = standardised(threshold, 1);
    int farthest = 0;
    for (int i = 0; i < distances.length(); i++) {
      farthest = Math.abs(distances.value(i)) > Math.abs(distances.value(farthest)) ? i : farthest;
    }
    double distance = distances.value(farthest);
    if (!(Math.abs(distance) > 1 && Double.isFinite(distance))) {
      return linear();
    }
    double sign = Math.signum(distance);
    double[] line = climb(centres.length == 1 ? 0 : farthest, sign, Math.abs(distance), budget);
    Term here = standardised(value, sign).interpolate(line);
    Term there = standardised(threshold, sign).interpolate(line);
    return Term.of(
        Op.WITH_SIGN,
        sign > 0 ? Term.of(Op.SUBTRACT, here, there) : Term.of(Op.SUBTRACT, there, here),
        comparison);
  }

  private Term standardised(Term term, double sign) {
    return Term.of(
        Op.MULTIPLY,
        Term.of(Op.SUBTRACT, term, Term.constant(centres)),
        Term.constant(Arrays.stream(spreads).map(spread -> sign / spread).toArray()));
  }

  private record State(double[] normals, double height) {}

  /** The broken line from heights above the centre, in spreads, to normal scores. */
  private double[] climb(int element, double sign, double goal, double budget) {
    Function<double[], State> state =
        numbers -> {
          run.replay(numbers);
          double height = sign * (run.output(element) - centres[element]) / spreads[element];
          return new State(numbers, Double.isNaN(height) ? Double.NEGATIVE_INFINITY : height);
        };
    List<double[]> knots = new ArrayList<>(List.of(new double[] {-1, -1}, new double[] {0, 0}));
    double levels = budget / (runCost * POPULATION * MOVES);
    State[] population = new State[levels < 2 ? 0 : POPULATION];
    Arrays.setAll(population, i -> state.apply(moved(new double[normals], 1)));
    double tail = 1;
    double step = 0.6;
    for (int level = 1; level < levels && population.length > 0; level++) {
      Arrays.sort(population, Comparator.comparingDouble(each -> -each.height));
      double floor = population[POPULATION / 4].height;
      State[] kept =
          Arrays.stream(population).filter(each -> each.height > floor).toArray(State[]::new);
      tail *= (double) kept.length / POPULATION;
      double score = -Normals.quantile(tail);
      if (score > HIGHEST_SCORE) {
        break;
      }
      if (floor > knots.get(knots.size() - 1)[0] * (1 + 1e-9) + 1e-9) {
        knots.add(new double[] {floor, score});
      }
      if (floor >= goal) {
        break;
      }
      int accepted = 0;
      for (int i = 0; i < POPULATION; i++) {
        population[i] = i < kept.length ? kept[i] : population[i - kept.length];
        for (int move = 0; move < MOVES; move++) {
          State tried = state.apply(moved(population[i].normals, step));
          accepted += tried.height > floor ? 1 : 0;
          population[i] = tried.height > floor ? tried : population[i];
        }
      }
      step = Math.min(1, step * Math.exp(2 * ((double) accepted / (POPULATION * MOVES) - 0.4)));
    }
    return line(knots, goal);
  }

  private double[] moved(double[] from, double step) {
    double[] to = new double[normals];
    Ziggurat.fill(random, to, normals);
    double keep = Math.sqrt(1 - step * step);
    for (int i = 0; i < normals; i++) {
      to[i] = keep * from[i] + step * to[i];
    }
    return to;
  }

  private static double[] line(List<double[]> knots, double goal) {
    double[] last = knots.get(knots.size() - 1);
    if (last[0] < goal) {
      double rise = (goal - last[0]) * slope(knots.get(knots.size() - 2), last);
      knots.add(new double[] {goal, last[1] + Math.min(UNREACHED, rise)});
    }
    DoubleStream.Builder line = DoubleStream.builder().add(knots.size() - 1);
    for (int k = 0; k < knots.size() - 1; k++) {
      line.add(knots.get(k)[0]).add(knots.get(k)[1]).add(slope(knots.get(k), knots.get(k + 1)));
    }
    return line.build().toArray();
  }

  private static double slope(double[] from, double[] to) {
    return (to[1] - from[1]) / (to[0] - from[0]);
  }
}
