/**
 * Splitting and importance sampling of a process, by weight windows on an importance that a pilot
 * learns.
 */
@NullMarked
package org.seldom.estimators.internal.windows;

import org.jspecify.annotations.NullMarked;
