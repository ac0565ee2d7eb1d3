/** Edits of a study's keys that Java and the command share. It uses only {@code input}. */
@NullMarked
package org.seldom.framework.internal.keys;

import org.jspecify.annotations.NullMarked;
