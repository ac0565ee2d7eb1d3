package org.seldom.problems.reliability.internal.diagram;

import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.Importances;
import org.seldom.samplers.internal.LogSums;

/** A binary decision diagram over independent inputs, with what can be read off it. Immutable. */
public final class Diagram {
  public final NodeTable nodes;
  public final int root;
  private final int[] inputAtLevel;

  public Diagram(NodeTable table, int root, int[] inputAtLevel) {
    int[] roots = {root};
    this.nodes = table.retain(roots, false);
    this.root = roots[0];
    this.inputAtLevel = inputAtLevel;
  }

  /** Another diagram over the same inputs in the same order. */
  Diagram sibling(NodeTable table, int otherRoot) {
    return new Diagram(table, otherRoot, inputAtLevel);
  }

  /** The inputs by level; not to be changed. */
  int[] order() {
    return inputAtLevel;
  }

  public int input(int node) {
    return inputAtLevel[nodes.level(node)];
  }

  /** For each node, the probability of going on from it to the terminal {@code value}. */
  public double[] masses(Chances chances, boolean value) {
    double[] masses = new double[nodes.size()];
    masses[value ? 1 : 0] = 1;
    for (int node = 2; node < masses.length; node++) {
      masses[node] = chances.mix(input(node), masses[nodes.low(node)], masses[nodes.high(node)]);
    }
    return masses;
  }

  public double probability(Chances chances, boolean value) {
    return Math.min(1, masses(chances, value)[root]);
  }

  /** Its logarithm, given the {@linkplain Chances#logs logarithms} of the chances. */
  public double logProbability(Chances logs, boolean value) {
    double[] masses = new double[nodes.size()];
    masses[value ? 0 : 1] = Double.NEGATIVE_INFINITY;
    for (int node = 2; node < masses.length; node++) {
      masses[node] =
          LogSums.add(
              logs.works(input(node)) + masses[nodes.low(node)],
              logs.fails(input(node)) + masses[nodes.high(node)]);
    }
    return masses[root];
  }

  public Importances importances(Chances chances) {
    return Importances.exact(probability(chances, true), derivatives(chances));
  }

  /** The derivative of the probability of true by that of each input: Birnbaum's measure. */
  double[] derivatives(Chances chances) {
    double[] toTrue = masses(chances, true);
    double[] toFalse = masses(chances, false);
    double[] reach = new double[nodes.size()];
    double[] derivatives = new double[chances.count()];
    reach[root] = 1;
    for (int node = root; node > 1; node--) {
      int input = input(node);
      int low = nodes.low(node);
      int high = nodes.high(node);
      // The difference is taken between the smaller pair, where it cancels least.
      derivatives[input] +=
          reach[node]
              * (toTrue[low] < 0.5 ? toTrue[high] - toTrue[low] : toFalse[low] - toFalse[high]);
      reach[low] += reach[node] * chances.works(input);
      reach[high] += reach[node] * chances.fails(input);
    }
    return derivatives;
  }

  /** The fewest inputs that are 1 on a path to true; more than there are if there is no path. */
  public int fewestOnes() {
    int[] fewest = new int[nodes.size()];
    fewest[0] = inputAtLevel.length + 1;
    for (int node = 2; node < fewest.length; node++) {
      fewest[node] = Math.min(fewest[nodes.low(node)], 1 + fewest[nodes.high(node)]);
    }
    return fewest[root];
  }
}
