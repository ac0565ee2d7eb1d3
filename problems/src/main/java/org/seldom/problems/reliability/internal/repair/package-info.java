/** Systems whose components fail and are repaired as time passes. */
@NullMarked
package org.seldom.problems.reliability.internal.repair;

import org.jspecify.annotations.NullMarked;
