package org.seldom.framework.internal.checkpoint;

import java.util.List;
import java.util.Map;
import org.seldom.framework.Estimate;
import org.seldom.framework.TracePoint;
import org.seldom.framework.internal.interval.Earlier;

/**
 * All that a job needs to go on: its merged tallies after a whole number of rounds of blocks.
 *
 * @param pilotLength where a time limit cut the pilot, so that binding again gives the same plan
 * @param tallies the sums of each group of runs
 * @param estimates what all runs so far show, by row; the name is empty where it was not saved
 * @param earlier by row, what runs under an earlier plan showed; they are not in the tallies
 */
public record Snapshot(
    long pilotLength,
    long rounds,
    long runsPerGroup,
    double[][] tallies,
    double seconds,
    Map<String, Estimate> estimates,
    List<TracePoint> trace,
    Map<String, Earlier> earlier,
    Origin origin) {
  /** Who made the tallies. */
  public enum Origin {
    THIS_VERSION,
    /** Its pilot may have led to another plan with tallies of the same shape. */
    OTHER_VERSION,
    /** Possibly the first release, some of whose intervals took the weights seen on trust. */
    UNKNOWN
  }

  /** The first row's estimate. */
  public Estimate estimate() {
    return estimates.values().iterator().next();
  }
}
