package org.seldom.samplers.states;

import java.util.Arrays;
import java.util.List;

/** A law of states, with kernels that keep it. The defaults suit a space's own law. */
public interface StateLaw<S> extends Proposal<S> {
  /** The kinds of move. All laws of a space have the same kinds, in the same order. */
  List<Kernel<S>> kernels();

  @Override
  default double logRatio(S state) {
    return 0;
  }

  /** The law whose density ratio is this one's to a power: 0 gives the own law, and 1 this. */
  default StateLaw<S> tempered(double power) {
    return this;
  }

  /** The most that one coordinate can change {@link #logRatio} in a jump; 0 if it is smooth. */
  default double steepestJump() {
    return 0;
  }

  /** Recordings of independent normals with these means and one standard deviation. */
  static StateLaw<Recording> normal(double[] means, double deviation) {
    double[] scales = new double[means.length];
    Arrays.fill(scales, deviation);
    return new NormalLaw(means.clone(), scales);
  }
}
