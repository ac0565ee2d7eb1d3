/**
 * Normals drawn in bulk, for problems that need many in a run. Not promised to users. It may use
 * {@code org.seldom.samplers}.
 */
@NullMarked
package org.seldom.samplers.internal.bulk;

import org.jspecify.annotations.NullMarked;
