/**
 * Describes what modules have registered, for {@code list} and {@code schema}. It may use {@code
 * options} and {@code terminal}.
 */
@NullMarked
package org.seldom.cli.internal.catalog;

import org.jspecify.annotations.NullMarked;
