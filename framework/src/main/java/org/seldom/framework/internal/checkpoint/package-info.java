/**
 * The checkpoint file: its format, its lock, and whether it belongs to a study. Uses {@code
 * interval} and {@code study}.
 */
@NullMarked
package org.seldom.framework.internal.checkpoint;

import org.jspecify.annotations.NullMarked;
