/** Importance sampling. May use {@code pilots}. */
@NullMarked
package org.seldom.estimators.internal.importance;

import org.jspecify.annotations.NullMarked;
