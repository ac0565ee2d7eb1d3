package org.seldom.framework.internal.checkpoint;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;
import org.seldom.framework.CheckpointFile;
import org.seldom.framework.Estimate;
import org.seldom.framework.JobId;
import org.seldom.framework.StoppingRule;
import org.seldom.framework.internal.study.Scenarios;
import org.seldom.framework.internal.study.StudyStopping;
import org.seldom.framework.internal.text.Version;

/** The jobs' side of a {@link CheckpointFile}, once the file is known to be their study's. */
public final class FileCheckpoints implements JobStore {
  public static final String VERSION = Version.current();

  private final CheckpointWriter writer;
  private final StudyIdentity identity;
  private final Scenarios scenarios;
  private final Optional<StoppingRule> boundRule;
  private final Consumer<String> warnings;
  private boolean warnedOfSurplus;

  public FileCheckpoints(
      CheckpointWriter writer,
      StudyIdentity identity,
      Scenarios scenarios,
      Optional<StoppingRule> boundRule,
      Consumer<String> warnings) {
    this.writer = writer;
    this.identity = identity;
    this.scenarios = scenarios;
    this.boundRule = boundRule;
    this.warnings = warnings;
  }

  @Override
  public Optional<Snapshot> find(JobId job, String trial) {
    Optional<SavedJob> saved = find(identity.key(job, trial));
    saved.filter(found -> trial.isEmpty()).ifPresent(found -> warnOfSurplus(found, rule(job)));
    return saved.map(SavedJob::state);
  }

  @Override
  public Optional<double[]> findCall(String digest) {
    return find(SavedJob.Key.ofCall(digest)).map(saved -> saved.state().tallies()[0]);
  }

  @Override
  public void saveCall(String digest, double[] outputs) {
    writer.offer(
        new SavedJob(
            SavedJob.Key.ofCall(digest),
            VERSION,
            0,
            new Snapshot(
                0,
                1,
                1,
                new double[][] {outputs},
                0,
                Map.of("", new Estimate(0, 0, 0, 0, 0, 0, 1)),
                List.of(),
                Map.of(),
                Snapshot.Origin.THIS_VERSION)));
  }

  private Optional<SavedJob> find(SavedJob.Key key) {
    try {
      return writer.find(key);
    } catch (IOException e) {
      throw new UncheckedIOException("cannot read the checkpoint", e);
    }
  }

  @Override
  public boolean isDue() {
    return writer.isDue();
  }

  @Override
  public void save(JobId job, String trial, Snapshot state) {
    writer.offer(new SavedJob(identity.key(job, trial), VERSION, precision(rule(job)), state));
  }

  /** Merged tallies cannot be taken apart, so a study that asks for less gets them all. */
  private synchronized void warnOfSurplus(SavedJob saved, StoppingRule rule) {
    Estimate estimate = saved.state().estimate();
    boolean tooMany = estimate.runs() > rule.mostRuns();
    boolean tooPrecise = precision(rule) > saved.precision() && rule.isMet(estimate);
    if (!warnedOfSurplus && (tooMany || tooPrecise)) {
      warnedOfSurplus = true;
      String warning =
          String.format(
              Locale.ROOT,
              "the checkpoint has %,d runs of %s, %s; all saved runs are used, so a run without the checkpoint %s give other digits",
              estimate.runs(),
              saved.key().estimator(),
              tooMany
                  ? String.format(Locale.ROOT, "more than the %,d asked for", rule.mostRuns())
                  : "made for a stricter limit than this precision",
              tooMany ? "would" : "may");
      scenarios.warn(warning);
      warnings.accept(warning);
    }
  }

  private StoppingRule rule(JobId job) {
    return boundRule.orElseGet(() -> scenarios.get(job.sweepPoint()).settings().stopping());
  }

  private static double precision(StoppingRule rule) {
    return rule instanceof StudyStopping own ? own.precision() : 0;
  }
}
