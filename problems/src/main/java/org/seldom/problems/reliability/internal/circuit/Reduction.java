package org.seldom.problems.reliability.internal.circuit;

import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.Importances;

/**
 * A smaller circuit with the same probability. Inputs that enter just the same gates, all OR or all
 * AND, act as one and are replaced by one.
 *
 * @param merged for each original input, the input that it has become part of
 * @param slopes the derivative of that input's probability by the original's
 */
public record Reduction(Circuit circuit, Chances chances, int[] merged, double[] slopes) {
  /** Each pass peels one level off the independent subtrees, which are seldom deep. */
  private static final int MOST_PASSES = 12;

  public static Reduction of(Circuit circuit, Chances chances) {
    double[] ones = new double[circuit.inputs()];
    Arrays.fill(ones, 1);
    Reduction reduction =
        new Reduction(circuit, chances, IntStream.range(0, ones.length).toArray(), ones);
    for (int pass = 0; pass < MOST_PASSES; pass++) {
      List<int[]> groups = reduction.groups();
      int gain = reduction.circuit.inputs() - groups.size();
      if (gain <= groups.size() / 1000) {
        break;
      }
      reduction = reduction.merge(groups);
    }
    return reduction;
  }

  /** The input nodes, in groups that can be merged. Each input is in one, most of them alone. */
  private List<int[]> groups() {
    int inputs = circuit.inputs();
    int[][] parents = circuit.parents();
    Map<List<Integer>, IntList> byParents = new LinkedHashMap<>();
    for (int input = 0; input < inputs; input++) {
      boolean plain = parents[input].length > 0;
      boolean negated = parents[inputs + input].length > 0;
      int node = negated && !plain ? inputs + input : input;
      boolean mergeable =
          !(plain && negated)
              && (Arrays.stream(parents[node]).allMatch(this::isOr)
                  || Arrays.stream(parents[node]).allMatch(this::isAnd));
      List<Integer> key =
          mergeable ? Arrays.stream(parents[node]).boxed().toList() : List.of(~input);
      byParents.computeIfAbsent(key, unused -> new IntList()).add(node);
    }
    return byParents.values().stream().map(IntList::toArray).toList();
  }

  private boolean isOr(int gate) {
    return circuit.need(gate) == 1;
  }

  private boolean isAnd(int gate) {
    return circuit.need(gate) == circuit.width(gate);
  }

  private Reduction merge(List<int[]> groups) {
    int inputs = circuit.inputs();
    int[][] parents = circuit.parents();
    CircuitBuilder builder = new CircuitBuilder();
    int[] formulas = new int[circuit.nodes()];
    int[] groupOf = new int[inputs];
    double[] slopeOf = new double[inputs];
    double[] fails = new double[groups.size()];
    double[] works = new double[groups.size()];
    for (int group = 0; group < groups.size(); group++) {
      int[] members = groups.get(group);
      // An OR is false, and an AND true, when all its members are.
      boolean and = parents[members[0]].length > 0 && isAnd(parents[members[0]][0]);
      double all = 1;
      double notAll = 0;
      for (int member : members) {
        groupOf[member % inputs] = group;
        slopeOf[member % inputs] = member < inputs ? all : -all;
        notAll += all * chance(member, !and);
        all *= chance(member, and);
        formulas[member] = builder.input(group);
        formulas[(member + inputs) % (2 * inputs)] = CircuitBuilder.not(formulas[member]);
      }
      double later = 1;
      for (int i = members.length - 1; i >= 0; i--) {
        slopeOf[members[i] % inputs] *= later;
        later *= chance(members[i], and);
      }
      fails[group] = and ? all : Math.min(1, notAll);
      works[group] = and ? Math.min(1, notAll) : all;
    }
    for (int gate = circuit.firstGate(); gate < formulas.length; gate++) {
      formulas[gate] =
          builder.atLeast(
              circuit.need(gate),
              Arrays.stream(circuit.arguments(gate)).map(node -> formulas[node]).toArray());
    }
    return new Reduction(
        builder.build(formulas[circuit.top()], groups.size()),
        new Chances(fails, works),
        Arrays.stream(merged).map(input -> groupOf[input]).toArray(),
        IntStream.range(0, merged.length)
            .mapToDouble(i -> slopes[i] * slopeOf[merged[i]])
            .toArray());
  }

  /** The probability that an input node has a value. */
  private double chance(int node, boolean value) {
    int input = node % circuit.inputs();
    return (node == input) == value ? chances.fails(input) : chances.works(input);
  }

  /** The measures of the original inputs, by the chain rule from those of the merged ones. */
  public Importances expand(Importances ofMerged) {
    Importances original = new Importances(merged.length);
    for (int i = 0; i < merged.length; i++) {
      // Adding 0 turns -0 into 0.
      original.birnbaum[i] = slopes[i] * ofMerged.birnbaum[merged[i]] + 0.0;
      original.relative[i] = slopes[i] * ofMerged.relative[merged[i]] + 0.0;
      original.birnbaumError[i] = Math.abs(slopes[i]) * ofMerged.birnbaumError[merged[i]];
      original.relativeError[i] = Math.abs(slopes[i]) * ofMerged.relativeError[merged[i]];
    }
    return original;
  }
}
