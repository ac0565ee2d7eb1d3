package org.seldom.problems.formula;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.seldom.problems.formula.Models.model;

import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.seldom.framework.estimator.Model;
import org.seldom.framework.estimator.Question;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.section.Inquiry;
import org.seldom.framework.section.Listing;
import org.seldom.framework.section.Section;
import org.seldom.input.Node;
import org.seldom.problems.formula.internal.explain.ExplanationFinding;
import org.seldom.samplers.Normals;
import org.seldom.samplers.RandomStream;

/** Shares are held within 5 points, which is some four times their spread over seeds. */
class ExplanationTest {
  private static List<Section> ways(String variables, String events) {
    Problem problem = model("{variables: {" + variables + "}, events: [" + events + "]}");
    Inquiry inquiry = new Inquiry(Node.of(""), 0.95, RandomStream.of(1), () -> true, warning -> {});
    return new ExplanationFinding()
            .find(
                problem, Map.of("W > 0", Question.of(Model.of(problem, Goal.of("W > 0")))), inquiry)
            .get(0)
            .parts()
            .stream()
            .filter(Section.class::isInstance)
            .map(Section.class::cast)
            .toList();
  }

  private static double share(Section way) {
    return (Double) ((Section.Value) way.parts().get(0)).value();
  }

  private static List<Object> column(Section way, int column) {
    return ((Listing<?>) way.parts().get(2)).columns().get(column).values();
  }

  private static double typical(Section way, int row) {
    return (Double) column(way, 2).get(row);
  }

  @Test
  void oneLinearConditionIsOneWayWithTheSquaredDirectionCosines() {
    List<Section> ways =
        ways(
            "idle: {law: exponential, mean: 1}, load: {law: normal, mean: 10, sd: 3}, strength: {law: normal, mean: 35, sd: 4}",
            "load > strength");
    assertThat(ways).hasSize(1);
    assertThat(column(ways.get(0), 0)).containsExactly("strength", "load", "idle");
    assertThat((Double) column(ways.get(0), 1).get(0)).isCloseTo(0.64, within(0.05));
    assertThat((Double) column(ways.get(0), 1).get(2)).isLessThan(0.01);
    // The mean of a normal beyond 5 is 5.187.
    assertThat(typical(ways.get(0), 0)).isCloseTo(35 - 4 * 0.8 * 5.187, within(0.5));
  }

  @Test
  void separateEventsAreSeparateWaysWithTheirSharesOfTheProbability() {
    List<Section> ways =
        ways("a: {law: normal}, t: {law: exponential, mean: 1e-6}", "a > 4, t > 11.5e-6");
    assertThat(ways).hasSize(2);
    assertThat(share(ways.get(0)))
        .isCloseTo(Normals.survival(4) / (Normals.survival(4) + Math.exp(-11.5)), within(0.05));
    assertThat(column(ways.get(1), 0).get(0)).isEqualTo("t");
    assertThat(typical(ways.get(1), 0)).isCloseTo((11.5 + Math.log(2)) * 1e-6, withinPercentage(2));
  }

  @Test
  void regionsOfOneEventAreSeparateWaysOnlyIfTheyLieApart() {
    List<Section> corners = ways("x: {law: normal, count: 2}", "abs(prod(x)) > 12.5");
    assertThat(corners)
        .hasSize(4)
        .allSatisfy(way -> assertThat(share(way)).isCloseTo(0.25, within(0.05)));
    assertThat(ways("x: {law: normal, count: 2}", "sum(x^2) > 25")).hasSize(1);
  }
}
