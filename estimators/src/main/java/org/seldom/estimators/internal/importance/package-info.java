/**
 * Importance sampling: by exponential tilts, whose weights have a proved bound, and by fitted
 * mixtures, which splitting checks. May use {@code checking}, {@code pilots} and {@code plain}.
 */
@NullMarked
package org.seldom.estimators.internal.importance;

import org.jspecify.annotations.NullMarked;
