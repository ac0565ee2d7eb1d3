package org.seldom.benchmarks;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.framework.Catalog;
import org.seldom.framework.Seldom;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.input.Node;
import org.seldom.samplers.RandomStream;

/** The time of a plain transition of a process, beside a Java loop for the same model. */
final class TransitionTimes {
  private static final double TRANSITIONS = 2e7;

  private TransitionTimes() {}

  static void run() {
    System.out.println(
        "| Queues | Transitions | Seldom, ns | Java loop, ns | Ratio |\n|--:|--:|--:|--:|--:|");
    for (int queues : new int[] {1, 5, 50, 500}) {
      double horizon = 2e4 / queues;
      int runs = (int) (TRANSITIONS / 2e4);
      Problem problem =
          Seldom.injector()
              .getInstance(Catalog.class)
              .problem(
                  Node.parse(
                      "{type: process, state: {q: {value: 0, count: %d}}, transitions: [{when: q >= 0, rate: 0.5, set: {q: q + 1}}, {when: q > 0, rate: 1, set: {q: q - 1}}], events: q >= 90, horizon: %s}"
                          .formatted(queues, horizon),
                      "queues",
                      Path.of("")),
                  warning -> {});
      Simulation simulation = problem.newSimulation();
      RandomGenerator random = RandomStream.of(1);
      double seldom = fastest(runs, () -> simulation.simulate(random, Events.counting()));
      double loop = fastest(runs, () -> byHand(queues, horizon, random));
      System.out.printf(
          "| %d | %d | %.0f | %.0f | %.2f |%n", queues, 2 * queues, seldom, loop, seldom / loop);
    }
  }

  /** Each queue makes about one transition in a unit of time. */
  private static double fastest(int runs, Runnable run) {
    return DoubleStream.generate(
            () -> {
              long start = System.nanoTime();
              IntStream.range(0, runs).forEach(each -> run.run());
              return (double) (System.nanoTime() - start) / TRANSITIONS;
            })
        .limit(3)
        .min()
        .orElseThrow();
  }

  /** Gillespie's direct method, with a binary tree to pick from. */
  private static void byHand(int queues, double horizon, RandomGenerator random) {
    int leaves = Integer.highestOneBit(2 * queues - 1);
    int[] lengths = new int[queues];
    double[] rates = new double[2 * leaves];
    Arrays.fill(rates, leaves, leaves + queues, 0.5);
    for (int node = leaves - 1; node > 0; node--) {
      rates[node] = rates[2 * node] + rates[2 * node + 1];
    }
    for (double time = random.nextExponential() / rates[1];
        time < horizon;
        time += random.nextExponential() / rates[1]) {
      double rest = random.nextDouble() * rates[1];
      int node = 1;
      while (node < leaves) {
        node *= 2;
        rest -= rest < rates[node] ? 0 : rates[node++];
      }
      int length = lengths[node - leaves] += rest < 0.5 ? 1 : -1;
      if (length >= 90) {
        return;
      }
      for (double change = (length > 0 ? 1.5 : 0.5) - rates[node];
          node > 0 && change != 0;
          node /= 2) {
        rates[node] += change;
      }
    }
  }
}
