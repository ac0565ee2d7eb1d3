/** Compiles terms to bytecode. It may use {@code term} and ASM. */
@NullMarked
package org.seldom.problems.formula.internal.code;

import org.jspecify.annotations.NullMarked;
