/**
 * The abilities of a model in time: a state that can be advanced and copied, and may list its
 * transitions.
 */
@NullMarked
package org.seldom.framework.process;

import org.jspecify.annotations.NullMarked;
