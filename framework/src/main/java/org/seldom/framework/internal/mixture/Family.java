package org.seldom.framework.internal.mixture;

import java.util.List;
import org.seldom.framework.internal.replay.BitSpace;
import org.seldom.framework.internal.replay.Law;
import org.seldom.framework.internal.replay.Space;

/** Fits a law with independent coordinates to states. */
interface Family<S> {
  /** The fit to states whose weights add up to the number of independent ones they are worth. */
  Law<S> fit(List<S> states, double[] weights);

  /** A law around one state, from which to grow a part. */
  Law<S> around(S state);

  /** A law like this one, with heavier tails. */
  Law<S> widened(Law<S> law);

  @SuppressWarnings("unchecked") // Each kind of space has one kind of state.
  static <S> Family<S> of(Space<S> space) {
    return (Family<S>)
        (space instanceof BitSpace bits ? new TiltedBits(bits) : new ShiftedNormals(space.size()));
  }
}
