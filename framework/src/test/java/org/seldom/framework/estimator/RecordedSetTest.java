package org.seldom.framework.estimator;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.MarginSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Target;
import org.seldom.framework.problem.Weights;
import org.seldom.samplers.RandomStream;
import org.seldom.samplers.population.Level;
import org.seldom.samplers.states.Recording;
import org.seldom.samplers.states.Replay;

class RecordedSetTest {
  /** The margins are the recording itself, rounded so that many tie and some are 0. */
  private record Steps(int eventCount) implements Problem, MarginSimulation {
    @Override
    public Simulation newSimulation() {
      return this;
    }

    @Override
    public void simulate(RandomGenerator random, Events events) {
      IntStream.range(0, eventCount)
          .filter(i -> Math.rint(2 * random.nextGaussian()) > 0)
          .forEach(events::add);
    }

    @Override
    public void margins(RandomGenerator random, double[] margins) {
      Arrays.setAll(margins, i -> Math.rint(2 * random.nextGaussian()));
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "W > 0",
        "W = 0",
        "W >= 7",
        "W <= 2",
        "W = 3",
        "W in {0, 5, 6}",
        "T >= 11",
        "T = 6",
        "2 <= T <= 4"
      })
  void aLevelIsAboveZeroExactlyWhenTheGoalHolds(String target) {
    Goal goal =
        Target.parse(target)
            .goal(
                Weights.of(
                    IntStream.of(1, 2, 3, 5, 1, 8, 2)
                        .mapToObj(org.apache.commons.math3.fraction.BigFraction::new)
                        .toList()));
    Steps problem = new Steps(7);
    Level<Recording> level = Model.of(problem, goal).recordedSet().newLevel();
    Events events = goal.newEvents();
    RandomGenerator random = RandomStream.of(3);
    for (int run = 0; run < 2000; run++) {
      Recording recording = new Recording(0);
      level.run(recording, random);
      events.clear();
      problem.simulate(new Replay().start(recording, random), events);
      assertThat(level.value() > 0).isEqualTo(goal.contains(events.value()));
      for (double floor : new double[] {0, -0.5, -1, -2}) {
        assertThat(level.isAbove(floor)).isEqualTo(level.value() > floor);
      }
    }
  }
}
