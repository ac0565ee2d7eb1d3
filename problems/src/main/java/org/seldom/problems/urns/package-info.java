/**
 * The coupon collector's and the birthday problem: balls (draws) that fall into urns (types). It
 * may use {@code framework}, {@code input} and {@code samplers}, and no other problem or estimator.
 */
@NullMarked
package org.seldom.problems.urns;

import org.jspecify.annotations.NullMarked;
