package org.seldom.framework;

import java.util.OptionalLong;

/** Hears of a study's progress, at most ten times a second and from any thread. Bind one to. */
@FunctionalInterface
public interface ProgressListener {
  /** Must return quickly: the runner waits for it. */
  void advanced(Progress progress);

  /**
   * Tells of the calls that the estimator at work has made, and of those that it has left if there
   * is a limit.
   */
  default void called(long made, OptionalLong left) {}
}
