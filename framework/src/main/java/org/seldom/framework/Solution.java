package org.seldom.framework;

import java.util.List;

/**
 * The value of a key at which a target has the probability that a study's {@code solve} asks for.
 *
 * @param low the lower end of its interval
 * @param high the upper end
 * @param replicates each replication's own; empty if there was only one
 */
public record Solution(
    String key,
    double probability,
    double value,
    double low,
    double high,
    List<Solution> replicates) {}
