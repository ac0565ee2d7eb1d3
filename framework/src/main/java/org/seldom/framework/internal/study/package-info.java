/**
 * Reads and checks a study: its settings, its sweep, and its problem under each target. Uses only
 * public types.
 */
@NullMarked
package org.seldom.framework.internal.study;

import org.jspecify.annotations.NullMarked;
