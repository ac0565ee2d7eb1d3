/**
 * Models whose calls are counted: the search for design points, and importance sampling on a
 * surrogate.
 */
@NullMarked
package org.seldom.estimators.internal.costly;

import org.jspecify.annotations.NullMarked;
