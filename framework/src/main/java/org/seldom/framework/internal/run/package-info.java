/**
 * Runs a study: binds estimators, cuts their work into blocks and decides when to stop. Uses {@code
 * study} and {@code interval}.
 */
@NullMarked
package org.seldom.framework.internal.run;

import org.jspecify.annotations.NullMarked;
