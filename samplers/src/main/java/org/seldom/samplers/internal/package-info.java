/**
 * Numerics that every module shares: bit sets, alias columns, skipping, odds tilting and sums of
 * logarithms. Not promised to users. It uses nothing else of Seldom.
 */
@NullMarked
package org.seldom.samplers.internal;

import org.jspecify.annotations.NullMarked;
