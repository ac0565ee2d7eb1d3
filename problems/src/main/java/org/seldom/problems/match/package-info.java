/**
 * Words that two random sequences share. It may use {@code framework}, {@code input} and {@code
 * samplers}, and no other problem or estimator.
 */
@NullMarked
package org.seldom.problems.match;

import org.jspecify.annotations.NullMarked;
