package org.seldom.framework.internal.checkpoint;

/**
 * A job's record in a checkpoint.
 *
 * @param version the release of Seldom that made the last of these runs
 * @param precision the precision that the job was to stop at, or 0
 */
public record SavedJob(Key key, String version, double precision, Snapshot state) {
  /**
   * Names a job in terms that survive a cosmetic edit, and a release that adds to {@code all}.
   *
   * @param sweepPoint counted with the swept keys in alphabetical order
   * @param namesakes how many estimators of this name come earlier in the study
   */
  public record Key(int sweepPoint, int target, String estimator, int namesakes, int replicate) {
    /** A call of a costly model is kept as a job of one run, whose tally is its outputs. */
    static Key ofCall(String digest) {
      return new Key(-1, 0, digest, 0, 0);
    }

    public boolean isCall() {
      return sweepPoint < 0;
    }
  }
}
