/** Exact answers for a process that lists its transitions. */
@NullMarked
package org.seldom.estimators.internal.chain;

import org.jspecify.annotations.NullMarked;
