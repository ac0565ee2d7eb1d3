/**
 * Long stays in a stationary M/M/1 queue. It may use {@code framework}, {@code input} and {@code
 * samplers}, and no other problem or estimator.
 */
@NullMarked
package org.seldom.problems.queue;

import org.jspecify.annotations.NullMarked;
