/** The command {@code new-problem}, and the project that it writes. It may use {@code terminal}. */
@NullMarked
package org.seldom.cli.internal.template;

import org.jspecify.annotations.NullMarked;
