package org.seldom.problems.formula.internal.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.seldom.problems.formula.internal.analysis.Form;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.problems.formula.internal.term.Ranges;
import org.seldom.problems.internal.Range;
import org.seldom.samplers.Normals;

/**
 * Cuts boxes in two. The width of the formula's range is traced back through its operations, and
 * the axis that is most to blame is cut: at a step of the formula if it has one there.
 */
final class Cuts {
  /** Just within the reach of the laws. Beyond it lies a probability of 1e-299. */
  static final Range WHOLE = new Range(0.5 - Law.REACH, Law.REACH - 0.5);

  /** What lies beyond this is cut off first, as halving would multiply boxes of no weight. */
  private static final double BODY = 9;

  /** A step is located only if it takes no more operations than this. */
  private static final int LARGEST_STEP = 60;

  private static final int MANY_AXES = -2;
  private static final int NO_AXIS = -1;

  private final Enclosure enclosure;
  private final Axes axes;

  /** For each node, the one axis that it depends on. */
  private final int[] onlyAxis;

  Cuts(Enclosure enclosure, Axes axes) {
    this.enclosure = enclosure;
    this.axes = axes;
    onlyAxis = new int[enclosure.nodes.size()];
    int[] sizes = new int[onlyAxis.length];
    for (int i = 0; i < onlyAxis.length; i++) {
      Enclosure.Node node = enclosure.nodes.get(i);
      int[] own = node.isLeaf() ? axes.leaves[node.a()].slots() : new int[0];
      int axis = own.length == 0 ? NO_AXIS : own.length == 1 ? own[0] : MANY_AXES;
      sizes[i] = 1;
      for (int place = 0; place < node.arity(); place++) {
        int other = onlyAxis[node.argument(place)];
        axis = axis == NO_AXIS ? other : other == NO_AXIS || other == axis ? axis : MANY_AXES;
        sizes[i] = Math.min(LARGEST_STEP + 1, sizes[i] + sizes[node.argument(place)]);
      }
      onlyAxis[i] = sizes[i] > LARGEST_STEP ? MANY_AXES : axis;
    }
  }

  /** The nominal nanoseconds of a cut. */
  double cost() {
    return 400
        + 200.0 * onlyAxis.length
        + 20.0 * axes.count()
        + 6.0 * Arrays.stream(axes.leaves).mapToInt(leaf -> leaf.slots().length).sum();
  }

  BoundedBox whole() {
    Range[] sides = new Range[axes.count()];
    Arrays.fill(sides, WHOLE);
    return box(sides, 1);
  }

  private BoundedBox box(Range[] sides, double mass) {
    return new BoundedBox(sides, mass, enclosure.ranges(leaves(sides))[onlyAxis.length - 1]);
  }

  private IntFunction<Range> leaves(Range[] sides) {
    return leaf -> {
      Form form = axes.leaves[leaf];
      double low = form.constant();
      double high = low;
      for (int i = 0; i < form.slots().length; i++) {
        Range side = sides[form.slots()[i]];
        double factor = form.factors()[i];
        low += factor * (factor > 0 ? side.low() : side.high());
        high += factor * (factor > 0 ? side.high() : side.low());
      }
      return new Range(low, high);
    };
  }

  /** The two parts of a box, or none if no cut could narrow its range. */
  List<BoundedBox> split(BoundedBox box) {
    double[] ofAxes = new double[axes.count()];
    double[] blame = blame(box.sides(), ofAxes);
    int axis =
        IntStream.range(0, ofAxes.length)
            .reduce((a, b) -> ofAxes[b] > ofAxes[a] ? b : a)
            .orElse(-1);
    if (axis < 0 || !(ofAxes[axis] > 0)) {
      return List.of();
    }
    Range side = box.sides()[axis];
    double middle =
        side.high() > BODY && side.low() < BODY - 1
            ? BODY
            : side.low() < -BODY && side.high() > 1 - BODY ? -BODY : (side.low() + side.high()) / 2;
    Range gap = step(box, axis, blame).orElse(Range.at(middle));
    if (gap.isPoint() && (middle == side.low() || middle == side.high())) {
      return List.of();
    }
    double others = box.mass() / Normals.between(side.low(), side.high());
    List<BoundedBox> parts = new ArrayList<>();
    for (Range part :
        List.of(new Range(side.low(), gap.low()), new Range(gap.high(), side.high()))) {
      Range[] sides = box.sides().clone();
      sides[axis] = part;
      parts.add(box(sides, others * Normals.between(part.low(), part.high())));
    }
    return parts;
  }

  /** Each node's share in the width of the formula's range. Fills in those of the axes. */
  private double[] blame(Range[] sides, double[] ofAxes) {
    Range[] ranges = enclosure.ranges(leaves(sides));
    double[] blame = new double[ranges.length];
    blame[ranges.length - 1] = 1;
    double[] parts = new double[3];
    for (int i = ranges.length - 1; i >= 0; i--) {
      Enclosure.Node node = enclosure.nodes.get(i);
      if (blame[i] == 0 || ranges[i].isPoint()) {
        continue;
      }
      if (node.isLeaf()) {
        Form form = axes.leaves[node.a()];
        for (int k = 0; k < form.slots().length; k++) {
          ofAxes[form.slots()[k]] +=
              blame[i]
                  * Math.abs(form.factors()[k])
                  * sides[form.slots()[k]].width()
                  / ranges[i].width();
        }
      }
      double total = 0;
      for (int place = 0; place < node.arity(); place++) {
        parts[place] =
            ranges[node.argument(place)].isPoint()
                ? 0
                : Math.max(Double.MIN_NORMAL, Math.min(1e300, widthOwedTo(node, place, ranges)));
        total += parts[place];
      }
      for (int place = 0; place < node.arity() && total > 0; place++) {
        blame[node.argument(place)] += blame[i] * (parts[place] / total);
      }
    }
    return blame;
  }

  /** How wide a node's range could be if only one of its arguments varied. */
  private static double widthOwedTo(Enclosure.Node node, int place, Range[] ranges) {
    if (node.arity() == 1) {
      return 1;
    }
    Range a = ranges[node.a()];
    Range b = ranges[node.b()];
    Range own = ranges[node.argument(place)];
    if (node.op() == Op.IF) {
      boolean isTaken = place == 1 ? a.high() > 0 : a.low() <= 0;
      return place == 0 ? b.hull(ranges[node.c()]).width() : isTaken ? own.width() : 0;
    }
    if (node.op() == Op.DIVIDE && b.contains(0)) {
      return place;
    }
    if (node.op().compares() || node.op() == Op.ADD || node.op() == Op.SUBTRACT) {
      return own.width();
    }
    Range other = place == 0 ? b : a;
    double width = 0;
    for (Range held : List.of(Range.at(other.low()), Range.at(other.high()))) {
      width =
          Math.max(
              width, Ranges.of(node.op(), place == 0 ? a : held, place == 0 ? held : b, a).width());
    }
    return width;
  }

  /** The two neighbouring points on an axis between which the step that is most to blame lies. */
  private Optional<Range> step(BoundedBox box, int axis, double[] blame) {
    Range side = box.sides()[axis];
    Range[] sides = box.sides().clone();
    int most = -1;
    for (int i = blame.length - 1; i >= 0; i--) {
      if (onlyAxis[i] == axis
          && blame[i] > (most < 0 ? 0 : blame[most])
          && enclosure.nodes.get(i).isStep()
          && valueAt(i, sides, side.low()) != valueAt(i, sides, side.high())) {
        most = i;
      }
    }
    if (most < 0) {
      return Optional.empty();
    }
    double same = (side.low() + side.high()) / 2;
    double value = valueAt(most, sides, same);
    double other = valueAt(most, sides, side.low()) != value ? side.low() : side.high();
    for (double middle = (same + other) / 2;
        middle != same && middle != other && Math.abs(same - other) > 1e-30;
        middle = (same + other) / 2) {
      if (valueAt(most, sides, middle) == value) {
        same = middle;
      } else {
        other = middle;
      }
    }
    return Optional.of(Range.between(same, other));
  }

  private double valueAt(int node, Range[] sides, double point) {
    sides[onlyAxis[node]] = Range.at(point);
    return rangeOf(node, leaves(sides)).low();
  }

  private Range rangeOf(int node, IntFunction<Range> leaves) {
    return Enclosure.range(enclosure.nodes.get(node), leaves, other -> rangeOf(other, leaves));
  }
}
