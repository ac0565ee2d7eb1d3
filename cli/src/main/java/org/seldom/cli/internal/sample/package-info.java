/**
 * The commands {@code sample} and {@code inclusion}. It may use {@code options} and {@code
 * terminal}.
 */
@NullMarked
package org.seldom.cli.internal.sample;

import org.jspecify.annotations.NullMarked;
