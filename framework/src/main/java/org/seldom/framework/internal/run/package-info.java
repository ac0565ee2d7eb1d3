/**
 * Runs a study: binds estimators, cuts their work into blocks and decides when to stop. Uses {@code
 * study}, {@code interval} and {@code checkpoint}.
 */
@NullMarked
package org.seldom.framework.internal.run;

import org.jspecify.annotations.NullMarked;
