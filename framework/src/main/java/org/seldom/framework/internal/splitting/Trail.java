package org.seldom.framework.internal.splitting;

import java.util.List;

/**
 * A route, with what the population that found it showed.
 *
 * @param size of that population
 * @param variance the relative variance of a population of size 1, roughly
 * @param cost the nominal cost of a population of size 1
 * @param largest the greatest size that memory allows
 * @param states drawn from the survivors
 */
record Trail<S>(
    Route<S> route,
    int size,
    double estimate,
    double variance,
    double cost,
    int largest,
    List<S> states) {}
