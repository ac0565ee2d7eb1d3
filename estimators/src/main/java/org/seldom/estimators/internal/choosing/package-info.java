/** Estimators that choose among others. May use every other package of this module. */
@NullMarked
package org.seldom.estimators.internal.choosing;

import org.jspecify.annotations.NullMarked;
