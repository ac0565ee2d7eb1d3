package org.seldom.problems.formula.internal.model;

import java.util.List;
import java.util.Map;
import java.util.function.DoubleUnaryOperator;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.seldom.input.Node;
import org.seldom.input.Place;
import org.seldom.input.Warnings;
import org.seldom.problems.formula.internal.law.Law;
import org.seldom.problems.formula.internal.law.LawFamily;
import org.seldom.problems.formula.internal.syntax.Scope;
import org.seldom.samplers.Normals;

/**
 * A variable by itself, for a model that draws it again and again.
 *
 * @param elements each as a rising function of a standard normal
 */
public record Marginal(
    String name, Place place, List<DoubleUnaryOperator> elements, boolean isBinary) {
  /** Reads variables as a formula's are read. */
  public static List<Marginal> readAll(Node variables, Scope constants, Warnings warnings) {
    return RandomInput.readAll(variables, constants, warnings).stream()
        .map(
            input ->
                new Marginal(
                    input.name(),
                    input.node().place(),
                    IntStream.range(0, input.count())
                        .mapToObj(i -> input.whole(i, constants, "a model in time"))
                        .toList(),
                    input.family() == LawFamily.BERNOULLI))
        .toList();
  }

  /** Reads one law, such as that of a lifetime. */
  public static Marginal read(Node law, Scope constants, Warnings warnings) {
    return readAll(Node.of(Map.of("law", law)), constants, warnings).get(0);
  }

  /** Draws a value of a law, given that it is above an age. */
  public static double drawBeyond(DoubleUnaryOperator law, double age, RandomGenerator random) {
    double first = law.applyAsDouble(random.nextGaussian());
    if (first > age || age == 0) {
      return first;
    }
    double low = -Law.REACH;
    double high = Law.REACH;
    for (int step = 0; step < 48; step++) {
      double middle = (low + high) / 2;
      // A value of just the age is still to come, where another clock has won a tie.
      if (law.applyAsDouble(middle) >= age) {
        high = middle;
      } else {
        low = middle;
      }
    }
    double beyond = Normals.survival(high);
    double share = random.nextDouble();
    double below = Normals.survival(-high) + share * beyond;
    return first == age
        ? first
        : Math.max(
            age,
            law.applyAsDouble(
                below < 0.5 ? Normals.quantile(below) : -Normals.quantile((1 - share) * beyond)));
  }
}
