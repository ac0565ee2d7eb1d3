/**
 * The runs of importance sampling: by exponential tilts, whose weights have a proved bound, and by
 * fitted mixtures. May use {@code pilots}.
 */
@NullMarked
package org.seldom.estimators.internal.importance;

import org.jspecify.annotations.NullMarked;
