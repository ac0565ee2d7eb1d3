package org.seldom.benchmarks;

import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.random.RandomGenerator;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.samplers.internal.bulk.Ziggurat;

/**
 * A formula problem beside the same model in Java. The Java takes the same bulk normals as the
 * formulas do, and the quickest way that it can to its other laws.
 */
record HandwrittenModel(String name, String keys, int eventCount, Supplier<Simulation> simulations)
    implements Problem {
  static final List<HandwrittenModel> ALL =
      List.of(
          ofNormals(
              "load against strength",
              "variables: {r: {law: normal, mean: 4}, s: {law: normal, mean: 2}}, events: r < s",
              2,
              1,
              (z, random, events) -> events.addBits(0, 4 + z[0] < 2 + z[1] ? 1 : 0)),
          ofNormals(
              "three correlated loads",
              "variables: {a: {law: normal, sd: 2}, b: {law: normal}, c: {law: normal, mean: 9, sd: 3}},"
                  + " correlation: [[a, b, 0.6], [a, c, -0.28]], events: a + b > c",
              3,
              1,
              (z, random, events) -> {
                double b = 0.6 * z[0] + 0.8 * z[1];
                double c = 9 + 3 * (-0.28 * z[0] + 0.21 * z[1] + Math.sqrt(0.8775) * z[2]);
                events.addBits(0, 2 * z[0] + b > c ? 1 : 0);
              }),
          ofNormals(
              "four branches",
              "variables: {x: {law: normal}, y: {law: normal}}, let: {bend: 3 + 0.1 * (x - y)^2, along: (x + y) / sqrt(2)},"
                  + " events: [bend < along, bend < -along, x - y > 7 / sqrt(2), y - x > 7 / sqrt(2)]",
              2,
              4,
              HandwrittenModel::fourBranches),
          ofNormals(
              "a shaft, with three kinds of law",
              "variables: {strength: {law: uniform, min: 70, max: 80}, d: {law: normal, mean: 39, sd: 0.1},"
                  + " force: {law: gumbel, mean: 1500, sd: 350}, l: {law: normal, mean: 400, sd: 0.1},"
                  + " torque: {law: normal, mean: 250000, sd: 35000}},"
                  + " events: strength < 32 / (pi * d^3) * sqrt(force^2 * l^2 / 16 + torque^2)",
              3,
              1,
              HandwrittenModel::shaft),
          ofNormals(
              "10 lognormal claims",
              "variables: {claim: {law: lognormal, log-sd: 1, count: 10}}, events: sum(claim) > 40",
              10,
              1,
              (z, random, events) -> {
                double sum = 0;
                for (double normal : z) {
                  sum += Math.exp(normal);
                }
                events.addBits(0, sum > 40 ? 1 : 0);
              }),
          new HandwrittenModel(
              "20 exponential times",
              "variables: {x: {law: exponential, mean: 2, count: 20}}, events: sum(x) > 60",
              1,
              () ->
                  (random, events) -> {
                    double sum = 0;
                    for (int i = 0; i < 20; i++) {
                      sum += random.nextExponential();
                    }
                    events.addBits(0, sum > 30 ? 1 : 0);
                  }),
          ofNormals(
              "100 loans",
              "variables: {market: {law: normal}, own: {law: normal, count: 100}}, events: 0.6 * market + 0.8 * own > 3",
              101,
              100,
              (z, random, events) -> {
                double bound = (3 - 0.6 * z[0]) / 0.8;
                for (int i = 0; i < 100; i++) {
                  if (z[i + 1] > bound) {
                    events.add(i);
                  }
                }
              }));

  private interface OnNormals {
    void run(double[] normals, RandomGenerator random, Events events);
  }

  private static HandwrittenModel ofNormals(
      String name, String keys, int normals, int eventCount, OnNormals model) {
    return new HandwrittenModel(
        name,
        keys,
        eventCount,
        () -> {
          double[] z = new double[normals];
          return (random, events) -> {
            Ziggurat.fill(random, z, normals);
            model.run(z, random, events);
          };
        });
  }

  private static void fourBranches(double[] z, RandomGenerator unused, Events events) {
    double across = z[0] - z[1];
    double bend = 3 + 0.1 * across * across;
    double along = (z[0] + z[1]) * Math.sqrt(0.5);
    double width = 7 / Math.sqrt(2);
    events.addBits(
        0,
        (bend < along ? 1 : 0)
            | (bend < -along ? 2 : 0)
            | (across > width ? 4 : 0)
            | (-across > width ? 8 : 0));
  }

  private static void shaft(double[] z, RandomGenerator random, Events events) {
    double scale = 350 * Math.sqrt(6) / Math.PI;
    double force = 1500 - scale * (0.5772156649015329 + Math.log(random.nextExponential()));
    double d = 39 + 0.1 * z[0];
    double moment = force * (400 + 0.1 * z[1]) / 4;
    double torque = 250000 + 35000 * z[2];
    double stress = 32 / (Math.PI * d * d * d) * Math.sqrt(moment * moment + torque * torque);
    events.addBits(0, 70 + 10 * random.nextDouble() < stress ? 1 : 0);
  }

  @Override
  public Simulation newSimulation() {
    return simulations.get();
  }

  /** As a careful author would declare them, so that blocks are of a useful size. */
  @Override
  public Optional<Costs> costs() {
    return Optional.of(Costs.of(20.0 + 2 * eventCount, 20));
  }
}
