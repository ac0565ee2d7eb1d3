package org.seldom.problems.bernoulli;

import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.PointStream;
import org.seldom.samplers.internal.Bits;
import org.seldom.samplers.internal.MixedWord;
import org.seldom.samplers.internal.Skips;

/**
 * Draws independent events. It has no scratch memory, so threads share it.
 *
 * <p>Events are taken 64 at a time. Where they are common, 64 uniforms are compared with their
 * probabilities digit by digit, which takes about seven random words. The rare ones are skipped to.
 */
final class IndependentSimulation implements Simulation {
  private static final double WORD_COST = 25;
  private static final double POINT_COST = 18;

  /** Up to here, a Sobol coordinate for each event gains more than it costs. */
  private static final int MOST_FOR_SOBOL = 256;

  private final double[] probabilities;
  private final Word[] common;
  private final Skips rare;

  /** The events from {@code first} on. */
  private record Word(int first, MixedWord bits) {}

  IndependentSimulation(double[] probabilities) {
    this.probabilities = probabilities;
    int count = probabilities.length;
    double[] wordHazards = new double[Bits.wordsFor(count)];
    for (int i = 0; i < count; i++) {
      wordHazards[Bits.wordOf(i)] += Skips.hazard(probabilities[i]);
    }
    double breakEven = WORD_COST / POINT_COST;
    common =
        IntStream.range(0, wordHazards.length)
            .filter(word -> wordHazards[word] > breakEven)
            .mapToObj(word -> new Word(64 * word, new MixedWord(probabilities, 64 * word)))
            .toArray(Word[]::new);
    rare =
        new Skips(
            probabilities,
            IntStream.range(0, count)
                .filter(i -> probabilities[i] > 0 && wordHazards[Bits.wordOf(i)] <= breakEven)
                .toArray());
  }

  double cost() {
    double cacheMisses = Math.min(60, rare.size() / 8000.0);
    return 8 + WORD_COST * common.length + (POINT_COST + cacheMisses) * rare.totalHazard();
  }

  @Override
  public void simulate(RandomGenerator random, Events events) {
    if (random instanceof PointStream && probabilities.length <= MOST_FOR_SOBOL) {
      drawOneByOne(random, events);
      return;
    }
    for (Word word : common) {
      events.addBits(word.first, word.bits.draw(random));
    }
    if (rare.size() > 0) {
      rare.draw(random, events, Events::add);
    }
  }

  private void drawOneByOne(RandomGenerator random, Events events) {
    for (int i = 0; i < probabilities.length; i++) {
      if (random.nextDouble() < probabilities[i]) {
        events.add(i);
      }
    }
  }
}
