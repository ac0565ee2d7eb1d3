/** Statistics of a few replications. */
@NullMarked
package org.seldom.framework.internal.sample;

import org.jspecify.annotations.NullMarked;
