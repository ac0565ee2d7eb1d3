/**
 * Populations of states that reach a rare set in stages. {@link
 * org.seldom.samplers.population.Splitter} runs the stages, and {@link
 * org.seldom.samplers.population.Survey} chooses them. Uses {@code states}.
 */
@NullMarked
package org.seldom.samplers.population;

import org.jspecify.annotations.NullMarked;
