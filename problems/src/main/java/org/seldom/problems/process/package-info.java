/** The problem {@code process}: a model in time, written as formulas. */
@NullMarked
package org.seldom.problems.process;

import org.jspecify.annotations.NullMarked;
