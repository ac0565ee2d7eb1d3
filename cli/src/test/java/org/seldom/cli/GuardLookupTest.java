package org.seldom.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;

import java.nio.file.Path;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntSupplier;
import java.util.random.RandomGenerator;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.seldom.framework.internal.text.Json;
import org.seldom.samplers.RandomStream;

/**
 * Models with many commands on a few variables, whose guards are looked up, against a recursion
 * over the steps.
 */
class GuardLookupTest {
  private static final int STEPS = 6;

  /** Both variables run from −2 to 3. The guard has two tests of one variable, and one of both. */
  private record Command(int x, int mostY, int sum, int toX, int toY) {
    boolean isEnabled(int atX, int atY) {
      return atX == x && atY <= mostY && atX + atY != sum;
    }

    String text() {
      return "[] x=%d & y<=%d & x+y!=%d -> (x'=%d) & (y'=%d);".formatted(x, mostY, sum, toX, toY);
    }
  }

  @ParameterizedTest
  @ValueSource(ints = {40, 64, 65, 128, 200})
  void allCommandsThatAreEnabledFireAlike(int count) {
    RandomGenerator random = RandomStream.of(count);
    IntSupplier value = () -> random.nextInt(-2, 4);
    List<Command> commands =
        Stream.generate(
                () ->
                    new Command(
                        value.getAsInt(),
                        value.getAsInt(),
                        value.getAsInt(),
                        value.getAsInt(),
                        value.getAsInt()))
            .limit(count)
            .toList();
    String model =
        commands.stream()
            .map(Command::text)
            .collect(
                Collectors.joining(" ", "dtmc module m x : [-2..3]; y : [-2..3]; ", " endmodule"));
    String problem =
        "problem: {type: prism, model: "
            + Json.quote(model)
            + ", property: 'P=? [ F<="
            + STEPS
            + " x=3 ]'}, ";
    double truth = reaches(commands, -2, -2, STEPS, new HashMap<>());
    assertThat(Answers.run(Path.of(""), problem + "estimators: exact").estimate("exact").value())
        .isCloseTo(truth, withinPercentage(1e-7));
    Answers.assertFinds(
        Answers.run(Path.of(""), problem + "estimators: raw, precision: 0.5%").results().get(0),
        truth,
        0.005);
  }

  private static double reaches(
      List<Command> commands, int x, int y, int steps, Map<List<Integer>, Double> known) {
    if (x == 3 || steps == 0) {
      return x == 3 ? 1 : 0;
    }
    Double chance = known.get(List.of(x, y, steps));
    if (chance == null) {
      chance =
          commands.stream()
              .filter(command -> command.isEnabled(x, y))
              .mapToDouble(command -> reaches(commands, command.toX, command.toY, steps - 1, known))
              .average()
              .orElse(0);
      known.put(List.of(x, y, steps), chance);
    }
    return chance;
  }
}
