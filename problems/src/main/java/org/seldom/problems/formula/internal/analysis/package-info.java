/**
 * Derives margins, event probabilities and forcing from the formulas. It may use {@code term},
 * {@code law} and {@code model}.
 */
@NullMarked
package org.seldom.problems.formula.internal.analysis;

import org.jspecify.annotations.NullMarked;
