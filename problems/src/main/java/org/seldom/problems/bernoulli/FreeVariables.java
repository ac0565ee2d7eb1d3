package org.seldom.problems.bernoulli;

import java.util.random.RandomGenerator;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.samplers.FixedSumDesign;
import org.seldom.samplers.FixedSumSampler;
import org.seldom.samplers.internal.Bits;

/**
 * The inputs of a fixed sum: its variables before the sum is fixed. A run turns just enough of them
 * to reach the sum, chosen at random among those that an independent exact draw has the other way.
 * That is exact for the same reason as {@link FixedSum}'s forcing.
 */
final class FreeVariables implements BinaryInputs {
  private final double[] probabilities;
  private final FixedSumDesign design;

  FreeVariables(double[] probabilities, FixedSumDesign design) {
    this.probabilities = probabilities;
    this.design = design;
  }

  @Override
  public double[] probabilities() {
    return probabilities.clone();
  }

  @Override
  public int fewestEvents(int sum) {
    return design.sum();
  }

  @Override
  public int mostEvents(int sum) {
    return design.sum();
  }

  @Override
  public InputSimulation newSimulation() {
    return new Repair();
  }

  private final class Repair implements InputSimulation {
    private final FixedSumSampler sampler = design.newSampler();
    private final int[] chosen = new int[design.sum()];
    private final int[] candidates = new int[design.size()];
    private final long[] ones = new long[Bits.wordsFor(design.size())];
    private final long[] drawn = new long[ones.length];

    @Override
    public void simulate(long[] inputs, RandomGenerator random, Events events) {
      int excess = -design.sum();
      for (int word = 0; word < ones.length; word++) {
        ones[word] = Bits.wordFrom(inputs, Long.SIZE * word, design.size());
        excess += Long.bitCount(ones[word]);
      }
      if (excess != 0) {
        int count = listCandidates(excess > 0, random);
        for (int left = Math.abs(excess); left > 0; left--) {
          int pick = random.nextInt(count);
          Bits.flip(ones, candidates[pick]);
          candidates[pick] = candidates[--count];
        }
      }
      for (int word = 0; word < ones.length; word++) {
        events.addBits(64 * word, ones[word]);
      }
    }

    private int listCandidates(boolean amongOnes, RandomGenerator random) {
      sampler.draw(random, chosen);
      for (int variable : chosen) {
        Bits.set(drawn, variable);
      }
      int count = 0;
      for (int word = 0; word < ones.length; word++) {
        long rest = amongOnes ? ones[word] & ~drawn[word] : drawn[word] & ~ones[word];
        for (; rest != 0; rest &= rest - 1) {
          candidates[count++] = Bits.firstIn(word, rest);
        }
        drawn[word] = 0;
      }
      return count;
    }
  }
}
