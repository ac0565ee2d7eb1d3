/**
 * The rows of a law, mean, quantile or shortfall: a {@code LawPlan} tallies weighted runs on a
 * grid, and {@code LawRows} reads the answers. Uses {@code interval}.
 */
@NullMarked
package org.seldom.framework.internal.law;

import org.jspecify.annotations.NullMarked;
