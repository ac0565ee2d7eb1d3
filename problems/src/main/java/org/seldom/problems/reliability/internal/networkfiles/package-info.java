/**
 * The keys of the problem {@code network}, and the readers of its files. May use {@code network},
 * {@code files} and what they use.
 */
@NullMarked
package org.seldom.problems.reliability.internal.networkfiles;

import org.jspecify.annotations.NullMarked;
