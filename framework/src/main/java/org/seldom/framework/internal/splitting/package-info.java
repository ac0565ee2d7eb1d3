/**
 * Routes by which a population of replayed runs reaches a rare goal, and the pilot that finds them.
 * The estimators, the conformance checks and problems that explain a failure share it. Uses {@code
 * replay}.
 */
@NullMarked
package org.seldom.framework.internal.splitting;

import org.jspecify.annotations.NullMarked;
