/** Random numbers for many runs at once, in the form that vector units take. */
@NullMarked
package org.seldom.samplers.lanes;

import org.jspecify.annotations.NullMarked;
