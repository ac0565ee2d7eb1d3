/**
 * Decision diagrams of circuits and of their minimal cut sets. May use {@code circuit} and what
 * that uses.
 */
@NullMarked
package org.seldom.problems.reliability.internal.diagram;

import org.jspecify.annotations.NullMarked;
