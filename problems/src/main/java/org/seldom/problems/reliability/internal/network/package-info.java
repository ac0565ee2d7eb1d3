/** A network as a problem. May use {@code skeleton}, {@code cutsets} and what they use. */
@NullMarked
package org.seldom.problems.reliability.internal.network;

import org.jspecify.annotations.NullMarked;
