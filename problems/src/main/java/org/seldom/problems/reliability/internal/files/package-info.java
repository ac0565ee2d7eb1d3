/**
 * What the readers of systems share: a cursor through XML, and tables of components. May use {@code
 * components}.
 */
@NullMarked
package org.seldom.problems.reliability.internal.files;

import org.jspecify.annotations.NullMarked;
