package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.Optional;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.framework.problem.BinaryInputs;
import org.seldom.framework.problem.Costs;
import org.seldom.framework.problem.EventProbabilities;
import org.seldom.framework.problem.ExponentialTilts;
import org.seldom.framework.problem.Problem;
import org.seldom.framework.problem.Simulation;
import org.seldom.framework.problem.Solver;
import org.seldom.samplers.internal.Lazy;

/**
 * Event i is that one of some words starts at position i of a stationary sequence. Several
 * independent sequences number their positions one after another.
 */
final class PatternProblem implements Problem {
  final LetterChain chain;
  final int[] lengths;
  final int[] firstEvents;

  /** That of the longest sequence. */
  final int length;

  final int longestWord;
  final Counting counting;
  final LetterSource source;
  final Matcher matcher;
  final Windows windows;
  final @Nullable Coupling coupling;
  final PrefixAutomaton prefixes;
  private final SoughtWords search;
  private final EventProbabilities probabilities;
  private final @Nullable FragmentInputs inputs;
  private final Costs costs;
  private final Lazy<PatternTilts> tilts;

  /** Takes the lengths of at least one sequence; if of several, each has room for a word. */
  PatternProblem(LetterChain chain, SoughtWords search, int... lengths) {
    this.chain = chain;
    this.search = search;
    this.lengths = lengths;
    firstEvents = new int[lengths.length + 1];
    for (int record = 0; record < lengths.length; record++) {
      firstEvents[record + 1] = firstEvents[record] + (int) search.events(lengths[record]);
    }
    length = Arrays.stream(lengths).max().orElseThrow();
    longestWord = search.longest();
    counting = search.counting();
    prefixes = new PrefixAutomaton(search, chain.contexts.letters);
    windows = new Windows(chain, prefixes);
    source = new LetterSource(chain);
    matcher = search.matcher(prefixes, chain.contexts.letterBits);
    coupling = chain.contexts.order == 0 ? null : new Coupling(chain);
    probabilities = probabilities();
    boolean plain = lengths.length == 1 && search.mismatches() == 0 && counting == Counting.ALL;
    inputs = plain ? FragmentInputs.of(this, search.words()).orElse(null) : null;
    costs = estimateCosts();
    tilts = new Lazy<>(() -> new PatternTilts(chain, prefixes, counting, length));
  }

  /** Those of a match at each position, whether or not it counts. */
  private EventProbabilities probabilities() {
    if (windows.probability(search.shortest()) == windows.probability(length)) {
      return EventProbabilities.equal(firstEvents[lengths.length], windows.probability(length));
    }
    return EventProbabilities.of(
        Arrays.stream(lengths)
            .flatMap(
                letters ->
                    IntStream.iterate(letters, room -> room >= search.shortest(), room -> room - 1))
            .mapToDouble(windows::probability)
            .toArray());
  }

  private Costs estimateCosts() {
    int letterBits = chain.contexts.letterBits;
    double matchPerLetter = matcher.cost() * letterBits / matcher.stride();
    double matching = matcher.cost() + matchPerLetter * length;
    double run =
        Arrays.stream(lengths)
            .mapToDouble(
                letters ->
                    source.cost(letters * letterBits) + matcher.cost() + matchPerLetter * letters)
            .sum();
    double redrawn = coupling == null ? 0 : 2 * coupling.meanSteps(length);
    double probe =
        (coupling == null ? 6 : 14)
            + windows.cost()
            + (lengths.length > 1 ? 40 + 0.02 * length * letterBits : 0)
            + redrawn * (15 + 0.7 * chain.contexts.letters)
            + Math.max(matcher.cost(), matchPerLetter * (2.0 * windows.longest() + redrawn));
    double inputRun =
        inputs != null
            ? inputs.cost() + source.cost((length - inputs.letters()) * letterBits) + matching
            : run;
    return new Costs(run, probe, inputRun, run);
  }

  @Override
  public int eventCount() {
    return probabilities.count();
  }

  @Override
  public Simulation newSimulation() {
    Simulation simulation =
        lengths.length == 1 ? new PatternSimulation(this) : new RecordsSimulation(this);
    // Forcing a match does not force it to count.
    return counting == Counting.ALL
        ? simulation
        : (random, events) -> simulation.simulate(random, events);
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    boolean underflows = probabilities.total() == 0 && !windows.areImpossible();
    return counting == Counting.ALL && !underflows ? Optional.of(probabilities) : Optional.empty();
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.ofNullable(inputs);
  }

  @Override
  public Optional<ExponentialTilts> exponentialTilts() {
    return lengths.length > 1
        ? Optional.empty()
        : Optional.of((goal, theta) -> tilts.get().at(goal, theta));
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(
        new PatternSolver(
            chain, search, prefixes, Arrays.stream(lengths).asLongStream().toArray()));
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(costs);
  }

  @Override
  public int fewestEvents() {
    return windows.certain() && counting == Counting.ALL
        ? Arrays.stream(lengths).map(letters -> Math.max(0, letters - windows.longest() + 1)).sum()
        : 0;
  }

  @Override
  public int mostEvents() {
    return windows.areImpossible() ? 0 : eventCount();
  }

  @Override
  public String eventName(int event) {
    return "a match at position " + (event + 1);
  }
}
