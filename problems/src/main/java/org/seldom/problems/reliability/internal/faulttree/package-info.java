/**
 * The problem {@code fault-tree}: gates and sequences, at an instant or over time. May use {@code
 * plant}, {@code cutsets} and what they use.
 */
@NullMarked
package org.seldom.problems.reliability.internal.faulttree;

import org.jspecify.annotations.NullMarked;
