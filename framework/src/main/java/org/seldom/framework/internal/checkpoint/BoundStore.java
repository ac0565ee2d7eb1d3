package org.seldom.framework.internal.checkpoint;

import java.util.Map;
import java.util.Optional;
import org.seldom.framework.Checkpoints;
import org.seldom.framework.JobId;
import org.seldom.framework.JobState;

/** Keeps work in a user's {@link Checkpoints}, which hold one estimate a job and no trials. */
@SuppressWarnings("deprecation")
record BoundStore(Checkpoints checkpoints) implements JobStore {
  @Override
  public Optional<Snapshot> find(JobId job, String trial) {
    return trial.isEmpty() ? checkpoints.saved(job).map(BoundStore::snapshot) : Optional.empty();
  }

  @Override
  public boolean isDue() {
    return checkpoints.isDue();
  }

  @Override
  public void save(JobId job, String trial, Snapshot snapshot) {
    if (trial.isEmpty()) {
      checkpoints.keep(job, state(snapshot));
    }
  }

  static Snapshot snapshot(JobState state) {
    return new Snapshot(
        state.pilotLength(),
        state.rounds(),
        state.runsPerGroup(),
        state.tallies(),
        state.seconds(),
        Map.of("", state.estimate()),
        state.trace(),
        Map.of(),
        Snapshot.Origin.UNKNOWN);
  }

  /** Tallies that lack some of the runs are left out, so that the estimate is what goes on. */
  static JobState state(Snapshot work) {
    return new JobState(
        work.pilotLength(),
        work.rounds(),
        work.runsPerGroup(),
        work.earlier().isEmpty() ? work.tallies() : new double[0][],
        work.seconds(),
        work.estimate(),
        work.trace());
  }
}
