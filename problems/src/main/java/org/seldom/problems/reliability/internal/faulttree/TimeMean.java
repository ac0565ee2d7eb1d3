package org.seldom.problems.reliability.internal.faulttree;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.PriorityQueue;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The mean of a function over the mission. It halves the stretches between the dates where the
 * function jumps until their errors are small.
 */
final class TimeMean {

  /**
   * Lobatto's rule looks at both ends of a stretch, and so sees a quick repair just after a test.
   */
  private static final double[] NODES = {
    -1, -0.830223896278567, -0.468848793470714, 0, 0.468848793470714, 0.830223896278567, 1
  };

  private static final double[] WEIGHTS = {
    1 / 21.0,
    0.276826047361566,
    0.431745381209863,
    256 / 525.0,
    0.431745381209863,
    0.276826047361566,
    1 / 21.0
  };

  private static final int FEWEST_STRETCHES = 4;

  /** A time, its share of the mission, and the function's value there. */
  record Point(double time, double share, double value) {}

  /** A stretch with the points of its two halves, and how far they differ from its own. */
  private record Stretch(
      double from, double to, List<Point> first, List<Point> second, double error) {
    double integral() {
      return sum(first) + sum(second);
    }
  }

  private final DoubleUnaryOperator function;
  private final double mission;
  private final PriorityQueue<Stretch> stretches =
      new PriorityQueue<>(Comparator.comparingDouble(stretch -> -stretch.error));
  private double integral;
  private double error;
  private int evaluations;

  private TimeMean(DoubleUnaryOperator function, double mission) {
    this.function = function;
    this.mission = mission;
  }

  /** The mean to a relative tolerance, unless that takes more evaluations of the function. */
  static Optional<TimeMean> of(
      DoubleUnaryOperator function,
      double mission,
      DoubleStream dates,
      double tolerance,
      double mostEvaluations) {
    double[] ends =
        DoubleStream.concat(
                dates,
                IntStream.rangeClosed(0, FEWEST_STRETCHES)
                    .mapToDouble(i -> mission * i / FEWEST_STRETCHES))
            .sorted()
            .toArray();

    TimeMean mean = new TimeMean(function, mission);
    for (int i = 1; i < ends.length && mean.evaluations <= mostEvaluations; i++) {
      if (ends[i] - ends[i - 1] > 64 * Math.ulp(mission)) {
        mean.add(ends[i - 1], ends[i], mean.rule(ends[i - 1], ends[i]));
      }
    }
    while (mean.error > tolerance * mean.integral && mean.evaluations <= mostEvaluations) {
      mean.halveWorst();
    }
    return mean.evaluations <= mostEvaluations ? Optional.of(mean) : Optional.empty();
  }

  private void halveWorst() {
    Stretch worst = stretches.remove();
    integral -= worst.integral();
    error -= worst.error;
    double middle = (worst.from + worst.to) / 2;
    add(worst.from, middle, worst.first);
    add(middle, worst.to, worst.second);
  }

  private void add(double from, double to, List<Point> own) {
    List<Point> first = rule(from, (from + to) / 2);
    List<Point> second = rule((from + to) / 2, to);
    Stretch stretch =
        new Stretch(from, to, first, second, Math.abs(sum(first) + sum(second) - sum(own)));
    stretches.add(stretch);
    integral += stretch.integral();
    error += stretch.error;
  }

  private List<Point> rule(double from, double to) {
    // The ends are taken from just inside, as the function may jump there.
    double inset = Math.min((to - from) / 4, 16 * Math.ulp(mission));
    List<Point> points = new ArrayList<>();
    for (int i = 0; i < NODES.length; i++) {
      double time = (from + to) / 2 + NODES[i] * ((to - from) / 2 - inset);
      points.add(
          new Point(time, WEIGHTS[i] / 2 * (to - from) / mission, function.applyAsDouble(time)));
    }
    evaluations += NODES.length;
    return points;
  }

  private static double sum(List<Point> points) {
    double sum = 0;
    for (Point point : points) {
      sum += point.share * point.value;
    }
    return sum;
  }

  double value() {
    return Math.min(1, stretches.stream().mapToDouble(Stretch::integral).sum());
  }

  int evaluations() {
    return evaluations;
  }

  /** The points whose weighted sum is the mean, by rising time. */
  List<Point> points() {
    return stretches.stream()
        .sorted(Comparator.comparingDouble(Stretch::from))
        .flatMap(stretch -> Stream.concat(stretch.first.stream(), stretch.second.stream()))
        .toList();
  }
}
