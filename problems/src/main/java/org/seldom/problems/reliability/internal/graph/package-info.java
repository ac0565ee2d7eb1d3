/**
 * Graphs whose links fail: connection, reductions, cuts and exact answers. May use {@code
 * collections} and {@code components}.
 */
@NullMarked
package org.seldom.problems.reliability.internal.graph;

import org.jspecify.annotations.NullMarked;
