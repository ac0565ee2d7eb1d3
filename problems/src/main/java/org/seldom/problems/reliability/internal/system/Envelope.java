package org.seldom.problems.reliability.internal.system;

import java.util.Optional;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.problems.reliability.internal.circuit.Circuit;
import org.seldom.problems.reliability.internal.circuit.SlicedRuns;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.Failures;
import org.seldom.problems.reliability.internal.components.SampledImportances;
import org.seldom.problems.reliability.internal.diagram.Diagram;
import org.seldom.problems.reliability.internal.diagram.DiagramBuilder;
import org.seldom.problems.reliability.internal.diagram.InputOrder;
import org.seldom.problems.reliability.internal.diagram.Paths;
import org.seldom.samplers.Budget;

/**
 * Draws states given that they lie in an envelope: a set that holds every failed state, and is
 * simple enough for a decision diagram. A run's value is the envelope's probability if the gates
 * say that the system is down. A loose envelope thus costs time, but cannot miss a way of failing.
 */
final class Envelope implements FailureProposal {
  private static final double PATH_STEP_COST = 6;

  /** Tightening stops when this many failed states cost less than the next envelope would. */
  private static final double STATES_WANTED = 30_000;

  /** The work allowed for all the envelopes of one system, in steps of {@link DiagramBuilder}. */
  private static final long MOST_STEPS = 12_000_000;

  private static final double FIRST_TOLERANCE = 1e-3;

  private final Circuit circuit;
  private final Failures failures;
  private final @Nullable Paths paths;
  private final double probability;

  /** An envelope with what its trial showed. */
  record Tried(Envelope envelope, Trial trial) {}

  private Envelope(Circuit circuit, Failures failures, @Nullable Paths paths, double probability) {
    this.circuit = circuit;
    this.failures = failures;
    this.paths = paths;
    this.probability = probability;
  }

  /** The envelope of all states, whose runs are plain ones. */
  static Tried plain(Circuit circuit, Chances chances) {
    Envelope all = new Envelope(circuit, new Failures(chances.toArray()), null, 1);
    return new Tried(all, all.tryOut());
  }

  /** Makes ever tighter envelopes, for as long as that saves more work than it takes. */
  static Tried tightened(Circuit circuit, Chances chances, Budget budget) {
    Tried best = plain(circuit, chances);
    long spent = 0;
    long last = 0;
    double ratio = 10;
    for (double tolerance = FIRST_TOLERANCE; tolerance > 0; tolerance /= ratio) {
      double nextCost = Math.max(3e7, 3 * DiagramBuilder.STEP_COST * (double) last);
      if (STATES_WANTED * best.trial.runCost() <= nextCost * best.trial.share()) {
        break;
      }
      DiagramBuilder builder =
          new DiagramBuilder(circuit, chances, InputOrder.AS_LISTED, tolerance);
      Optional<Diagram> diagram = builder.advance(MOST_STEPS - spent, budget);

      if (!budget.mayGoOn() || diagram.isEmpty()) {
        break;
      }
      double[] masses = diagram.get().masses(chances, true);
      double probability = masses[diagram.get().root];
      if (probability < best.envelope.probability / 2) {
        Envelope tighter =
            new Envelope(
                circuit,
                best.envelope.failures,
                new Paths(diagram.get(), chances, masses),
                probability);
        best = new Tried(tighter, tighter.tryOut());
      }
      if (!builder.hasRounded()) {
        break;
      }
      // Longer strides are taken while they add little work.
      ratio = builder.steps() < 1.5 * (double) last ? 10 * ratio : 10;
      last = builder.steps();
      spent += last + circuit.nodes();
    }
    return best;
  }

  /** Whether some states are left out. */
  boolean isProper() {
    return paths != null;
  }

  @Override
  public double bound() {
    return probability;
  }

  @Override
  public Draws newSampler() {
    return new Draws();
  }

  /** Makes runs, and hands them out by the slice or one by one. */
  final class Draws implements Sampler, SampledImportances.FailedStates {
    private final SlicedRuns sliced = new SlicedRuns(failures, circuit);
    private long[] words = {};
    private long down;
    private int nextRun = Long.SIZE;
    private double work;

    @Override
    public long draw(RandomGenerator random, int runs) {
      // Inputs that a path passes over do not bear on the envelope, so they keep their own law.
      words = sliced.draw(random);
      work += failures.sliceCost() + circuit.cost();
      for (int run = 0; paths != null && run < runs; run++) {
        work += PATH_STEP_COST * paths.draw(random, words, 1L << run, 1L << run);
      }
      return sliced.down(runs);
    }

    @Override
    public double draw(RandomGenerator random, long[] failed) {
      if (probability == 0) {
        return 0;
      }
      if (nextRun == Long.SIZE) {
        down = draw(random, Long.SIZE);
        nextRun = 0;
      }
      int run = nextRun++;
      if ((down >>> run & 1) == 0) {
        return 0;
      }
      failures.extract(words, run, failed);
      return probability;
    }

    @Override
    public double share(int run) {
      return 1;
    }

    @Override
    public double work() {
      return work;
    }
  }
}
