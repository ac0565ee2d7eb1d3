/**
 * A circuit with its components as a problem: exact answers, rankings, and estimators for rare
 * failures. May use {@code diagram} and what that uses.
 */
@NullMarked
package org.seldom.problems.reliability.internal.system;

import org.jspecify.annotations.NullMarked;
