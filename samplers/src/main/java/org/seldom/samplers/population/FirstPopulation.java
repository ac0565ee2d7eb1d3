package org.seldom.samplers.population;

import java.util.List;

/**
 * What the population that found a route showed.
 *
 * @param variance the relative variance of a population of size 1, roughly
 * @param cost the nominal cost of a population of size 1
 * @param largest the greatest size that memory allows
 * @param states drawn from the survivors
 */
record FirstPopulation<S>(
    int size, double estimate, double variance, double cost, int largest, List<S> states) {}
