/**
 * A system's failure as a Boolean circuit, and its evaluation. May use {@code collections} and
 * {@code components}.
 */
@NullMarked
package org.seldom.problems.reliability.internal.circuit;

import org.jspecify.annotations.NullMarked;
