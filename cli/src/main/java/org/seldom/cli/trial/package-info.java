/** Judges estimators on generated questions with known answers. */
@NullMarked
package org.seldom.cli.trial;

import org.jspecify.annotations.NullMarked;
