package org.seldom.framework.problem;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.seldom.input.InputException;
import org.seldom.input.Numbers;

class GoalTest {
  private static Goal weighted(String target, String... weights) {
    return Target.parse(target)
        .goal(Weights.of(Arrays.stream(weights).map(Numbers::parseFraction).toList()));
  }

  private static boolean metBy(Goal goal, int... occurred) {
    Events events = goal.newEvents();
    Arrays.stream(occurred).forEach(events::add);
    return goal.contains(events.value());
  }

  @Test
  void decimalWeightsTieExactly() {
    assertThat(metBy(weighted("T = 0.3", "0.1", "0.2", "0.7"), 0, 1)).isTrue();
    assertThat(metBy(weighted("T > 0.3", "0.1", "0.2", "0.7"), 0, 1)).isFalse();
    assertThat(metBy(weighted("T >= 1", "1/3", "2/3", "1/7"), 0, 1)).isTrue();
    assertThat(metBy(weighted("T < 1", "1/3", "2/3", "1/7"), 0, 1)).isFalse();
  }

  @Test
  void equalWeightsMakeATargetOnTheCount() {
    Goal goal = weighted("T >= 0.3", "0.1");
    assertThat(goal.weighted()).isFalse();
    assertThat(goal.ranges()).containsExactly(new Goal.Range(3, Long.MAX_VALUE));
  }

  @Test
  void weightsWithNoCommonUnitAreRoundedFinely() {
    String[] weights = {"1e-30", "123456.78901234567", "0.30000000000000004"};
    assertThat(metBy(weighted("T > 123457.089012345", weights), 1, 2)).isTrue();
    assertThat(metBy(weighted("T > 123457.089012346", weights), 1, 2)).isFalse();
    assertThat(metBy(weighted("T > 0", weights), 0)).isTrue();
  }

  @Test
  void aWeightMayBeZeroButNotNegative() {
    assertThat(metBy(weighted("T > 0", "1", "0"), 1)).isFalse();
    assertThatThrownBy(() -> weighted("T > 1", "1", "-1"))
        .isInstanceOf(InputException.class)
        .hasMessageContaining("weights");
  }

  @Test
  void boundsOnTheCountCanSettleAGoal() {
    Goal goal = Goal.of("2 <= W <= 5");
    assertThat(goal.verdict(2, 5)).isEqualTo(Goal.Verdict.MET);
    assertThat(goal.verdict(0, 1)).isEqualTo(Goal.Verdict.MISSED);
    assertThat(goal.verdict(0, 9)).isEqualTo(Goal.Verdict.OPEN);
    assertThat(weighted("T > 6", "1", "2", "3").verdict(0, 3)).isEqualTo(Goal.Verdict.MISSED);
  }

  @Test
  void poissonProbabilitiesKeepTheirRelativeAccuracy() {
    // Ross's Example 1, then closed forms.
    assertThat(Goal.of("W >= 5").poissonProbability(4.2)).isCloseTo(0.410173, within(5e-7));
    assertThat(Goal.of("W >= 11").poissonProbability(4.2)).isCloseTo(0.004069, within(5e-7));
    assertThat(Goal.of("W > 0").poissonProbability(1e-300))
        .isCloseTo(1e-300, withinPercentage(1e-10));
    assertThat(Goal.of("W <= 1").poissonProbability(600))
        .isCloseTo(601 * Math.exp(-600), withinPercentage(1e-10));
    // Ramanujan: P(W < n) = 1/2 − π(n)/3 + O(1/n^1.5) when the mean is n.
    assertThat(Goal.of("W < 1e6").poissonProbability(1e6))
        .isCloseTo(0.5 - 1 / (3 * Math.sqrt(2e6 * Math.PI)), within(1e-9));
  }
}
