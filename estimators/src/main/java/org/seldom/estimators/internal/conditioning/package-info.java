/** Conditioning on the sum of the binary inputs. May use {@code pilots}. */
@NullMarked
package org.seldom.estimators.internal.conditioning;

import org.jspecify.annotations.NullMarked;
