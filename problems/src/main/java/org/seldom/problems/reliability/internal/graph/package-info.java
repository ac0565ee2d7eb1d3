/**
 * Graphs whose links and nodes fail: connection, reductions, cuts and exact answers. May use {@code
 * diagram} and what that uses.
 */
@NullMarked
package org.seldom.problems.reliability.internal.graph;

import org.jspecify.annotations.NullMarked;
