/**
 * Numbers, aligned tables, JSON and CSV as text. Of the framework it may use only {@code Estimate}.
 */
@NullMarked
package org.seldom.framework.internal.text;

import org.jspecify.annotations.NullMarked;
