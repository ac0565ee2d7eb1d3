/** Turns arguments into values, studies and injectors. It may use {@code terminal}. */
@NullMarked
package org.seldom.cli.internal.options;

import org.jspecify.annotations.NullMarked;
