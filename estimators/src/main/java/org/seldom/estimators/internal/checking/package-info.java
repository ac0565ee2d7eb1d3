/**
 * Checks an estimate that has no useful bound against other routes to its goal. Uses no other
 * package of this module.
 */
@NullMarked
package org.seldom.estimators.internal.checking;

import org.jspecify.annotations.NullMarked;
