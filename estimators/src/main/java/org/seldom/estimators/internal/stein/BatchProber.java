package org.seldom.estimators.internal.stein;

import java.util.Optional;
import java.util.function.LongToDoubleFunction;
import java.util.random.RandomGenerator;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Prober;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.ProbeBatch;

/**
 * Hands out runs and probes that a {@link ProbeBatch} made ahead. A run's probes take their random
 * words from a lattice with a random shift. Each probe alone sees independent uniform words, so
 * there is no bias, but together they cover the possibilities more evenly than chance would.
 */
final class BatchProber implements Prober {

  /** The fractions of the golden ratio, √2 and √3, whose multiples never bunch. */
  private static final long EVENT_STEP = 0x9e3779b97f4a7c15L;

  private static final long SECOND_STEP = 0x6a09e667f3bcc909L;
  private static final long THIRD_STEP = 0xbb67ae8584caa73bL;

  private final ProbeBatch batch;
  private final EventPicker picker;
  private final Prober singly;
  private final long[] steps;
  private final long[] eventWords = new long[ProbeBatch.RUNS];
  private final long[][] words = new long[ProbeBatch.WORDS][ProbeBatch.RUNS];
  private final int[] events = new int[ProbeBatch.RUNS];
  private final int[] counts = new int[ProbeBatch.RUNS];
  private final int[][] probed;
  private boolean batched;
  private int size;
  private int run;
  private int probe;

  BatchProber(Model model, int probes) {
    batch = batchOf(model).orElseThrow();
    picker = new EventPicker(model.probes(), model.problem().eventCount());
    singly = model.probes().newProber();
    // The first word has one stratum for each probe.
    steps = new long[] {2 * (Long.MAX_VALUE / probes), SECOND_STEP, THIRD_STEP};
    probed = new int[probes][ProbeBatch.RUNS];
  }

  static boolean suits(Model model) {
    return !model.goal().weighted()
        && !model.probes().averageInClosedForm()
        && batchOf(model).isPresent();
  }

  private static Optional<ProbeBatch> batchOf(Model model) {
    return model
        .problem()
        .ability(ForcingSimulation.class)
        .flatMap(ForcingSimulation::newProbeBatch);
  }

  @Override
  public boolean next(Runs runs) {
    probe = 0;
    return ++run < size || refill(runs);
  }

  private boolean refill(Runs runs) {
    batched = runs.allowsBatches();
    run = 0;
    size = batched ? runs.nextBatch(ProbeBatch.RUNS) : 0;
    if (size == 0) {
      return !batched && runs.next();
    }
    RandomGenerator random = runs.random();
    batch.simulate(size, random, counts);
    shift(eventWords, random);
    for (long[] row : words) {
      shift(row, random);
    }
    for (int[] values : probed) {
      drawEvents();
      for (int i = 0; i < words.length; i++) {
        advance(words[i], steps[i]);
      }
      batch.force(events, words, random, values);
    }
    return true;
  }

  private void shift(long[] row, RandomGenerator random) {
    for (int i = 0; i < size; i++) {
      row[i] = random.nextLong();
    }
  }

  private void drawEvents() {
    advance(eventWords, EVENT_STEP);
    for (int i = 0; i < size; i++) {
      events[i] = picker.pick(eventWords[i]);
    }
  }

  private void advance(long[] row, long step) {
    for (int i = 0; i < size; i++) {
      row[i] += step;
    }
  }

  @Override
  public long run(RandomGenerator random) {
    return batched ? counts[run] : singly.run(random);
  }

  @Override
  public double average(LongToDoubleFunction g, int probes, RandomGenerator random) {
    if (!batched) {
      return singly.average(g, probes, random);
    }
    double sum = 0;
    for (int[] values : probed) {
      sum += g.applyAsDouble(values[run]);
    }
    return sum / probed.length;
  }

  @Override
  public long probe(RandomGenerator random) {
    return batched ? probed[probe++][run] : singly.probe(random);
  }
}
