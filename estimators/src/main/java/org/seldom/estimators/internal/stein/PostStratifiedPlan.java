package org.seldom.estimators.internal.stein;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Summary;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Simulation;

/**
 * Keeps, for each event, how often it occurred and the sum of f_A(W) over those runs. Beyond {@link
 * #MOST_STRATA} events, neighbours share a stratum, which bounds the memory.
 */
final class PostStratifiedPlan implements Plan {
  private static final int MOST_STRATA = 8192;

  // The layout of a tally: two totals, then a count and a sum for each stratum.
  private static final int NEXT_SUM = 0;
  private static final int RUNS_WITH_EVENTS = 1;
  private static final int STRATA = 2;

  private final Model model;
  private final SteinSolution stein;
  private final ValueTable f;
  private final int events;
  private final int eventsPerStratum;
  private final double[] lambdas;

  PostStratifiedPlan(Model model, SteinSolution stein) {
    this.model = model;
    this.stein = stein;
    f = ValueTable.ofProbes(model, stein::at);
    EventProbabilities probabilities = model.probabilities();
    events = probabilities.count();
    eventsPerStratum = (events - 1) / MOST_STRATA + 1;
    lambdas = new double[(events - 1) / eventsPerStratum + 1];
    Arrays.setAll(
        lambdas,
        stratum -> {
          int start = stratum * eventsPerStratum;
          int size = Math.min(eventsPerStratum, events - start);
          return probabilities.allEqual()
              ? size * probabilities.get(0)
              : IntStream.range(start, start + size).mapToDouble(probabilities::get).sum();
        });
  }

  @Override
  public int sumCount() {
    return STRATA + 2 * lambdas.length;
  }

  @Override
  public Worker newWorker() {
    Simulation simulation = model.problem().newSimulation();
    Events occurred = Events.listing();
    return (runs, sums) -> {
      while (runs.next()) {
        occurred.clear();
        simulation.simulate(runs.random(), occurred);
        int count = occurred.size();
        sums[NEXT_SUM] += f.applyAsDouble(count + 1L);
        if (count > 0) {
          sums[RUNS_WITH_EVENTS]++;
          double value = f.applyAsDouble(count);
          for (int k = 0; k < count; k++) {
            int event = Objects.checkIndex(occurred.get(k), events);
            int at = STRATA + 2 * (eventsPerStratum == 1 ? event : event / eventsPerStratum);
            sums[at]++;
            sums[at + 1] += value;
          }
        }
      }
    };
  }

  @Override
  public double estimate(long runs, double[] sums) {
    double seenTerms = 0;
    double unseenLambda = 0;
    double occurrences = 0;
    double pooledSum = 0;
    for (int stratum = 0; stratum < lambdas.length; stratum++) {
      double count = sums[STRATA + 2 * stratum];
      double sum = sums[STRATA + 2 * stratum + 1];
      if (count > 0) {
        seenTerms += lambdas[stratum] * (sum / count);
        occurrences += count;
        pooledSum += sum;
      } else {
        unseenLambda += lambdas[stratum];
      }
    }
    double pooledMean = occurrences > 0 ? pooledSum / occurrences : f.applyAsDouble(1);
    return stein.poisson()
        + (stein.lambda() * (sums[NEXT_SUM] / (double) runs)
            - seenTerms
            - unseenLambda * pooledMean);
  }

  @Override
  public Summary summarise(long runs, double[] sums) {
    double informative = sums[RUNS_WITH_EVENTS];
    double span =
        Math.max(f.greatest(), stein.at(events + 1L)) - Math.min(f.least(), stein.at(events + 1L));
    double effect = stein.lambda() * span;
    double reach =
        informative == 0 ? effect : Math.max(1 + effect, effect * (double) runs / informative);
    long unseen =
        IntStream.range(0, lambdas.length)
            .filter(stratum -> lambdas[stratum] > 0 && sums[STRATA + 2 * stratum] == 0)
            .count();
    List<String> warnings =
        unseen == 0
            ? List.of()
            : List.of(
                String.format(
                    Locale.ROOT,
                    "%,d of %,d %s occurred in no run and took the pooled mean of the others, which can bias the estimate; make more runs or use chen-stein",
                    unseen,
                    lambdas.length,
                    eventsPerStratum == 1 ? "events" : "groups of events"));
    double bias = unseen == 0 ? 0 : informative == 0 ? effect : span * misweighted(runs);
    return new Summary(
        estimate(runs, sums), 0, 0, (double) runs / informative, reach, reach, bias, warnings);
  }

  /**
   * The pooled mean weighs strata by λ_i, and the unseen ones that it stands for should be weighed
   * by λ_i P(unseen). Half the difference bounds the bias: nothing, if all are equally likely.
   */
  private double misweighted(long runs) {
    double[] unseen =
        Arrays.stream(lambdas).map(lambda -> lambda * Math.exp(-lambda * (double) runs)).toArray();
    double share = Arrays.stream(unseen).sum() / stein.lambda();
    return IntStream.range(0, lambdas.length)
            .mapToDouble(i -> Math.abs(unseen[i] - share * lambdas[i]))
            .sum()
        / 2;
  }

  @Override
  public double runCost() {
    return model.costs().run() + 5 * stein.lambda();
  }

  @Override
  public boolean needsJackknife() {
    return true;
  }
}
