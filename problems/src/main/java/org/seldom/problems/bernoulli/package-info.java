/**
 * Problems whose events are Bernoulli variables: independent, given their sum, or in pairs. It may
 * use {@code framework}, {@code input} and {@code samplers}, and no other problem or estimator.
 */
@NullMarked
package org.seldom.problems.bernoulli;

import org.jspecify.annotations.NullMarked;
