/**
 * The laws of partial sums behind Bernoulli variables given their sum, as tables and trees. Not
 * promised to users. It may use only the shared numerics.
 */
@NullMarked
package org.seldom.samplers.internal.fixedsum;

import org.jspecify.annotations.NullMarked;
