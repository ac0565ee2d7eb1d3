package org.seldom.cli.internal.questions;

import java.util.Arrays;
import java.util.function.Supplier;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;

/** Drafts of problems as a newcomer would write them, which give their events and nothing else. */
final class BlackBoxes {
  private record Box(int eventCount, Supplier<Simulation> simulations) implements Problem {
    @Override
    public Simulation newSimulation() {
      return simulations.get();
    }
  }

  private BlackBoxes() {}

  /**
   * Each asks for a count far from its usual one. A single rare event is left out, as no method can
   * find it when runs do not say how near they came.
   */
  static Draft any(Dice dice, double depth) {
    int size = dice.size(15, 50);
    return switch (dice.whole(0, 3)) {
      case 0 -> coins(dice.probabilities(size + (int) depth, dice.scale(0.05, 0.5)));
      case 1 -> birthdays(8 * size, dice.whole(2 * size, 5 * size));
      case 2 -> walk(size, dice.scale(0.05, 2.5));
      default -> queue(size, dice.between(0.2, 0.8), dice.scale(0.1, 5));
    };
  }

  private static Draft coins(double[] heads) {
    Simulation simulation =
        (random, events) -> {
          for (int i = 0; i < heads.length; i++) {
            if (random.nextDouble() < heads[i]) {
              events.add(i);
            }
          }
        };
    return Draft.counting(
            "independent, probabilities: " + Arrays.toString(heads), heads.length, Oracle.EXACT)
        .hiddenBehind(new Box(heads.length, () -> simulation));
  }

  private static Draft birthdays(int days, int people) {
    Supplier<Simulation> simulations =
        () -> {
          int[] born = new int[days];
          return (random, events) -> {
            Arrays.fill(born, 0);
            for (int person = 0; person < people; person++) {
              int day = random.nextInt(days);
              if (++born[day] == 2) {
                events.add(day);
              }
            }
          };
        };
    return Draft.counting(
            "birthday, types: %d, draws: %d".formatted(days, people), days, Oracle.EXACT)
        .hiddenBehind(new Box(days, simulations));
  }

  private static Draft walk(int steps, double threshold) {
    Simulation simulation =
        (random, events) -> {
          double sum = 0;
          for (int i = 0; i < steps; i++) {
            sum += random.nextGaussian();
            if (Math.abs(sum) > threshold * Math.sqrt(i + 1)) {
              events.add(i);
            }
          }
        };
    return ProcessDrafts.walk(steps, threshold, ones(steps))
        .hiddenBehind(new Box(steps, () -> simulation));
  }

  private static Draft queue(int customers, double arrivals, double threshold) {
    Simulation simulation =
        (random, events) -> {
          double stay = random.nextExponential() / (1 - arrivals);
          for (int i = 0; i < customers; i++) {
            if (stay > threshold) {
              events.add(i);
            }
            stay =
                Math.max(0, stay - random.nextExponential() / arrivals) + random.nextExponential();
          }
        };
    return ProcessDrafts.queue(arrivals, threshold, ones(customers))
        .hiddenBehind(new Box(customers, () -> simulation));
  }

  private static int[] ones(int count) {
    int[] weights = new int[count];
    Arrays.fill(weights, 1);
    return weights;
  }
}
