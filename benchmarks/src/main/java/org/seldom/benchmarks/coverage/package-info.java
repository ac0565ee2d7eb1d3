/**
 * Generated questions with known answers, and how often the intervals given for them hold. Uses
 * Seldom through its public types alone.
 */
@NullMarked
package org.seldom.benchmarks.coverage;

import org.jspecify.annotations.NullMarked;
