package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.random.RandomGenerator;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.Seldom;
import org.seldom.framework.SeldomModule;
import org.seldom.framework.Study;
import org.seldom.framework.StudyResult;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.verify.Conformance;
import org.seldom.input.Default;
import org.seldom.input.Node;

/** Whatever holds a resource is closed once, and not used afterwards. */
class ClosingTest {
  private final List<Handle> handles = Collections.synchronizedList(new ArrayList<>());

  private class Handle implements AutoCloseable {
    int closings;

    Handle() {
      handles.add(this);
    }

    void use() {
      assertThat(closings).as("closings before a use").isZero();
    }

    @Override
    public void close() {
      closings++;
    }
  }

  public record Keys(double chance, @Default("false") boolean broken) {}

  private final class Dice extends Handle implements Problem {
    private final Keys keys;

    Dice(Keys keys) {
      this.keys = keys;
    }

    @Override
    public int eventCount() {
      return 4;
    }

    @Override
    public Simulation newSimulation() {
      return new Throws();
    }

    private final class Throws extends Handle implements Simulation {
      @Override
      public void simulate(RandomGenerator random, Events events) {
        use();
        Dice.this.use();
        if (keys.broken) {
          throw new IllegalStateException("the dice are lost");
        }
        for (int die = 0; die < 4; die++) {
          events.addBits(die, random.nextDouble() < keys.chance ? 1 : 0);
        }
      }
    }
  }

  private StudyResult run(String keys) {
    return Seldom.run(
        Study.of(Node.parse("{seed: 1, runs: 50, " + keys + "}", "study", Path.of(""))),
        new SeldomModule() {
          @Override
          protected void configure() {
            problem("dice", Keys.class, (given, warnings) -> new Dice(given));
          }
        });
  }

  private void assertAllClosed() {
    assertThat(handles).hasSizeGreaterThan(1).allMatch(handle -> handle.closings == 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "problem: {type: dice, chance: 0.2}, target: [W >= 3, law of W], estimators: [raw, conditioning, splitting], replications: 2",
        "problem: {type: dice}, sweep: {problem.chance: [0.1, 0.2]}, estimators: raw",
        "problem: {type: dice}, solve: {key: problem.chance, between: [0.001, 0.999], probability: 0.5}, estimators: raw"
      })
  void aStudyClosesAllThatItMade(String keys) {
    assertThat(run(keys).results().get(0).estimate().runs()).isPositive();
    assertAllClosed();
  }

  @Test
  void soDoesOneThatFails() {
    assertThatThrownBy(
            () -> run("problem: {type: dice, chance: 0.2, broken: true}, estimators: raw"))
        .hasMessageContaining("lost");
    assertAllClosed();
  }

  @Test
  void aProblemThatWasHandedInStaysOpen() {
    try (Dice dice = new Dice(new Keys(0.2, false))) {
      Seldom.run(
          Study.builder().estimators("raw").runs(50).build(),
          binder -> binder.bind(Problem.class).toInstance(dice));
      Conformance.of(dice).withWork(1e6).check().requirePassed();
    }
    assertAllClosed();
  }
}
