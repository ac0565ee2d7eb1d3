package org.seldom.framework.verify;

import java.util.Arrays;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.samplers.internal.Bits;

/** Draws a problem's binary inputs, and runs it from them under the rules of a run. */
final class Inputs {
  private final Problem problem;
  private final BinaryInputs declared;
  private final double[] probabilities;
  private final InputSimulation simulation;
  private final long[] copy;

  Inputs(Problem problem) {
    this.problem = problem;
    declared = problem.ability(BinaryInputs.class).orElseThrow();
    probabilities = declared.probabilities();
    for (int i = 0; i < probabilities.length; i++) {
      if (!(probabilities[i] >= 0 && probabilities[i] <= 1)) {
        throw new Fault(
            Fault.NO_EVENT, "input %d is given the probability %s", i + 1, probabilities[i]);
      }
    }
    simulation = declared.newSimulation();
    copy = newBits();
  }

  int count() {
    return probabilities.length;
  }

  double probability(int input) {
    return probabilities[input];
  }

  InputSimulation simulation() {
    return simulation;
  }

  double cost(Subject subject) {
    return subject.costs().inputRun() + subject.overhead() + 4.0 * count();
  }

  long[] newBits() {
    return new long[Bits.wordsFor(count())];
  }

  /** Draws the inputs by their own law. */
  void draw(RandomGenerator random, long[] bits) {
    Arrays.fill(bits, 0);
    for (int i = 0; i < count(); i++) {
      Bits.or(bits, i, random.nextDouble() < probabilities[i] ? 1 : 0);
    }
  }

  /** Draws possible inputs with few, many or nearly all of them 1, however unlikely that is. */
  long[] drawAny(RandomGenerator random) {
    double sparse = Math.pow(count() + 1, -random.nextDouble());
    double density = random.nextInt(8) == 0 ? 1 - sparse : sparse;
    long[] bits = newBits();
    for (int i = 0; i < count(); i++) {
      if (probabilities[i] == 1 || (probabilities[i] > 0 && random.nextDouble() < density)) {
        Bits.set(bits, i);
      }
    }
    return bits;
  }

  /** A random order of the inputs, with the certain ones first and the impossible ones last. */
  int[] drawOrder(RandomGenerator random) {
    int[] shuffled = new int[count()];
    for (int i = 0; i < shuffled.length; i++) {
      int place = random.nextInt(i + 1);
      shuffled[i] = shuffled[place];
      shuffled[place] = i;
    }
    return Stream.<IntPredicate>of(
            i -> probabilities[i] == 1,
            i -> probabilities[i] > 0 && probabilities[i] < 1,
            i -> probabilities[i] == 0)
        .flatMapToInt(kind -> Arrays.stream(shuffled).filter(kind))
        .toArray();
  }

  void run(long[] bits, RandomGenerator random, Events events) {
    System.arraycopy(bits, 0, copy, 0, bits.length);
    events.clear();
    simulation.simulate(copy, random, events);
    if (!Arrays.equals(bits, copy)) {
      throw new Fault(
          Fault.NO_EVENT, "a run from inputs changed the array of inputs; work on a copy");
    }
    Driver.inspect(problem, events, "a run from inputs", Fault.NO_EVENT);
    int sum = 0;
    for (long word : bits) {
      sum += Long.bitCount(word);
    }
    if (events.value() < declared.fewestEvents(sum) || events.value() > declared.mostEvents(sum)) {
      throw new Fault(
          Fault.NO_EVENT,
          "%s gave %,d events, but fewestEvents(%d) is %,d and mostEvents(%d) is %,d",
          describe(bits),
          events.value(),
          sum,
          declared.fewestEvents(sum),
          sum,
          declared.mostEvents(sum));
    }
  }

  /** Names the inputs that are 1, counting from 1 as event names do. */
  String describe(long[] bits) {
    int shown = 12;
    int[] ones = IntStream.range(0, count()).filter(i -> InputSimulation.isSet(bits, i)).toArray();
    return Arrays.stream(ones)
        .limit(shown)
        .mapToObj(i -> String.valueOf(i + 1))
        .collect(
            Collectors.joining(
                ", ",
                "the inputs {",
                ones.length > shown ? " and " + (ones.length - shown) + " more}" : "}"));
  }
}
