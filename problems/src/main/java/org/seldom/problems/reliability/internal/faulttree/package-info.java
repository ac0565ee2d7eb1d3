/** The problem {@code fault-tree}. May use {@code mef}, {@code cutsets} and what they use. */
@NullMarked
package org.seldom.problems.reliability.internal.faulttree;

import org.jspecify.annotations.NullMarked;
