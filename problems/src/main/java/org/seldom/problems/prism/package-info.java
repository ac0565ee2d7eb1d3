/** The problem {@code prism}: Markov chains in the PRISM language, translated into a process. */
@NullMarked
package org.seldom.problems.prism;

import org.jspecify.annotations.NullMarked;
