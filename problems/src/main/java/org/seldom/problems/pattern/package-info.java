/**
 * The {@code pattern} problem: words and runs of equal letters in a stationary sequence. It may use
 * {@code framework}, {@code input} and {@code samplers}, and no other problem or estimator.
 */
@NullMarked
package org.seldom.problems.pattern;

import org.jspecify.annotations.NullMarked;
