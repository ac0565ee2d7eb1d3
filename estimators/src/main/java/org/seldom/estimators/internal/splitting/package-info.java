/**
 * The estimator that runs the framework's splitting routes. May use {@code checking}, {@code
 * pilots} and {@code plain}.
 */
@NullMarked
package org.seldom.estimators.internal.splitting;

import org.jspecify.annotations.NullMarked;
