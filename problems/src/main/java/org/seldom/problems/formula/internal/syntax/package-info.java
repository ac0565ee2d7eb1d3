/** Reads the text of a formula into terms. It may use {@code term} and {@code input}. */
@NullMarked
package org.seldom.problems.formula.internal.syntax;

import org.jspecify.annotations.NullMarked;
