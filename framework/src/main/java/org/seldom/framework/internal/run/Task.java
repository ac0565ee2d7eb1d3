package org.seldom.framework.internal.run;

import java.util.function.BooleanSupplier;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.Block;
import org.seldom.framework.BlockRunner;
import org.seldom.framework.Generators;
import org.seldom.framework.JobId;
import org.seldom.framework.RunFailedException;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Pilot;
import org.seldom.framework.estimator.Plan;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.internal.study.Settings;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.NotApplicableException;
import org.seldom.input.InputException;
import org.seldom.samplers.SobolPoints;

/** One estimate to make: everything that its digits depend on. */
public record Task(
    JobId id,
    long seed,
    Generators generators,
    Settings settings,
    String problemName,
    Model model,
    String target,
    Settings.NamedEstimator estimator) {
  private static final long PILOT = -1;
  private static final long SCRAMBLING = -2;

  /** Binds the estimator; the pilot ends early when {@code mayGoOn} says so. */
  public Plan bind(BooleanSupplier mayGoOn) {
    Goal.Verdict verdict = model.verdict();
    if (verdict != Goal.Verdict.OPEN) {
      return estimator.estimator().bindSettled(verdict == Goal.Verdict.MET ? 1 : 0);
    }
    try {
      return estimator.estimator().bind(model, new Pilot(stream(PILOT, 0), mayGoOn));
    } catch (NotApplicableException | InputException e) {
      throw e;
    } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
      throw failure("the pilot", e);
    }
  }

  boolean chain() {
    return model.problem().runsAreDependent();
  }

  /** Dependent points would bias a Markov chain. */
  boolean sobol() {
    return settings.sobol() && !chain();
  }

  public BlockRunner newBlockRunner(Plan plan, BooleanSupplier mayGoOn) {
    return new BlockRunner() {
      private Plan.@Nullable Worker worker;

      @Override
      public double[] run(Block block) {
        try {
          if (worker == null || chain()) {
            worker = plan.newWorker();
          }
          double[] tally = new double[plan.sumCount()];
          worker.run(new Runs(streamOf(block), block.runs(), mayGoOn), tally);
          return tally;
        } catch (RuntimeException | StackOverflowError | AssertionError | LinkageError e) {
          throw failure("block " + block.index(), e);
        }
      }
    };
  }

  private RandomGenerator streamOf(Block block) {
    RandomGenerator random = stream(block.index(), 0);
    if (!sobol()) {
      return random;
    }
    long scrambling = stream(SCRAMBLING, block.group()).nextLong();
    return SobolPoints.of(SobolPoints.maxDimensions()).stream(scrambling, block.firstRun(), random);
  }

  /**
   * Keyed by the estimator's name and not its place, so that adding one leaves the others' digits.
   * Targets and sweep points share streams, which makes their differences smooth.
   */
  private RandomGenerator stream(long block, long part) {
    return generators.stream(seed, estimator.name().hashCode(), id.replicate(), block, part);
  }

  private RunFailedException failure(String where, Throwable cause) {
    return new RunFailedException(
        "problem '"
            + problemName
            + "' failed in "
            + where
            + " of "
            + estimator.name()
            + " for "
            + target
            + (settings.replications() > 1 ? ", replicate " + (id.replicate() + 1) : "")
            + ", seed "
            + seed
            + ": "
            + cause,
        cause);
  }
}
