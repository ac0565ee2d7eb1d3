package org.seldom.problems.match;

import java.util.Locale;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Distributions;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.PerItem;
import org.seldom.input.Probability;
import org.seldom.input.Warnings;

@Doc(
    "Two independent sequences of independent letters. An event is that the words at one pair of positions are equal.")
@Example("{probabilities: [0.3, 0.2, 0.2, 0.3], lengths: [300, 200], word-length: 10}")
@SuppressWarnings("ArrayRecordComponent") // Read once and never compared.
record MatchParameters(
    @Doc("The probability of each letter.") @Probability double[] probabilities,
    @Doc("The letters in each of the two sequences, or one number for both.")
        @AtLeast(0)
        @AtMost(1_000_000)
        int[] lengths,
    @Doc("The letters in a word.") @AtLeast(1) int wordLength) {

  SequenceMatch toProblem(Warnings warnings) {
    RankedLetters alphabet =
        new RankedLetters(Distributions.normalised(probabilities, "probabilities", warnings));
    int[] both = PerItem.expand(lengths, 2, "lengths");
    Shape shape = new Shape(both[0], both[1], wordLength);
    if (shape.pairs() > Integer.MAX_VALUE) {
      throw InputException.forKey(
          "lengths",
          String.format(
              Locale.ROOT,
              "%,d and %,d letters have %s; use shorter sequences",
              both[0],
              both[1],
              Limits.exceeded("pairs of positions", Integer.MAX_VALUE)));
    }
    if (shape.pairs() == 0) {
      warnings.add("word-length: a word is longer than a sequence, so nothing can match");
      shape = new Shape(0, 0, 1);
    }
    return new SequenceMatch(alphabet, shape);
  }
}
