/**
 * Formulas that use the outputs of another program, through lines on its standard input and output.
 */
@NullMarked
package org.seldom.problems.formula.internal.program;

import org.jspecify.annotations.NullMarked;
