/**
 * Tables, curves and values that a result carries beside its estimates. Start from {@link
 * org.seldom.framework.section.Section}. It may use only {@code org.seldom.input}.
 */
@NullMarked
package org.seldom.framework.section;

import org.jspecify.annotations.NullMarked;
