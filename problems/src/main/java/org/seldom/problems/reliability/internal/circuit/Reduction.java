package org.seldom.problems.reliability.internal.circuit;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.seldom.problems.reliability.internal.collections.IntList;
import org.seldom.problems.reliability.internal.components.Chances;
import org.seldom.problems.reliability.internal.components.Importances;
import org.seldom.samplers.internal.LogSums;

/**
 * A smaller circuit with the same probability. Inputs that enter just the same gates, all OR or all
 * AND, act as one and are replaced by one.
 *
 * @param merged for each original input, the input that it has become part of
 * @param slopes the derivative of that input's probability by the original's
 * @param passes the mergers, in order
 */
public record Reduction(
    Circuit circuit, Chances chances, int[] merged, double[] slopes, List<Pass> passes) {
  /** One round of mergers: the input nodes of each group, and whether it enters AND gates. */
  public record Pass(List<int[]> groups, boolean[] and) {
    /** The groups' chances. Also notes the derivative of its group's by each input's. */
    Chances merge(Chances chances, double[] slopeOf) {
      int inputs = chances.count();
      double[] fails = new double[groups.size()];
      double[] works = new double[groups.size()];
      for (int group = 0; group < fails.length; group++) {
        int[] members = groups.get(group);
        // An OR is false, and an AND true, when all its members are.
        double all = 1;
        double notAll = 0;
        for (int member : members) {
          slopeOf[member % inputs] = member < inputs ? all : -all;
          notAll += all * chance(chances, member, !and[group]);
          all *= chance(chances, member, and[group]);
        }
        double later = 1;
        for (int i = members.length - 1; i >= 0; i--) {
          slopeOf[members[i] % inputs] *= later;
          later *= chance(chances, members[i], and[group]);
        }
        fails[group] = and[group] ? all : Math.min(1, notAll);
        works[group] = and[group] ? Math.min(1, notAll) : all;
      }
      return new Chances(fails, works);
    }

    Chances mergeLogs(Chances logs) {
      double[] fails = new double[groups.size()];
      double[] works = new double[groups.size()];
      for (int group = 0; group < fails.length; group++) {
        double all = 0;
        double notAll = Double.NEGATIVE_INFINITY;
        for (int member : groups.get(group)) {
          notAll = LogSums.add(notAll, all + chance(logs, member, !and[group]));
          all += chance(logs, member, and[group]);
        }
        fails[group] = and[group] ? all : notAll;
        works[group] = and[group] ? notAll : all;
      }
      return new Chances(fails, works);
    }

    /**
     * Adds the sets that a set of groups stands for: all of an AND, with each one of an OR. Gives
     * the room for entries that is left, and adds nothing if that is negative.
     */
    long expand(int[] set, List<int[]> finer, long room) {
      IntList first = new IntList();
      for (int group : set) {
        first.add(groups.get(group)[0]);
      }
      for (int group : set) {
        for (int i = 1; and[group] && i < groups.get(group).length; i++) {
          first.add(groups.get(group)[i]);
        }
      }
      long entries = first.size();
      for (int group : set) {
        entries *= and[group] ? 1 : groups.get(group).length;
      }
      if (entries > room) {
        return -1;
      }
      int start = finer.size();
      finer.add(first.toArray());
      for (int place = 0; place < set.length; place++) {
        int[] members = groups.get(set[place]);
        int end = finer.size();
        for (int i = 1; !and[set[place]] && i < members.length; i++) {
          for (int made = start; made < end; made++) {
            int[] other = finer.get(made).clone();
            other[place] = members[i];
            finer.add(other);
          }
        }
      }
      return room - entries;
    }

    /** The probability that an input node has a value. */
    private static double chance(Chances chances, int node, boolean value) {
      int input = node % chances.count();
      return (node == input) == value ? chances.fails(input) : chances.works(input);
    }
  }

  /** Each pass peels one level off the independent subtrees, which are seldom deep. */
  private static final int MOST_PASSES = 12;

  public static Reduction of(Circuit circuit, Chances chances) {
    Reduction reduction = unmerged(circuit, chances);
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

  private static Reduction unmerged(Circuit circuit, Chances chances) {
    double[] ones = new double[chances.count()];
    Arrays.fill(ones, 1);
    return new Reduction(
        circuit, chances, IntStream.range(0, ones.length).toArray(), ones, List.of());
  }

  /** The merged inputs' chances, where the original ones have others. */
  public Chances merge(Chances original) {
    Chances ofGroups = original;
    double[] unused = new double[original.count()];
    for (Pass pass : passes) {
      ofGroups = pass.merge(ofGroups, unused);
    }
    return ofGroups;
  }

  /** The same in {@linkplain Chances#logs logarithms}. */
  public Chances mergeLogs(Chances original) {
    Chances ofGroups = original;
    for (Pass pass : passes) {
      ofGroups = pass.mergeLogs(ofGroups);
    }
    return ofGroups;
  }

  /** How many minimal cut sets each merged input has, if the circuit has no negations. */
  public double[] cutSetCounts() {
    double[] counts = new double[merged.length];
    Arrays.fill(counts, 1);
    for (Pass pass : passes) {
      double[] before = counts;
      counts = new double[pass.groups.size()];
      Arrays.setAll(
          counts,
          group -> {
            DoubleStream members =
                Arrays.stream(pass.groups.get(group)).mapToDouble(member -> before[member]);
            return pass.and[group] ? members.reduce(1, (a, b) -> a * b) : members.sum();
          });
    }
    return counts;
  }

  /**
   * The minimal cut sets of the original circuit, from those of this one. It has no negations.
   * Empty if their sizes add up to more than the limit.
   */
  public Optional<List<int[]>> expand(List<int[]> sets, int mostEntries) {
    List<int[]> expanded = sets;
    for (int pass = passes.size() - 1; pass >= 0; pass--) {
      List<int[]> finer = new ArrayList<>();
      long room = mostEntries;
      for (int[] set : expanded) {
        room = passes.get(pass).expand(set, finer, room);
        if (room < 0) {
          return Optional.empty();
        }
      }
      expanded = finer;
    }
    return Optional.of(expanded);
  }

  /** The same mergers, where the original inputs have other chances. */
  public Reduction under(Chances original) {
    Reduction reduction = unmerged(circuit, original);
    for (Pass pass : passes) {
      reduction = reduction.after(pass, circuit);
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
    boolean[] and = new boolean[groups.size()];
    for (int group = 0; group < groups.size(); group++) {
      int[] members = groups.get(group);
      and[group] = parents[members[0]].length > 0 && isAnd(parents[members[0]][0]);
      for (int member : members) {
        formulas[member] = builder.input(group);
        formulas[(member + inputs) % (2 * inputs)] = CircuitBuilder.not(formulas[member]);
      }
    }
    for (int gate = circuit.firstGate(); gate < formulas.length; gate++) {
      formulas[gate] =
          builder.atLeast(
              circuit.need(gate),
              Arrays.stream(circuit.arguments(gate)).map(node -> formulas[node]).toArray());
    }
    return after(new Pass(groups, and), builder.build(formulas[circuit.top()], groups.size()));
  }

  private Reduction after(Pass pass, Circuit smaller) {
    int[] groupOf = new int[chances.count()];
    for (int group = 0; group < pass.groups.size(); group++) {
      for (int member : pass.groups.get(group)) {
        groupOf[member % groupOf.length] = group;
      }
    }
    double[] slopeOf = new double[groupOf.length];
    Chances ofGroups = pass.merge(chances, slopeOf);
    int[] images = new int[merged.length];
    double[] products = new double[merged.length];
    for (int i = 0; i < merged.length; i++) {
      images[i] = groupOf[merged[i]];
      products[i] = slopes[i] * slopeOf[merged[i]];
    }
    List<Pass> all = new ArrayList<>(passes);
    all.add(pass);
    return new Reduction(smaller, ofGroups, images, products, all);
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
