package org.seldom.framework.internal.replay;

import java.util.List;

/** A law under which the coordinates of a state are independent, with moves that keep it. */
public interface Law<S> extends Proposal<S> {
  /** The law whose density ratio is this one's to a power, from 0 for the true law to 1. */
  Law<S> cooled(double heat);

  /** The most that one coordinate can change {@link #logRatio} in a jump; 0 if it is smooth. */
  double steepestJump();

  /** Kinds of move that keep this law. All laws of a space have the same kinds. */
  List<Move<S>> moves();
}
