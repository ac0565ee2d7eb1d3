/** Turns merged tallies into estimates and intervals. Uses only public types. */
@NullMarked
package org.seldom.framework.internal.interval;

import org.jspecify.annotations.NullMarked;
