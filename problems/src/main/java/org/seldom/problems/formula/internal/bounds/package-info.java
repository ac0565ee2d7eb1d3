/**
 * Interval arithmetic through a formula, and what it proves: boxes that hold every way to a target,
 * bounds on a quantity's tails, and the places where a way could hide. It may use {@code analysis},
 * {@code model}, {@code law} and {@code term}.
 */
@NullMarked
package org.seldom.problems.formula.internal.bounds;

import org.jspecify.annotations.NullMarked;
