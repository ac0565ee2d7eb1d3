/** Findings that tell how a process comes to meet its target. */
@NullMarked
package org.seldom.estimators.internal.explain;

import org.jspecify.annotations.NullMarked;
