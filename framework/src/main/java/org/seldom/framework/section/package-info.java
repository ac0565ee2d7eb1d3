/**
 * Tables, curves and values that a result carries beside its estimates. Start from {@link
 * org.seldom.framework.section.Section}. It uses nothing else of the framework.
 */
@NullMarked
package org.seldom.framework.section;

import org.jspecify.annotations.NullMarked;
