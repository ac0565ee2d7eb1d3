package org.seldom.problems.formula.internal.bounds;

import java.util.List;
import java.util.function.ToDoubleFunction;
import org.seldom.framework.estimator.Question;

/**
 * How often each box is drawn for a law. Every factor of probability along each tail gets as many
 * runs, as far out as the question needs. If values are weighed, as many again go by a box's part
 * in the mean distance from the middle.
 */
final class Shares implements ToDoubleFunction<BoundedBox> {
  /** About the median. */
  final double middle;

  private final Ranking upwards;
  private final Ranking downwards;
  private final double leastTail;
  private final double leastHead;
  private final double perDistance;

  Shares(Question question, List<BoundedBox> boxes) {
    upwards = new Ranking(boxes, true, i -> boxes.get(i).mass(), Double::sum);
    downwards = new Ranking(boxes, false, i -> boxes.get(i).mass(), Double::sum);
    leastTail =
        upwards.beyond(upwards.first((value, tail) -> !question.needsMore(true, value, tail)));
    leastHead =
        downwards.beyond(downwards.first((value, head) -> !question.needsMore(false, value, head)));
    double between =
        upwards.first((value, tail) -> tail < 0.5) / 2
            + downwards.first((value, head) -> head < 0.5) / 2;
    middle = Double.isFinite(between) ? between : 0;
    double distance =
        question.weighsUnboundedValues() ? boxes.stream().mapToDouble(this::distance).sum() : 0;
    perDistance =
        distance > 1e-300 ? boxes.stream().mapToDouble(this::ofTails).sum() / distance : 0;
  }

  private double ofTails(BoundedBox box) {
    return box.mass() / Math.max(leastTail, upwards.beyond(box.value().high()))
        + box.mass() / Math.max(leastHead, downwards.beyond(box.value().low()));
  }

  /** A box with no bound gets nothing for it, as no number of runs could make up for that. */
  private double distance(BoundedBox box) {
    double furthest = Math.max(box.value().high() - middle, middle - box.value().low());
    return furthest < 1e300 ? box.mass() * furthest : 0;
  }

  @Override
  public double applyAsDouble(BoundedBox box) {
    return ofTails(box) + perDistance * distance(box);
  }
}
