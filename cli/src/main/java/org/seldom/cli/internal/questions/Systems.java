package org.seldom.cli.internal.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Drafts on systems of components that fail independently. */
final class Systems {
  private Systems() {}

  static Draft cutSets(Dice dice, double depth) {
    List<int[]> sets = new ArrayList<>();
    int components;
    if (dice.chance(0.25)) {
      components = 15;
      addTriangles(sets, 6);
    } else if (dice.chance(0.35)) {
      components = dice.whole(20, 60);
      int run = dice.whole(2, 4);
      IntStream.rangeClosed(0, components - run)
          .forEach(first -> sets.add(IntStream.range(first, first + run).toArray()));
    } else {
      components = dice.whole(8, 16);
      for (int left = dice.whole(5, 30); left > 0; left--) {
        sets.add(dice.distinct(dice.whole(2, 5), components));
      }
    }
    double[] failures = failures(dice, components, depth, dice.whole(3, 12), 0.15);
    return Draft.of(
        "cut-sets, components: {%s}, cut-sets: %s"
            .formatted(
                IntStream.range(0, components)
                    .mapToObj(i -> i + ": " + failures[i])
                    .collect(Collectors.joining(", ")),
                Arrays.deepToString(sets.toArray())),
        dice.sometimesWeights(sets.size(), 6),
        Oracle.EXACT);
  }

  /** The components are the edges of a complete graph. */
  private static void addTriangles(List<int[]> sets, int nodes) {
    for (int c = 2; c < nodes; c++) {
      for (int b = 1; b < c; b++) {
        for (int a = 0; a < b; a++) {
          sets.add(new int[] {b * (b - 1) / 2 + a, c * (c - 1) / 2 + a, c * (c - 1) / 2 + b});
        }
      }
    }
  }

  /**
   * Probabilities at which about {@code order} failures are as rare as wanted, or else likely ones.
   */
  private static double[] failures(Dice dice, int count, double depth, int order, double likely) {
    if (dice.chance(likely)) {
      double[] working = dice.probabilities(count, 0.002 + StrictMath.pow(10, -depth / order) / 2);
      return Arrays.stream(working).map(p -> Math.rint(1e9 * (1 - p)) / 1e9).toArray();
    }
    return dice.probabilities(count, Math.min(0.3, StrictMath.pow(10, -depth / order) / 2));
  }

  /** Gates share events and gates, and one tree in four has negations. */
  static Draft faultTree(Dice dice, double depth) {
    int events = dice.whole(12, 40);
    int gates = dice.whole(8, 20);
    boolean negations = dice.chance(0.25);
    List<String> unused = new ArrayList<>();
    StringBuilder model = new StringBuilder("<opsa-mef><define-fault-tree name=\"tree\">");
    for (int gate = 0; gate < gates; gate++) {
      List<String> arguments = new ArrayList<>();
      int taken = gate == gates - 1 ? unused.size() : Math.min(unused.size(), dice.whole(0, 3));
      for (int i = 0; i < taken; i++) {
        arguments.add(unused.remove(dice.whole(0, unused.size() - 1)));
      }
      for (int event : dice.distinct(Math.max(0, dice.whole(3, 4) - taken), events)) {
        String argument = "<basic-event name=\"e" + event + "\"/>";
        arguments.add(negations && dice.chance(0.12) ? "<not>" + argument + "</not>" : argument);
      }
      int needed = dice.whole(gate == gates - 1 ? 2 : 1, arguments.size());
      String kind = needed == 1 ? "or" : needed == arguments.size() ? "and" : "atleast";
      model.append(
          "<define-gate name=\"g%d\"><%s%s>%s</%s></define-gate>"
              .formatted(
                  gate,
                  kind,
                  kind.equals("atleast") ? " min=\"" + needed + "\"" : "",
                  String.join("", arguments),
                  kind));
      unused.add("<gate name=\"g" + gate + "\"/>");
    }
    double[] failures = failures(dice, events, depth, dice.whole(4, 9), 0.15);
    for (int event = 0; event < events; event++) {
      model.append(
          "<define-basic-event name=\"e%d\"><float value=\"%s\"/></define-basic-event>"
              .formatted(event, failures[event]));
    }
    return Draft.counting(
        "fault-tree, model: '" + model + "</define-fault-tree></opsa-mef>'", 1, Oracle.EXACT);
  }

  /** A grid with some diagonals, or a dense graph, whose likeliest cuts are wide. */
  static Draft network(Dice dice, double depth) {
    boolean dense = dice.chance(0.35);
    int rows = dice.whole(3, 5);
    int nodes = dense ? dice.whole(6, 9) : rows * dice.whole(3, 7);
    List<int[]> links = new ArrayList<>();
    for (int to = 1; to < nodes; to++) {
      for (int from = 0; from < to; from++) {
        boolean inLine = to - from == rows || (to - from == 1 && to % rows > 0);
        boolean diagonal = to - from == rows + 1 && to % rows > 0;
        if (inLine || ((dense || diagonal) && dice.chance(dense ? 0.8 : 0.4))) {
          links.add(new int[] {from, to});
        }
      }
    }
    String terminals =
        dice.chance(0.35) ? "all" : Arrays.toString(dice.distinct(dice.size(2, 4), nodes));
    return Draft.counting(
        "network, links: %s, terminals: %s, failure: %s"
            .formatted(
                Arrays.deepToString(links.toArray()),
                terminals,
                Arrays.toString(failures(dice, links.size(), depth, dense ? nodes - 2 : 3, 0.35))),
        1,
        Oracle.EXACT);
  }
}
