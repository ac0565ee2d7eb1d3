/**
 * The keys of the problem {@code cut-sets}, and the readers of its files. May use {@code cutsets},
 * {@code files} and what they use.
 */
@NullMarked
package org.seldom.problems.reliability.internal.cutsetfiles;

import org.jspecify.annotations.NullMarked;
