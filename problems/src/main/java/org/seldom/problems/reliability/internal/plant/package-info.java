/**
 * What a plant model adds to its fault trees: event trees, phases and substitutions. May use {@code
 * mef}, {@code diagram} and what they use.
 */
@NullMarked
package org.seldom.problems.reliability.internal.plant;

import org.jspecify.annotations.NullMarked;
