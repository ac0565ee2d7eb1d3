/**
 * The root command, {@code run} and {@code verify}. It may use every other internal package of the
 * command.
 */
@NullMarked
package org.seldom.cli.internal.commands;

import org.jspecify.annotations.NullMarked;
