package org.seldom.framework.internal.checkpoint;

import java.util.Optional;
import org.seldom.framework.Checkpoints;
import org.seldom.framework.JobId;

/** Where the runner keeps its jobs' work. */
public interface JobStore {
  /** Keeps nothing. */
  JobStore NONE =
      new JobStore() {
        @Override
        public Optional<Snapshot> find(JobId job, String trial) {
          return Optional.empty();
        }

        @Override
        public boolean isDue() {
          return false;
        }

        @Override
        public void save(JobId job, String trial, Snapshot snapshot) {}
      };

  /** The work last saved for a job; {@code trial} tells the jobs of a {@code solve} apart. */
  Optional<Snapshot> find(JobId job, String trial);

  /** Whether a running job should save now. A job that ends saves anyway. */
  boolean isDue();

  /** Takes a job's work, which the caller no longer touches. Called from any thread. */
  void save(JobId job, String trial, Snapshot snapshot);

  /** The outputs of a call that was saved. */
  default Optional<double[]> findCall(String digest) {
    return Optional.empty();
  }

  default void saveCall(String digest, double[] outputs) {}

  /** The store behind a study's bound checkpoints. */
  static JobStore of(Checkpoints checkpoints) {
    return checkpoints instanceof StoredCheckpoints stored
        ? stored.store()
        : new BoundStore(checkpoints);
  }
}
