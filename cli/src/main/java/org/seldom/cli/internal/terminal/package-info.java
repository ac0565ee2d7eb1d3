/**
 * Streams, output files, progress, logs, Ctrl-C and exit statuses. It uses no other package of the
 * command.
 */
@NullMarked
package org.seldom.cli.internal.terminal;

import org.jspecify.annotations.NullMarked;
