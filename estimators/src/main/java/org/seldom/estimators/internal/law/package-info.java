/**
 * Far tails of a whole law: by a mixture of exponential tilts, by splitting, or by a mixture fitted
 * to what splitting found. Uses {@code checking}.
 */
@NullMarked
package org.seldom.estimators.internal.law;

import org.jspecify.annotations.NullMarked;
