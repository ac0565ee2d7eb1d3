/**
 * Normal variables that cross bounds: the partial sums of a walk, and Gaussian vectors. It may use
 * {@code framework}, {@code input} and {@code samplers}, and no other problem or estimator.
 */
@NullMarked
package org.seldom.problems.gaussian;

import org.jspecify.annotations.NullMarked;
