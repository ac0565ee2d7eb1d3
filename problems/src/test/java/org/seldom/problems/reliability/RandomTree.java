package org.seldom.problems.reliability;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * A small fault tree with shared gates, as XML and as a truth table that is made without the
 * product.
 */
public final class RandomTree {
  private static final List<String> CONNECTIVES =
      List.of(
          "and",
          "and",
          "or",
          "atleast",
          "not",
          "xor",
          "nand",
          "nor",
          "iff",
          "imply",
          "cardinality");

  public final double[] probabilities;
  public final String xml;
  private final boolean[] down;

  public RandomTree(long seed, int events, int gates, boolean coherent, double largestProbability) {
    Random random = new Random(seed);
    probabilities = random.doubles(events, largestProbability / 10, largestProbability).toArray();
    List<boolean[]> tables = new ArrayList<>();
    StringBuilder text = new StringBuilder();
    for (int event = 0; event < events; event++) {
      tables.add(new boolean[1 << events]);
      for (int state = 0; state < 1 << events; state++) {
        tables.get(event)[state] = (state >> event & 1) != 0;
      }
      text.append(Models.event("n" + event, probabilities[event]));
    }
    for (int node = events; node < events + gates; node++) {
      String connective = CONNECTIVES.get(random.nextInt(coherent ? 4 : CONNECTIVES.size()));
      int width =
          connective.equals("not") ? 1 : connective.startsWith("i") ? 2 : random.nextInt(2, 5);
      int[] arguments =
          IntStream.concat(IntStream.of(node - 1), random.ints(0, node))
              .distinct()
              .limit(width)
              .toArray();
      int least = random.nextInt(1, width + 1);
      boolean[] table = new boolean[1 << events];
      for (int state = 0; state < table.length; state++) {
        int count = 0;
        for (int argument : arguments) {
          count += tables.get(argument)[state] ? 1 : 0;
        }
        table[state] = holds(connective, count, width, least, tables.get(arguments[0])[state]);
      }
      tables.add(table);
      text.append(
          Models.gate(
              node == events + gates - 1 ? "top" : "n" + node,
              "<"
                  + connective
                  + " min='"
                  + least
                  + "' max='"
                  + (least + 1)
                  + "'>"
                  + Models.references(
                      Arrays.stream(arguments)
                          .mapToObj(argument -> "n" + argument)
                          .toArray(String[]::new))
                  + "</"
                  + connective
                  + ">"));
    }
    down = tables.get(tables.size() - 1);
    xml = text.toString();
  }

  private static boolean holds(String connective, int count, int width, int least, boolean first) {
    return switch (connective) {
      case "and" -> count == width;
      case "or" -> count > 0;
      case "atleast" -> count >= least;
      case "xor" -> count % 2 == 1;
      case "nand" -> count < width;
      case "iff" -> count != 1;
      case "imply" -> !first || count == 2;
      case "cardinality" -> count == least || count == least + 1;
      default -> count == 0;
    };
  }

  public boolean isDown(int state) {
    return down[state];
  }

  public double mass(IntPredicate states) {
    return Models.mass(probabilities, states);
  }

  public double birnbaum(int event) {
    return mass(state -> down[state | 1 << event]) - mass(state -> down[state & ~(1 << event)]);
  }
}
