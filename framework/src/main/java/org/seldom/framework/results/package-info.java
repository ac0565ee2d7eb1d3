/**
 * Writes the result of a study as the command does, through {@link
 * org.seldom.framework.results.ResultFormat}. It may use the internal writers.
 */
@NullMarked
package org.seldom.framework.results;

import org.jspecify.annotations.NullMarked;
