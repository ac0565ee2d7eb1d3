/**
 * Runs as states that can be kept, changed a little and run again, for any problem. Uses the
 * problem and estimator interfaces.
 */
@NullMarked
package org.seldom.framework.internal.replay;

import org.jspecify.annotations.NullMarked;
