/** What a question means for a run of a process: when it is met, missed or cut into cycles. */
@NullMarked
package org.seldom.estimators.internal.course;

import org.jspecify.annotations.NullMarked;
