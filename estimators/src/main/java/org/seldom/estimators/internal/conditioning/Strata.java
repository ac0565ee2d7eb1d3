package org.seldom.estimators.internal.conditioning;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Goal;
import org.seldom.samplers.Normals;
import org.seldom.samplers.PoissonBinomial;

/**
 * The values of S, split into those that settle the goal, whose mass is known, and the open ones,
 * which are grouped into strata. Strata are narrow near the centre and pool the far tails.
 */
final class Strata {
  /**
   * Below this share of the open mass, a sum is far within the interval's allowance for unseen
   * runs.
   */
  private static final double NEGLIGIBLE = 1e-40;

  private static final double CENTRAL_DEVIATIONS = 4;
  private static final double CENTRAL_WIDTH = 0.4;

  private final BinaryInputs inputs;
  private final double[] probabilities;
  private final double known;
  private final double open;

  /** The open sums, ascending, and their probabilities. */
  private final int[] sums;

  private final double[] masses;

  /** Stratum h has the open sums from place starts[h] to before starts[h + 1]. */
  private final int[] starts;

  private final double[] stratumMasses;

  Strata(Model model) {
    this(model.inputs(), verdicts(model, model.inputs(), model.inputs().probabilities().length));
  }

  /** For the mean of a variable, which a sum settles only by making it 0. */
  static Strata forMean(Variable x) {
    BinaryInputs inputs = x.inputs();
    Goal.Verdict[] verdicts = new Goal.Verdict[inputs.probabilities().length + 1];
    Arrays.setAll(
        verdicts,
        sum ->
            x.isCount() && inputs.mostEvents(sum) == 0 ? Goal.Verdict.MISSED : Goal.Verdict.OPEN);
    return new Strata(inputs, verdicts);
  }

  private Strata(BinaryInputs inputs, Goal.Verdict[] verdicts) {
    this.inputs = inputs;
    probabilities = inputs.probabilities();
    PoissonBinomial law = PoissonBinomial.of(probabilities);

    known = Math.min(1, sumsWith(verdicts, Goal.Verdict.MET).mapToDouble(law::probability).sum());
    open = sumsWith(verdicts, Goal.Verdict.OPEN).mapToDouble(law::probability).sum();
    sums =
        sumsWith(verdicts, Goal.Verdict.OPEN)
            .filter(sum -> law.probability(sum) > NEGLIGIBLE * open)
            .toArray();
    masses = Arrays.stream(sums).mapToDouble(law::probability).toArray();
    starts = group(masses, open);
    stratumMasses =
        IntStream.range(0, count())
            .mapToDouble(h -> Arrays.stream(masses, starts[h], starts[h + 1]).sum())
            .toArray();
  }

  /** What each sum says of the goal. */
  static Goal.Verdict[] verdicts(Model model, BinaryInputs inputs, int count) {
    int fewest = model.problem().fewestEvents();
    int most = model.mostEvents();
    Goal.Verdict[] verdicts = new Goal.Verdict[count + 1];
    Arrays.setAll(
        verdicts,
        sum ->
            model
                .goal()
                .verdict(
                    Math.max(fewest, inputs.fewestEvents(sum)),
                    Math.min(most, inputs.mostEvents(sum))));
    return verdicts;
  }

  private static IntStream sumsWith(Goal.Verdict[] verdicts, Goal.Verdict verdict) {
    return IntStream.range(0, verdicts.length).filter(sum -> verdicts[sum] == verdict);
  }

  /** Groups by the normal score of each sum's place in the open mass. */
  private static int[] group(double[] masses, double open) {
    double[] above = new double[masses.length + 1];
    for (int i = masses.length - 1; i >= 0; i--) {
      above[i] = above[i + 1] + masses[i];
    }
    long[] cells = new long[masses.length];
    double below = 0;
    for (int i = 0; i < masses.length; i++) {
      double half = masses[i] / 2;
      double depth =
          -Normals.quantile(Math.min(0.5, (Math.min(below, above[i + 1]) + half) / open));
      double stretched =
          depth <= CENTRAL_DEVIATIONS
              ? depth
              : CENTRAL_DEVIATIONS * (1 + Math.log(depth / CENTRAL_DEVIATIONS));
      cells[i] = (long) Math.floor((below < above[i + 1] ? -stretched : stretched) / CENTRAL_WIDTH);
      below += masses[i];
    }
    return IntStream.rangeClosed(0, masses.length)
        .filter(i -> i == 0 || i == masses.length || cells[i] != cells[i - 1])
        .toArray();
  }

  BinaryInputs inputs() {
    return inputs;
  }

  double[] probabilities() {
    return probabilities;
  }

  /** The mass of the sums that are known to meet the goal. */
  double known() {
    return known;
  }

  /** The mass of the open sums. */
  double open() {
    return open;
  }

  int count() {
    return starts.length - 1;
  }

  double mass(int stratum) {
    return stratumMasses[stratum];
  }

  /** The number of open sums. */
  int places() {
    return sums.length;
  }

  int sumAt(int place) {
    return sums[place];
  }

  double massAt(int place) {
    return masses[place];
  }

  int firstPlace(int stratum) {
    return starts[stratum];
  }

  /** A sum of the stratum, in proportion to its probability. */
  int drawSum(int stratum, RandomGenerator random) {
    int place = starts[stratum];
    int last = starts[stratum + 1] - 1;
    if (place < last) {
      double rest = random.nextDouble() * stratumMasses[stratum];
      while (place < last && rest >= masses[place]) {
        rest -= masses[place++];
      }
    }
    return sums[place];
  }
}
