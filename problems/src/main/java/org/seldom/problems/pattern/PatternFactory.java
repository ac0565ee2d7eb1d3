package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Distributions;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Node;
import org.seldom.input.PerItem;
import org.seldom.input.Warnings;
import org.seldom.input.internal.Limits;

/** Checks that the keys of a pattern problem fit together, and makes it. */
final class PatternFactory {
  private record Data(Alphabet alphabet, Chain chain, long length) {}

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
      return runs(data, runLength, warnings);
    }
    if (patterns == null) {
      throw new InputException("nothing to look for; give patterns or run-length");
    }
    return words(data, patterns, keys.bothStrands(), warnings);
  }

  private static Data stated(PatternParameters keys, Warnings warnings) {
    List<String> letters = keys.alphabet();
    Integer length = keys.length();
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
        Chain.independent(Distributions.normalised(each, "probabilities", warnings)),
        length);
  }

  private static Chain markov(Alphabet alphabet, double[][] transitions, Warnings warnings) {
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
    return Chain.of(new Contexts(size, 1), rows, closed);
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
    Integer length = keys.length();
    return new Data(
        Alphabet.DNA, FittedChain.of(counts, warnings), length == null ? counts.bases() : length);
  }

  private static Problem runs(Data data, int run, Warnings warnings) {
    Chain chain = data.chain();
    int letters = chain.contexts.letters;
    if (run > data.length()) {
      warnings.add("run-length: " + run + " is longer than the data, so no run occurs");
      return PatternProblem.ofWords(chain, List.of(), 0);
    }
    // Whether a letter repeats the one before is then a fair roll of its own: one bit a letter.
    boolean byRepeats = run > 1 && letters > 1 && chain.isUniform();
    int longestRun = PatternLimits.WORD_LETTERS / (byRepeats ? 1 : letters);
    if (run > longestRun) {
      throw InputException.forKey("run-length", Limits.exceeded("letters in a run", longestRun));
    }
    if (byRepeats) {
      Chain repeats = Chain.independent(new double[] {(letters - 1.0) / letters, 1.0 / letters});
      return PatternProblem.ofWords(
          repeats, List.of(Word.repeating(1, run - 1)), packable(data.length(), repeats) - 1);
    }
    return PatternProblem.ofRuns(chain, run, packable(data.length(), chain));
  }

  private static Problem words(Data data, Node patterns, boolean bothStrands, Warnings warnings) {
    int length = packable(data.length(), data.chain());
    List<Node> typed = patterns.oneOrMore();
    if (typed.isEmpty()) {
      throw patterns.error("the list is empty; give at least one word");
    }
    Set<Word> words = new LinkedHashSet<>();
    long letters = 0;
    int tooLong = 0;
    for (Node text : typed) {
      Word word = data.alphabet().parse(text);
      if (word.length() > length) {
        tooLong++;
        continue;
      }
      letters += (bothStrands ? 2L : 1L) * word.length();
      if (letters > PatternLimits.WORD_LETTERS) {
        throw patterns.error(Limits.exceeded("letters in the words", PatternLimits.WORD_LETTERS));
      }
      words.add(word);
      if (bothStrands) {
        words.add(data.alphabet().reverseComplement(word));
      }
    }
    if (tooLong > 0) {
      warnings.add(
          "patterns: "
              + (tooLong == 1 ? "a word is" : tooLong + " words are")
              + " longer than the data, and cannot occur");
    }
    if (length > Limits.EVENTS && words.stream().map(Word::length).distinct().count() > 1) {
      throw InputException.forKey(
          "length", Limits.exceeded("letters for words of different lengths", Limits.EVENTS));
    }
    PatternProblem problem = PatternProblem.ofWords(data.chain(), List.copyOf(words), length);
    if (!words.isEmpty() && problem.mostEvents() == 0) {
      warnings.add("patterns: every word has probability 0 under this model, or less than 1e-308");
    }
    return problem;
  }

  private static int packable(long length, Chain chain) {
    int most = PatternLimits.SEQUENCE_BITS / chain.contexts.letterBits;
    if (length > most) {
      throw InputException.forKey(
          "length", Limits.exceeded("letters in a sequence over this alphabet", most));
    }
    return (int) length;
  }
}
