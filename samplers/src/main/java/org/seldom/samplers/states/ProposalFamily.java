package org.seldom.samplers.states;

import java.util.List;

/** Laws that can be fitted to states. */
public interface ProposalFamily<S> {
  /** What results call it. */
  String name();

  /** The fit to states whose weights add up to the number of independent ones they are worth. */
  StateLaw<S> fit(List<S> states, double[] weights);

  /** A law around one state, from which to grow a part of a mixture. */
  StateLaw<S> around(S state);

  /** A law like this one of the family's, with heavier tails. */
  StateLaw<S> widened(StateLaw<S> law);
}
