/**
 * Writes a result as an HTML report. It may use {@code results}, {@code chart} and {@code text}.
 */
@NullMarked
package org.seldom.framework.internal.report;

import org.jspecify.annotations.NullMarked;
