/** Lists and sets of ints for the algorithms of reliability. Uses none of its other packages. */
@NullMarked
package org.seldom.problems.reliability.internal.collections;

import org.jspecify.annotations.NullMarked;
