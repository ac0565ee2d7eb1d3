/**
 * Mixtures of laws fitted to states given a goal: one part for each way of meeting it. Uses {@code
 * replay}.
 */
@NullMarked
package org.seldom.framework.internal.mixture;

import org.jspecify.annotations.NullMarked;
