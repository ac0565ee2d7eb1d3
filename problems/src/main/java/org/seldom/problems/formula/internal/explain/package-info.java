/**
 * Says in which ways a target is met, and what part each variable has in them. It may use {@code
 * model} and the splitting engine of {@code framework}.
 */
@NullMarked
package org.seldom.problems.formula.internal.explain;

import org.jspecify.annotations.NullMarked;
