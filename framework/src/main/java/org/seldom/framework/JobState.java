package org.seldom.framework;

import java.util.List;

/**
 * A job's work as {@link Checkpoints} keep it: its merged tallies after whole rounds of blocks.
 *
 * @deprecated What it holds is the runner's own business. Keep it whole without looking inside, or
 *     use a {@link CheckpointFile}.
 */
@Deprecated
public record JobState(
    long pilotLength,
    long rounds,
    long runsPerGroup,
    double[][] tallies,
    double seconds,
    Estimate estimate,
    List<TracePoint> trace) {}
