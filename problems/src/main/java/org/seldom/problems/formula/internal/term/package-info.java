/**
 * Formulas as graphs of operations on numbers and vectors. It uses nothing else of the formula
 * problem.
 */
@NullMarked
package org.seldom.problems.formula.internal.term;

import org.jspecify.annotations.NullMarked;
