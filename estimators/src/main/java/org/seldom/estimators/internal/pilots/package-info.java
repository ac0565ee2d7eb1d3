/**
 * What the families of estimators share to tune themselves. Uses no other package of this module.
 */
@NullMarked
package org.seldom.estimators.internal.pilots;

import org.jspecify.annotations.NullMarked;
