/**
 * Reads the keys of a formula problem, and makes runs of it. It may use {@code term}, {@code
 * syntax}, {@code code} and {@code law}.
 */
@NullMarked
package org.seldom.problems.formula.internal.model;

import org.jspecify.annotations.NullMarked;
