/** A process whose transitions are compiled formulas, for any front end that can describe one. */
@NullMarked
package org.seldom.problems.process.internal;

import org.jspecify.annotations.NullMarked;
