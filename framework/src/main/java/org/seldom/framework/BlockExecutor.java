package org.seldom.framework;

/** Runs a job's blocks somewhere. Whichever is bound, a seed gives the same digits. */
@FunctionalInterface
public interface BlockExecutor {
  /** Takes, runs and delivers blocks until none is left or the work is finished. */
  void execute(Work work);

  /** Frees what was kept for a study, once that has ended in any way. It may be run again. */
  default void studyEnded() {}

  /** Runs blocks on this many threads of this process. The default has one for each core. */
  static BlockExecutor onThreads(int threads) {
    return new ThreadExecutor(threads);
  }
}
