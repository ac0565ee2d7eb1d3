/**
 * The {@code formula} problem: random variables and conditions on them, written in the study. It
 * may use its internal packages, {@code framework}, {@code input} and {@code samplers}, and no
 * other problem or estimator.
 */
@NullMarked
package org.seldom.problems.formula;

import org.jspecify.annotations.NullMarked;
