/**
 * Writes a result as a table, JSON or CSV. It may use the public records of results, and {@code
 * text}.
 */
@NullMarked
package org.seldom.framework.internal.results;

import org.jspecify.annotations.NullMarked;
