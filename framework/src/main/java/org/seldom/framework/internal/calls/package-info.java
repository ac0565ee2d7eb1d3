/** The limit on calls: counting them, and a view of a problem through which none escapes. */
@NullMarked
package org.seldom.framework.internal.calls;

import org.jspecify.annotations.NullMarked;
