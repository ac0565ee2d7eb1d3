/** HTML, and charts in SVG that know nothing of studies. It may use {@code text}. */
@NullMarked
package org.seldom.framework.internal.chart;

import org.jspecify.annotations.NullMarked;
