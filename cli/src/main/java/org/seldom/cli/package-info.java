/** Starts the {@code seldom} command. It may use the packages under {@code internal}. */
@NullMarked
package org.seldom.cli;

import org.jspecify.annotations.NullMarked;
