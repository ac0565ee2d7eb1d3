package org.seldom.problems.pattern;

import static org.assertj.core.api.Assertions.assertThat;

import com.sun.management.ThreadMXBean;
import java.lang.management.ManagementFactory;
import java.util.Arrays;
import java.util.random.RandomGenerator;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.MethodSource;
import org.seldom.framework.problem.BatchSimulation;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.Events;
import org.seldom.framework.problem.ForcingSimulation;
import org.seldom.framework.problem.Goal;
import org.seldom.framework.problem.InputSimulation;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.verify.Conformance;
import org.seldom.input.Node;
import org.seldom.samplers.AliasTable;
import org.seldom.samplers.RandomStream;

/**
 * Sequences of many packed words against the solver, which shares no code with the tape. Fewer than
 * one false alarm in 500 in all.
 */
class LongSequenceTest {
  private static final int RUNS = 10_000;
  private static final int TOP = 12;

  private final RandomGenerator random = RandomStream.of(2);
  private final Events events = Events.counting();

  static Stream<Problem> problems() {
    String forty = IntStream.range(0, 40).boxed().toList().toString();
    String many = IntStream.range(0, 300).boxed().toList().toString();
    return Stream.of(
        Patterns.of(
            "alphabet: 01, transitions: [[0.3, 0.7], [0.2, 0.8]], length: 1300, patterns: 0000111"),
        Patterns.of(
            "alphabet: 01, transitions: [[0.5, 0.5], [0.04, 0.96]], length: 700, patterns: 0"
                + "1".repeat(70)),
        // The last transition of the long word is impossible.
        Patterns.of(
            "alphabet: ab, transitions: [[0.99, 0.01], [1, 0]], length: 600, patterns: [ba, "
                + "a".repeat(90)
                + "bb]"),
        Patterns.of(
            "alphabet: abc, transitions: [[0, 0.9, 0.1], [1, 0, 0], [1, 0, 0]], length: 300, patterns: cac"),
        Patterns.of("alphabet: 12345, length: 1005, run-length: 5"),
        Patterns.of(
            "alphabet: abcde, probabilities: [0.4, 0.3, 0.1, 0.1, 0.1], length: 300, run-length: 6"),
        Patterns.of("alphabet: " + forty + ", length: 400, patterns: [39 0, 7 7, 1 2 3]"),
        Patterns.of("alphabet: " + many + ", length: 200, patterns: [[299], 256 0]"),
        dna(0, 400, "ACNNNNNNNNGYT"),
        // Sticky, so that a probe redraws far beyond the 64 bits around its word.
        Patterns.of(
            "alphabet: ab, transitions: [[0.99, 0.01], [0.02, 0.98]], length: 700, patterns: aabb"),
        dna(2, 500, "RGGWCCY", "GCTG"),
        dna(5, 100, "ACG", "TNNNNNTT"));
  }

  private static Problem dna(int order, int length, String... words) {
    return new PatternProblem(
        SmallCase.randomDna(order),
        SoughtWords.of(
            Stream.of(words)
                .map(word -> Prosite.words(Alphabet.DNA, Node.of(word)).get(0))
                .toList()),
        length);
  }

  @ParameterizedTest
  @MethodSource("problems")
  void everyKindOfRunAgreesWithTheSolver(Problem problem) {
    double[] law = new double[TOP + 1];
    Arrays.setAll(law, count -> Patterns.exact(problem, (count < TOP ? "W = " : "W >= ") + count));
    checkRunsAndProbes(problem, law);
    long hits =
        ((BatchSimulation) problem.newSimulation()).countHits(random, RUNS, Goal.of("W <= 1"));
    Frequencies.assertFollow(
        new long[] {hits, RUNS - hits}, new double[] {law[0] + law[1], 1 - law[0] - law[1]});
    problem.binaryInputs().ifPresent(inputs -> checkInputs(inputs, law));
  }

  @ParameterizedTest
  @MethodSource("problems")
  void conforms(Problem problem) {
    Conformance.of(problem).withWork(3e7).check().requirePassed();
  }

  private void checkRunsAndProbes(Problem problem, double[] law) {
    EventProbabilities probabilities = problem.eventProbabilities().orElseThrow();
    AliasTable anyEvent =
        AliasTable.of(
            IntStream.range(0, probabilities.count()).mapToDouble(probabilities::get).toArray());
    ForcingSimulation simulation = (ForcingSimulation) problem.newSimulation();
    Events forced = Events.counting();
    long[] plain = new long[TOP + 1];
    long[] probed = new long[TOP + 1];
    for (int run = 0; run < RUNS; run++) {
      events.clear();
      simulation.simulate(random, events);
      plain[(int) Math.min(TOP, events.value())]++;
      // Only the last probe is tallied: it shows whether the others left the run as it was.
      for (int probe = 0; probe < 5; probe++) {
        forced.copyFrom(events);
        simulation.force(anyEvent.sample(random), random, forced);
      }
      probed[(int) Math.min(TOP, forced.value())]++;
    }
    Frequencies.assertFollow(plain, law);
    double[] sizeBiased =
        IntStream.rangeClosed(0, TOP).mapToDouble(count -> count * law[count]).toArray();
    sizeBiased[TOP] = probabilities.total() - Arrays.stream(sizeBiased, 0, TOP).sum();
    Frequencies.assertFollow(probed, sizeBiased);
  }

  private void checkInputs(BinaryInputs inputs, double[] law) {
    InputSimulation simulation = inputs.newSimulation();
    double[] probabilities = inputs.probabilities();
    long[] counts = new long[TOP + 1];
    for (int run = 0; run < RUNS; run++) {
      long[] bits = new long[probabilities.length / 64 + 1];
      for (int input = 0; input < probabilities.length; input++) {
        bits[input / 64] |= random.nextDouble() < probabilities[input] ? 1L << input : 0;
      }
      events.clear();
      simulation.simulate(bits, random, events);
      counts[(int) Math.min(TOP, events.value())]++;
    }
    Frequencies.assertFollow(counts, law);
  }

  @Test
  void runsAndProbesAllocateNothing() {
    Problem problem = dna(3, 2000, "ACNNNNNNNNGYT", "GGGG");
    PatternSimulation simulation = (PatternSimulation) problem.newSimulation();
    BinaryInputs inputs = problem.binaryInputs().orElseThrow();
    InputSimulation fromInputs = inputs.newSimulation();
    long[] bits = new long[inputs.probabilities().length / 64 + 1];
    Goal goal = Goal.of("W > 3");
    ThreadMXBean threads = (ThreadMXBean) ManagementFactory.getThreadMXBean();
    long before = 0;
    for (int run = -10; run < 1900; run++) {
      before = run == 0 ? threads.getCurrentThreadAllocatedBytes() : before;
      events.clear();
      simulation.simulate(random, events);
      simulation.force(run + 10, random, events);
      simulation.countHits(random, 1, goal);
      fromInputs.simulate(bits, random, events);
    }
    // One object a run would make 30,000 bytes.
    assertThat(threads.getCurrentThreadAllocatedBytes() - before).isLessThan(8000);
  }
}
