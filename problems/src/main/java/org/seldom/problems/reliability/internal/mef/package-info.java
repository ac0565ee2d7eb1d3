/**
 * Reads the Open-PSA Model Exchange Format into circuits and probabilities. May use {@code
 * circuit}, {@code files} and what they use.
 */
@NullMarked
package org.seldom.problems.reliability.internal.mef;

import org.jspecify.annotations.NullMarked;
