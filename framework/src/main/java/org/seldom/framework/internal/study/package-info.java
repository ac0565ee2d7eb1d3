/**
 * Reads and checks a study: its settings, its sweep, and its problem under each target. Uses {@code
 * law} and {@code interval}.
 */
@NullMarked
package org.seldom.framework.internal.study;

import org.jspecify.annotations.NullMarked;
