package org.seldom.framework.problem;

import java.util.Optional;

/**
 * A problem that can prove how far its named quantities go. A mean's interval then rests on that,
 * and not on the look of the tail that runs have seen.
 */
public interface QuantityBounds {
  /** Two values, which may be infinite. */
  record Ends(double least, double most) {}

  /**
   * Ends between which a quantity lies in all runs but a set of at most this probability, which may
   * be 0. Empty if the problem cannot work them out.
   */
  Optional<Ends> ends(String quantity, double neglected);
}
