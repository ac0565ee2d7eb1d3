package org.seldom.estimators.internal.chain;

import java.util.Arrays;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.stream.IntStream;
import org.seldom.samplers.Budget;

/**
 * Takes the states of a {@link Absorption} out one by one, those with the fewest neighbours first.
 * A rate of leaving is always a sum, as in Grassmann, Taksar and Heyman, "Regenerative analysis and
 * steady state distributions for Markov chains".
 */
final class StateElimination {
  private static final long MOST_ENTRIES = 40_000_000;

  /**
   * A state's rates to the others that are left, by ascending target, and what it adds to the
   * totals.
   */
  private static final class Row {
    int[] targets = {};
    double[] rates = {};
    final double[] totals = new double[Absorption.TOTALS];

    /** The states that have led here; {@code entering} of them are left. */
    int[] sources = new int[4];

    int listed;
    int entering;
    boolean isGone;

    long fill() {
      return Math.min(Integer.MAX_VALUE, (long) entering * targets.length);
    }
  }

  private final Absorption passage;
  private final Row[] rows;
  private final int[] mergedTargets;
  private final double[] mergedRates;
  private long entries;

  StateElimination(Absorption passage) {
    this.passage = passage;
    rows = new Row[passage.graph().explored];
    Arrays.setAll(rows, state -> new Row());
    mergedTargets = new int[rows.length];
    mergedRates = new double[rows.length];
  }

  Optional<double[]> totals(Budget budget) {
    if (!budget.spend(60.0 * passage.graph().transitions())) {
      return Optional.empty();
    }
    PriorityQueue<Long> next = new PriorityQueue<>();
    int[] inner =
        IntStream.range(0, rows.length)
            .filter(
                state ->
                    state != passage.from()
                        && state != passage.hub()
                        && Double.isNaN(passage.worth()[state]))
            .toArray();
    Arrays.stream(inner).forEach(this::read);
    read(passage.from());
    Arrays.stream(inner).forEach(state -> next.add(rows[state].fill() << 32 | state));
    for (int done = 0; !next.isEmpty(); done++) {
      long entry = next.remove();
      int state = (int) entry;
      if (rows[state].fill() > entry >>> 32) {
        next.add(rows[state].fill() << 32 | state);
      } else if (!budget.spend(eliminate(state))
          || entries > MOST_ENTRIES
          || (done % 64 == 0 && !budget.mayGoOn())) {
        return Optional.empty();
      }
    }
    Row last = rows[passage.from()];
    double leaving = leaving(last);
    return Optional.of(Arrays.stream(last.totals).map(total -> total / leaving).toArray())
        .filter(totals -> Arrays.stream(totals).allMatch(Double::isFinite));
  }

  private void read(int state) {
    RateGraph graph = passage.graph();
    Row row = rows[state];
    SortedMap<Integer, Double> rates = new TreeMap<>();
    passage.stay(state, 1, row.totals);
    for (int edge = graph.first[state]; edge < graph.first[state + 1]; edge++) {
      int target = graph.targets[edge];
      if (target != state && !passage.settles(target, graph.rates[edge], row.totals)) {
        rates.merge(target, graph.rates[edge], Double::sum);
      }
    }
    row.targets = rates.keySet().stream().mapToInt(target -> target).toArray();
    row.rates = rates.values().stream().mapToDouble(rate -> rate).toArray();
    rates.keySet().forEach(target -> link(state, target));
  }

  private void link(int source, int target) {
    Row row = rows[target];
    row.sources =
        row.listed < row.sources.length ? row.sources : Arrays.copyOf(row.sources, 2 * row.listed);
    row.sources[row.listed++] = source;
    row.entering++;
    entries++;
  }

  private static double leaving(Row row) {
    return Arrays.stream(row.rates).sum() + Arrays.stream(row.totals, 0, Absorption.TIME).sum();
  }

  /** Gives the work that it took. */
  private double eliminate(int state) {
    Row gone = rows[state];
    double leaving = leaving(gone);
    double work = 300;
    for (int i = 0; i < gone.listed; i++) {
      Row row = rows[gone.sources[i]];
      if (!row.isGone) {
        work += 100 + 5.0 * (row.targets.length + gone.targets.length);
        reroute(
            gone.sources[i], state, row.rates[Arrays.binarySearch(row.targets, state)] / leaving);
      }
    }
    for (int target : gone.targets) {
      rows[target].entering--;
    }
    entries -= gone.targets.length + gone.entering;
    gone.isGone = true;
    gone.targets = new int[0];
    gone.rates = new double[0];
    gone.sources = gone.targets;
    return work;
  }

  /**
   * Gives a source a share of the row of a state that goes. What would lead back to the source is
   * dropped.
   */
  private void reroute(int source, int state, double share) {
    Row row = rows[source];
    Row gone = rows[state];
    int size = 0;
    for (int own = 0, other = 0; own < row.targets.length || other < gone.targets.length; ) {
      int mine = own < row.targets.length ? row.targets[own] : Integer.MAX_VALUE;
      int target =
          Math.min(mine, other < gone.targets.length ? gone.targets[other] : Integer.MAX_VALUE);
      double rate = mine == target ? row.rates[own++] : 0;
      rate +=
          other < gone.targets.length && gone.targets[other] == target
              ? share * gone.rates[other++]
              : 0;
      if (target != state && target != source) {
        mergedTargets[size] = target;
        mergedRates[size++] = rate;
        if (mine != target) {
          link(source, target);
        }
      }
    }
    row.targets = Arrays.copyOf(mergedTargets, size);
    row.rates = Arrays.copyOf(mergedRates, size);
    for (int total = 0; total < Absorption.TOTALS; total++) {
      row.totals[total] += share * gone.totals[total];
    }
  }
}
