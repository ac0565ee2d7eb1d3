/** What the built-in problems share. May use the framework and the samplers, and no problem. */
@NullMarked
package org.seldom.problems.internal;

import org.jspecify.annotations.NullMarked;
