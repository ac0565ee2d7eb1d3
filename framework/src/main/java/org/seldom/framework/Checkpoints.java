package org.seldom.framework;

import java.util.Optional;

/** Keeps jobs' states, so that a study can go on later. None is bound by default. */
@SuppressWarnings("deprecation")
public interface Checkpoints {
  /** The state last kept for a job of this study. */
  Optional<JobState> saved(JobId job);

  /** Whether a running job should offer its state now. A job that ends offers it anyway. */
  boolean isDue();

  /** Takes a job's state, which the caller no longer touches. Called from any thread. */
  void keep(JobId job, JobState state);
}
