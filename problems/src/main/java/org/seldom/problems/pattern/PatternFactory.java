package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Distributions;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.PerItem;
import org.seldom.input.Warnings;
import org.seldom.problems.internal.Unsimulated;

/** Checks that the keys of a pattern problem fit together, and makes it. */
final class PatternFactory {
  private record Data(Alphabet alphabet, LetterChain chain, long... lengths) {
    long longest() {
      return Arrays.stream(lengths).max().orElseThrow();
    }
  }

  private PatternFactory() {}

  static Problem create(PatternParameters keys, Warnings warnings) {
    Node patterns = keys.patterns();
    Integer runLength = keys.runLength();
    if (patterns != null && runLength != null) {
      throw InputException.forKey("run-length", "give patterns or run-length, not both");
    }
    PatternParameters.Fit fit = keys.fit();
    Data data = fit == null ? stated(keys, warnings) : fitted(keys, fit, warnings);
    if (keys.bothStrands() && !data.alphabet().isDna()) {
      throw InputException.forKey(
          "both-strands", "only the alphabet A, C, G, T has a second strand; leave this key out");
    }
    if (runLength != null) {
      return runs(data, runLength, keys, warnings);
    }
    if (patterns == null) {
      throw new InputException("nothing to look for; give patterns or run-length");
    }
    if (keys.maximalRuns()) {
      throw InputException.forKey(
          "maximal-runs",
          "only runs form streaks; give run-length, or for words use overlapping: false");
    }
    return words(data, patterns, keys, warnings);
  }

  private static Data stated(PatternParameters keys, Warnings warnings) {
    List<String> letters = keys.alphabet();
    Long length = keys.length();
    if (letters == null) {
      throw new InputException(
          "the key 'alphabet' is missing; give it with probabilities or transitions, or give fit");
    }
    if (length == null) {
      throw new InputException("the key 'length' is missing; give the number of letters");
    }
    Alphabet alphabet = Alphabet.of(letters);
    double[] probabilities = keys.probabilities();
    double[][] transitions = keys.transitions();
    if (transitions != null) {
      if (probabilities != null) {
        throw InputException.forKey(
            "probabilities",
            "give probabilities or transitions, not both: a chain starts from its stationary law");
      }
      return new Data(alphabet, markov(alphabet, transitions, warnings), length);
    }
    double[] each =
        PerItem.expand(
            probabilities == null ? new double[] {1.0 / alphabet.size()} : probabilities,
            alphabet.size(),
            "probabilities");
    return new Data(
        alphabet,
        LetterChain.independent(Distributions.normalised(each, "probabilities", warnings)),
        length);
  }

  private static LetterChain markov(Alphabet alphabet, double[][] transitions, Warnings warnings) {
    int size = alphabet.size();
    if (transitions.length != size || transitions[0].length != size) {
      throw InputException.forKey(
          "transitions",
          "the matrix is %s by %s; give a row and a column for each of the %s letters"
              .formatted(
                  transitions.length, transitions.length == 0 ? 0 : transitions[0].length, size));
    }
    double[][] rows = new double[size][];
    Arrays.setAll(
        rows,
        u -> Distributions.normalised(transitions[u], "transitions[" + (u + 1) + "]", warnings));
    Reachability graph = new Reachability(new Contexts(size, 1), rows);
    BitSet closed = graph.closedClass();
    BitSet apart = graph.leadingTo(closed.nextSetBit(0));
    if (apart.cardinality() < size) {
      throw InputException.forKey(
          "transitions",
          "the chain has no unique stationary law, because it never gets from %s to %s or back; connect them, or leave one part out"
              .formatted(
                  Names.quote(alphabet.name(closed.nextSetBit(0))),
                  Names.quote(alphabet.name(apart.nextClearBit(0)))));
    }
    if (closed.cardinality() < size) {
      int others = size - closed.cardinality() - 1;
      warnings.add(
          "transitions: the chain leaves "
              + Names.quote(alphabet.name(closed.nextClearBit(0)))
              + (others == 0 ? "" : " and " + others + " more")
              + " for good, and the stationary sequence holds no such letter");
    }
    return LetterChain.of(new Contexts(size, 1), rows, closed);
  }

  private static Data fitted(PatternParameters keys, PatternParameters.Fit fit, Warnings warnings) {
    if (keys.probabilities() != null || keys.transitions() != null) {
      throw InputException.forKey(
          keys.probabilities() != null ? "probabilities" : "transitions",
          "fit takes the model from its file; leave out one of the two keys");
    }
    List<String> letters = keys.alphabet();
    if (letters != null && !Alphabet.of(letters).isDna()) {
      throw InputException.forKey(
          "alphabet", "fit reads DNA, over A, C, G and T; leave this key out");
    }
    FastaCounts counts = FastaCounts.read(fit.file(), fit.order());
    Long length = keys.length();
    long[] lengths = length == null ? counts.recordLengths() : new long[] {length};
    if (lengths.length == 0) {
      throw InputException.forKey(
          "fit", Limits.exceeded("records", PatternLimits.RECORDS) + "; give a length");
    }
    return new Data(Alphabet.DNA, FittedChain.of(counts, warnings), lengths);
  }

  private static Problem runs(Data data, int run, PatternParameters keys, Warnings warnings) {
    if (keys.mismatches() > 0) {
      throw InputException.forKey("mismatches", "a run has none; give the runs as patterns");
    }
    Counting counting = keys.maximalRuns() ? Counting.STREAKS : counting(keys);
    LetterChain chain = data.chain();
    int letters = chain.contexts.letters;
    if (run > data.longest()) {
      warnings.add("run-length: " + run + " is longer than the data, so no run occurs");
      return new PatternProblem(chain, SoughtWords.of(List.of()), 0);
    }
    // Whether a letter repeats the one before is then a fair roll of its own: one bit a letter.
    boolean byRepeats = run > 1 && letters > 1 && chain.isUniform() && counting != Counting.APART;
    int longestRun = PatternLimits.WORD_LETTERS / (byRepeats ? 1 : letters);
    if (run > longestRun) {
      throw InputException.forKey("run-length", Limits.exceeded("letters in a run", longestRun));
    }
    if (byRepeats) {
      LetterChain repeats =
          LetterChain.independent(new double[] {(letters - 1.0) / letters, 1.0 / letters});
      return problem(
          repeats,
          new SoughtWords(List.of(Word.repeating(1, run - 1)), 0, 0, counting),
          Arrays.stream(data.lengths()).map(length -> length - 1).toArray());
    }
    List<Word> words =
        IntStream.range(0, letters).mapToObj(letter -> Word.repeating(letter, run)).toList();
    return problem(chain, new SoughtWords(words, run, 0, counting), data.lengths());
  }

  private static Counting counting(PatternParameters keys) {
    return keys.overlapping() ? Counting.ALL : Counting.APART;
  }

  private static Problem words(
      Data data, Node patterns, PatternParameters keys, Warnings warnings) {
    long length = data.longest();
    List<Node> typed = patterns.oneOrMore();
    if (typed.isEmpty()) {
      throw patterns.error("the list is empty; give at least one word");
    }
    Set<Word> words = new LinkedHashSet<>();
    long letters = 0;
    int tooLong = 0;
    for (Node text : typed) {
      List<Word> fitting =
          Prosite.words(data.alphabet(), text).stream()
              .filter(word -> word.length() <= length)
              .toList();
      tooLong += fitting.isEmpty() ? 1 : 0;
      for (Word word : fitting) {
        letters += (keys.bothStrands() ? 2L : 1L) * word.length();
        if (letters > PatternLimits.WORD_LETTERS) {
          throw patterns.error(Limits.exceeded("letters in the words", PatternLimits.WORD_LETTERS));
        }
        words.add(word);
        if (keys.bothStrands()) {
          words.add(data.alphabet().reverseComplement(word));
        }
      }
    }
    if (tooLong > 0) {
      warnings.add(
          "patterns: "
              + (tooLong == 1 ? "a word is" : tooLong + " words are")
              + " longer than the data, and cannot occur");
    }
    SoughtWords search = new SoughtWords(List.copyOf(words), 0, keys.mismatches(), counting(keys));
    if (!words.isEmpty() && keys.mismatches() >= search.shortest()) {
      warnings.add("mismatches: they are as many as a word has letters, so it matches everywhere");
    }
    Problem problem = problem(data.chain(), search, data.lengths());
    if (!words.isEmpty() && problem.mostEvents() == 0) {
      warnings.add("patterns: every word has probability 0 under this model");
    }
    return problem;
  }

  /** One that only {@code exact} can answer, if the sequences are too long to hold. */
  private static Problem problem(LetterChain chain, SoughtWords search, long[] allLengths) {
    long[] lengths =
        Arrays.stream(allLengths).filter(length -> search.events(length) > 0).toArray();
    if (lengths.length == 0) {
      return new PatternProblem(chain, search, 0);
    }
    boolean uneven = search.shortest() < search.longest();
    long most =
        Math.min(
            PatternLimits.SEQUENCE_BITS / chain.contexts.letterBits,
            uneven ? Limits.EVENTS : Long.MAX_VALUE);
    boolean tooMany = lengths.length > PatternLimits.SIMULATED_RECORDS;
    if (!tooMany && Arrays.stream(lengths).sum() <= most) {
      return new PatternProblem(
          chain, search, Arrays.stream(lengths).mapToInt(Math::toIntExact).toArray());
    }
    return new Unsimulated(
        (double) Arrays.stream(lengths).map(search::events).sum(),
        tooMany
            ? Limits.exceeded("records to simulate", PatternLimits.SIMULATED_RECORDS)
            : Limits.exceeded(
                "letters to simulate"
                    + (uneven ? " with words of different lengths" : " over this alphabet"),
                most),
        new PatternSolver(
            chain, search, new PrefixAutomaton(search, chain.contexts.letters), lengths));
  }
}
