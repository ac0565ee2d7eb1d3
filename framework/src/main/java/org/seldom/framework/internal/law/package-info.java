/**
 * Whole answers: the law, mean, quantiles and shortfall of one variable, from shared runs. A {@code
 * LawSampler} turns runs into weighted values, a {@code LawPlan} tallies them on a grid, and {@code
 * LawRows} reads the answers. Uses {@code interval} and {@code replay}.
 */
@NullMarked
package org.seldom.framework.internal.law;

import org.jspecify.annotations.NullMarked;
