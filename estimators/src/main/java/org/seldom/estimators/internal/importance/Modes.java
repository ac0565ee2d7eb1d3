package org.seldom.estimators.internal.importance;

import java.util.Arrays;
import java.util.List;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.samplers.AliasTable;

/**
 * Draws one of some known ways of meeting the goal, in proportion to its probability, and the other
 * inputs as they really are: Karp and Luby's sampler over what the pilot found. A product of tilts
 * serves unrelated ways badly, and this serves each exactly.
 */
final class Modes implements Proposal {
  private final Tilt truth;

  /** Each mode's inputs that are in their less likely state. */
  private final int[][] modes;

  private final boolean[] usuallyOne;
  private final double total;
  private final AliasTable choice;

  Modes(Tilt truth, List<ModeSearch.Mode> found) {
    this.truth = truth;
    modes = found.stream().map(mode -> mode.inputs().stream().toArray()).toArray(int[][]::new);
    double[] probabilities = found.stream().mapToDouble(ModeSearch.Mode::probability).toArray();
    total = Arrays.stream(probabilities).sum();
    choice = AliasTable.of(probabilities);
    usuallyOne = new boolean[truth.probabilities().length];
    for (int input = 0; input < usuallyOne.length; input++) {
      usuallyOne[input] = truth.probabilities()[input] > 0.5;
    }
  }

  @Override
  public void drawWords(RandomGenerator random, long[] into) {
    truth.drawWords(random, into);
    for (long lane = 1; lane != 0; lane <<= 1) {
      for (int input : modes[choice.sample(random)]) {
        into[input] = usuallyOne[input] ? into[input] & ~lane : into[input] | lane;
      }
    }
  }

  @Override
  public void drawBits(RandomGenerator random, long[] into) {
    int[] mode = modes[choice.sample(random)];
    truth.drawBits(random, into);
    for (int input : mode) {
      long bit = 1L << input;
      into[input >>> 6] = usuallyOne[input] ? into[input >>> 6] & ~bit : into[input >>> 6] | bit;
    }
  }

  @Override
  public double ratio(long[] bits) {
    int present = 0;
    for (int[] mode : modes) {
      int matched = 0;
      while (matched < mode.length
          && InputSimulation.isSet(bits, mode[matched]) != usuallyOne[mode[matched]]) {
        matched++;
      }
      present += matched == mode.length ? 1 : 0;
    }
    return present / total;
  }

  @Override
  public double meanSum() {
    return truth.meanSum() + modes[0].length;
  }
}
