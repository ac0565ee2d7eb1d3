package org.seldom.problems.formula.internal.bounds;

import java.util.List;
import java.util.function.BiConsumer;
import java.util.function.ToDoubleFunction;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.framework.estimator.Masses;
import org.seldom.framework.estimator.Runs;
import org.seldom.framework.estimator.Variable;
import org.seldom.framework.estimator.WeightedRuns;
import org.seldom.problems.formula.internal.model.Variables;
import org.seldom.problems.internal.Range;
import org.seldom.samplers.Normals;
import org.seldom.samplers.internal.Bisection;

/**
 * Picks a box by its share and draws a run within it. The run's weight is the box's mass over that
 * share, so the boxes that can reach a value bound the weights of that value.
 */
final class BoxRuns implements WeightedRuns {
  private final Variable x;
  private final Axes axes;
  private final Variables variables;
  private final List<BoundedBox> boxes;
  private final double pivot;
  private final double[] weights;
  private final double[] runningShares;
  private final Ranking upwards;
  private final Ranking downwards;

  BoxRuns(
      Variable x,
      Axes axes,
      Variables variables,
      List<BoundedBox> boxes,
      ToDoubleFunction<BoundedBox> share,
      double pivot) {
    this.x = x;
    this.axes = axes;
    this.variables = variables;
    this.boxes = List.copyOf(boxes);
    this.pivot = pivot;
    double[] shares = boxes.stream().mapToDouble(share).toArray();
    runningShares = shares.clone();
    for (int i = 1; i < shares.length; i++) {
      runningShares[i] += runningShares[i - 1];
    }
    double total = runningShares[shares.length - 1];
    weights =
        IntStream.range(0, shares.length)
            .mapToDouble(i -> boxes.get(i).mass() / shares[i] * total)
            .toArray();
    upwards = new Ranking(boxes, true, i -> weights[i], Math::max);
    downwards = new Ranking(boxes, false, i -> weights[i], Math::max);
  }

  @Override
  public BiConsumer<Runs, Masses> newWorker() {
    ToDoubleFunction<RandomGenerator> values = x.newDraws();
    GivenNormals given = new GivenNormals(variables);
    return (runs, masses) -> {
      while (runs.next()) {
        RandomGenerator random = runs.random();
        double pick = random.nextDouble() * runningShares[runningShares.length - 1];
        int box = Bisection.first(0, runningShares.length - 1, i -> runningShares[i] > pick);
        draw(boxes.get(box).sides(), random, given.normals);
        given.read = 0;
        masses.addRuns(values.applyAsDouble(given), weights[box], 1);
      }
    };
  }

  private void draw(Range[] sides, RandomGenerator random, double[] normals) {
    for (int slot : variables.drawn()) {
      normals[slot] = random.nextGaussian();
    }
    for (int axis = 0; axis < sides.length; axis++) {
      if (!sides[axis].equals(Cuts.WHOLE)) {
        axes.set(axis, Normals.within(sides[axis].low(), sides[axis].high(), random), normals);
      }
    }
  }

  /** A formula's run reads one normal for each variable, and nothing else. */
  private static final class GivenNormals implements RandomGenerator {
    final double[] normals;
    final int[] drawn;
    int read;

    GivenNormals(Variables variables) {
      normals = new double[variables.count()];
      drawn = variables.drawn();
    }

    @Override
    public double nextGaussian() {
      return normals[drawn[read++]];
    }

    @Override
    public long nextLong() {
      throw new UnsupportedOperationException("only normals are given");
    }
  }

  @Override
  public double runCost() {
    return 60 + 2 * x.runCost() + 80.0 * axes.count();
  }

  @Override
  public double heaviest(double edge, boolean above) {
    return above ? upwards.beyond(edge) : downwards.beyond(x.before(edge));
  }

  @Override
  public double heaviestExcess(double edge, boolean above) {
    double most = 0;
    for (int i = 0; i < weights.length; i++) {
      Range value = boxes.get(i).value();
      most = Math.max(most, weights[i] * (above ? value.high() - edge : edge - value.low()));
    }
    return most;
  }

  @Override
  public double pivot() {
    return pivot;
  }
}
