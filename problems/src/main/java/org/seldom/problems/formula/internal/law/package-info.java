/**
 * The laws of variables, each as a rising function of a standard normal. It may use {@code input},
 * {@code samplers} and Commons Statistics.
 */
@NullMarked
package org.seldom.problems.formula.internal.law;

import org.jspecify.annotations.NullMarked;
