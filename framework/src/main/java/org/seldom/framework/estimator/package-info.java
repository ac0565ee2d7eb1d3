/**
 * What an estimator is. An {@link org.seldom.framework.estimator.Estimator} is bound to a {@link
 * org.seldom.framework.estimator.Model}, which lends it every ability that the problem lacks, or to
 * any {@link org.seldom.framework.estimator.Question}.
 */
@NullMarked
package org.seldom.framework.estimator;

import org.jspecify.annotations.NullMarked;
