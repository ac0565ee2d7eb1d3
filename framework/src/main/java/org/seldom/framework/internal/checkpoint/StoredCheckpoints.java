package org.seldom.framework.internal.checkpoint;

import java.util.Optional;
import org.seldom.framework.Checkpoints;
import org.seldom.framework.JobId;
import org.seldom.framework.JobState;

/** A store as the {@link Checkpoints} that a module binds. */
@SuppressWarnings("deprecation")
public record StoredCheckpoints(JobStore store) implements Checkpoints {
  @Override
  public Optional<JobState> saved(JobId job) {
    return store.find(job, "").map(BoundStore::state);
  }

  @Override
  public boolean isDue() {
    return store.isDue();
  }

  @Override
  public void keep(JobId job, JobState state) {
    store.save(job, "", BoundStore.snapshot(state));
  }
}
