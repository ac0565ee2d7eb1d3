package org.seldom.problems.formula.internal.bounds;

import org.seldom.problems.internal.Range;

/**
 * The runs in which each axis lies in a range.
 *
 * @param mass their probability
 * @param value a range that holds the formula's value in all of them
 */
record BoundedBox(Range[] sides, double mass, Range value) {}
