/**
 * What the readers share and users do not need: size limits, and which files a study opens. Uses
 * nothing of ours.
 */
@NullMarked
package org.seldom.input.internal;

import org.jspecify.annotations.NullMarked;
