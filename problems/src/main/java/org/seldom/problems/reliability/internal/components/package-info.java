/**
 * Independent components: their chances, draws of their states, and how much each matters. Uses
 * none of the other reliability packages.
 */
@NullMarked
package org.seldom.problems.reliability.internal.components;

import org.jspecify.annotations.NullMarked;
