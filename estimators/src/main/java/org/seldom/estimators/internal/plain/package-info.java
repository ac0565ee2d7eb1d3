/** Plain simulation and exact answers. Uses no other package of this module. */
@NullMarked
package org.seldom.estimators.internal.plain;

import org.jspecify.annotations.NullMarked;
