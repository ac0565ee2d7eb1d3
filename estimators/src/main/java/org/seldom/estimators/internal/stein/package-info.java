/**
 * Estimators built on the size-bias identity E[W g(W)] = λ E[g(V)]: cbse and the Stein family. May
 * use {@code pilots}.
 */
@NullMarked
package org.seldom.estimators.internal.stein;

import org.jspecify.annotations.NullMarked;
