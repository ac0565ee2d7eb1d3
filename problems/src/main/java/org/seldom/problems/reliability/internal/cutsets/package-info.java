/** Systems whose events are their listed cut sets. May use {@code system} and what that uses. */
@NullMarked
package org.seldom.problems.reliability.internal.cutsets;

import org.jspecify.annotations.NullMarked;
