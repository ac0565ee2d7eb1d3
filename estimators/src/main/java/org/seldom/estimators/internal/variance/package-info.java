/** The textbook ways to reduce variance: control variates, antithetic runs and even points. */
@NullMarked
package org.seldom.estimators.internal.variance;

import org.jspecify.annotations.NullMarked;
