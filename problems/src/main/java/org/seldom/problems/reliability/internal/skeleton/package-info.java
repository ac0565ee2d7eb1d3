/**
 * Karp and Luby's estimator over the cuts of a network's narrow subgraphs. May use {@code graph}
 * and what that uses.
 */
@NullMarked
package org.seldom.problems.reliability.internal.skeleton;

import org.jspecify.annotations.NullMarked;
