package org.seldom.framework.internal.splitting;

import org.seldom.framework.internal.replay.Law;

/**
 * A step of an {@link Ascent}: a law, given that the level is above a floor.
 *
 * @param heat how far the law is from the true one (0) towards the ascent's first (1)
 * @param logScale makes the law's log ratio: heat × the first law's, less this
 * @param length the moves that each chain makes under it, or the draws at the first stage
 */
record Stage<S>(Law<S> law, double heat, double logScale, double floor, int length, Moves moves) {
  boolean isLast() {
    return heat == 0 && floor == 0;
  }

  Stage<S> moving(int newLength, Moves newMoves) {
    return new Stage<>(law, heat, logScale, floor, newLength, newMoves);
  }

  /** The density of the next stage's law over this one's, at a state with this first log ratio. */
  double weightFor(Stage<S> next, double score) {
    return next.heat == heat
        ? 1
        : Math.exp((next.heat - heat) * score - (next.logScale - logScale));
  }
}
