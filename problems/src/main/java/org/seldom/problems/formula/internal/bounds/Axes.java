package org.seldom.problems.formula.internal.bounds;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.seldom.problems.formula.internal.analysis.Form;
import org.seldom.problems.formula.internal.term.Op;
import org.seldom.samplers.Budget;

/**
 * Orthonormal directions among the independent normals, which span an enclosure's leaves. Each is a
 * standard normal, independent of the others. Leaves that lie under the most steps and poles get
 * theirs first, so that boxes can follow those closely.
 */
final class Axes {
  private static final int MOST = 200;

  /** A part of a leaf this small, relative to it, is rounding. */
  private static final double NEGLIGIBLE = 1e-13;

  final List<Form> directions = new ArrayList<>();

  /** Each leaf as a form whose slots are axes. */
  final Form[] leaves;

  private Axes(int leafCount) {
    leaves = new Form[leafCount];
  }

  /** Empty if there would be too many. */
  static Optional<Axes> of(Enclosure enclosure) {
    Axes axes = new Axes(enclosure.leaves.size());
    Budget budget = Budget.of(2e7);
    for (int leaf : byBreaksAbove(enclosure)) {
      Form form = enclosure.leaves.get(leaf);
      if (!budget.spend(form.slots().length * (1.0 + axes.count()))) {
        return Optional.empty();
      }
      axes.leaves[leaf] = axes.add(form);
      if (axes.count() > MOST) {
        return Optional.empty();
      }
    }
    return Optional.of(axes);
  }

  private static int[] byBreaksAbove(Enclosure enclosure) {
    int[] breaks = new int[enclosure.nodes.size()];
    int[] ofLeaves = new int[enclosure.leaves.size()];
    for (int i = breaks.length - 1; i >= 0; i--) {
      Enclosure.Node node = enclosure.nodes.get(i);
      for (int place = 0; place < node.arity(); place++) {
        int own = node.isStep() || (node.op() == Op.DIVIDE && place == 1) ? 1 : 0;
        breaks[node.argument(place)] = Math.max(breaks[node.argument(place)], breaks[i] + own);
      }
      if (node.isLeaf()) {
        ofLeaves[node.a()] = breaks[i];
      }
    }
    return IntStream.range(0, ofLeaves.length)
        .boxed()
        .sorted(
            Comparator.<Integer>comparingInt(leaf -> -ofLeaves[leaf])
                .thenComparingInt(leaf -> enclosure.leaves.get(leaf).slots().length))
        .mapToInt(leaf -> leaf)
        .toArray();
  }

  /** A step of Gram and Schmidt's method, taken twice against rounding. */
  private Form add(Form leaf) {
    double least = NEGLIGIBLE * Math.sqrt(leaf.dot(leaf));
    Form rest = new Form(0, leaf.slots(), leaf.factors());
    Form onAxes = Form.of(leaf.constant());
    for (int step = 0; step < 2 * count(); step++) {
      Form direction = directions.get(step % count());
      double part =
          direction.slots().length < rest.slots().length
              ? direction.dot(rest)
              : rest.dot(direction);
      if (Math.abs(part) > least) {
        rest = rest.plus(direction.times(-part));
        onAxes = onAxes.plus(Form.normal(step % count()).times(part));
      }
    }
    double length = Math.sqrt(rest.dot(rest));
    if (length <= 100 * least) {
      return onAxes;
    }
    directions.add(
        new Form(
            0,
            rest.slots(),
            Arrays.stream(rest.factors()).map(factor -> factor / length).toArray()));
    return onAxes.plus(Form.normal(count() - 1).times(length));
  }

  int count() {
    return directions.size();
  }

  /** Moves the normals along an axis until it has a value. */
  void set(int axis, double value, double[] normals) {
    Form direction = directions.get(axis);
    int[] slots = direction.slots();
    double[] factors = direction.factors();
    double present = 0;
    for (int i = 0; i < slots.length; i++) {
      present += factors[i] * normals[slots[i]];
    }
    for (int i = 0; i < slots.length; i++) {
      // In this order a value very near 0 keeps its digits.
      normals[slots[i]] = (normals[slots[i]] - present * factors[i]) + value * factors[i];
    }
  }
}
