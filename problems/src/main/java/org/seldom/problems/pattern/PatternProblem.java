package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.List;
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

/** Event i is that one of some words starts at position i of a stationary sequence. */
final class PatternProblem implements Problem {
  final Chain chain;
  final int length;
  final int longestWord;
  final Source source;
  final Matcher matcher;
  final Windows windows;
  final @Nullable Coupling coupling;
  private final Prefixes prefixes;
  private final EventProbabilities probabilities;
  private final @Nullable FragmentInputs inputs;
  private final Costs costs;
  private final Lazy<PatternTilts> tilts;

  private PatternProblem(Chain chain, List<Word> words, int length, Matcher bitParallel) {
    this.chain = chain;
    this.length = length;
    longestWord = words.stream().mapToInt(Word::length).max().orElse(1);
    prefixes = new Prefixes(words);
    windows = new Windows(chain, prefixes);
    source = new Source(chain);
    Matcher byPrefix = new PrefixMatcher(prefixes, words.size(), chain.contexts.letterBits, length);
    matcher = byPrefix.cost() < bitParallel.cost() ? byPrefix : bitParallel;
    coupling = chain.contexts.order == 0 ? null : new Coupling(chain);
    int shortest = words.stream().mapToInt(Word::length).min().orElse(length + 1);
    probabilities = probabilities(length - shortest + 1, shortest);
    inputs = FragmentInputs.of(this, words).orElse(null);
    costs = estimateCosts();
    tilts = new Lazy<>(() -> new PatternTilts(chain, prefixes, length));
  }

  /** Takes distinct words, none longer than the sequence. */
  static PatternProblem ofWords(Chain chain, List<Word> words, int length) {
    return new PatternProblem(
        chain, words, length, new WordMatcher(words, chain.contexts.letterBits, length));
  }

  /** Takes the length of a run, which is at most that of the sequence. */
  static PatternProblem ofRuns(Chain chain, int run, int length) {
    List<Word> words =
        IntStream.range(0, chain.contexts.letters)
            .mapToObj(letter -> Word.repeating(letter, run))
            .toList();
    return new PatternProblem(
        chain, words, length, new RunMatcher(run, chain.contexts.letterBits, length));
  }

  private EventProbabilities probabilities(int events, int shortest) {
    if (windows.probability(shortest) == windows.probability(length)) {
      return EventProbabilities.equal(events, windows.probability(length));
    }
    double[] each = new double[events];
    Arrays.setAll(each, event -> windows.probability(length - event));
    return EventProbabilities.of(each);
  }

  private Costs estimateCosts() {
    int letterBits = chain.contexts.letterBits;
    double matchPerLetter = matcher.cost() * letterBits / matcher.stride();
    double matching = matcher.cost() + matchPerLetter * length;
    double run = source.cost(length * letterBits) + matching;
    double redrawn = coupling == null ? 0 : 2 * coupling.meanSteps(length);
    double probe =
        (coupling == null ? 6 : 14)
            + windows.cost()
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
    return new PatternSimulation(this);
  }

  @Override
  public Optional<EventProbabilities> eventProbabilities() {
    return Optional.of(probabilities);
  }

  @Override
  public Optional<BinaryInputs> binaryInputs() {
    return Optional.ofNullable(inputs);
  }

  @Override
  public Optional<ExponentialTilts> exponentialTilts() {
    return Optional.of((goal, theta) -> tilts.get().at(goal, theta));
  }

  @Override
  public Optional<Solver> solver() {
    return Optional.of(new PatternSolver(chain, prefixes, length, eventCount()));
  }

  @Override
  public Optional<Costs> costs() {
    return Optional.of(costs);
  }

  @Override
  public int fewestEvents() {
    return windows.certain() ? length - windows.longest() + 1 : 0;
  }

  @Override
  public int mostEvents() {
    return probabilities.total() == 0 ? 0 : eventCount();
  }

  @Override
  public String eventName(int event) {
    return "a match at position " + (event + 1);
  }
}
