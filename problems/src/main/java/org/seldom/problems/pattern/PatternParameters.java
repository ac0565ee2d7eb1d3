package org.seldom.problems.pattern;

import java.nio.file.Path;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.seldom.input.AtLeast;
import org.seldom.input.AtMost;
import org.seldom.input.Default;
import org.seldom.input.Doc;
import org.seldom.input.Example;
import org.seldom.input.Node;
import org.seldom.input.Probability;

@Doc(
    "Words, or runs of equal letters, in independent or Markov data such as DNA. Event i is that one starts at position i of a stationary sequence.")
@Example(
    """
    alphabet: [H, T]
    transitions: [[0.6, 0.4], [0.5, 0.5]]
    length: 1000
    patterns: [HHHHHTTTTT]
    """)
record PatternParameters(
    @Doc("The letters, as a list or as one text such as ACGT. Not needed with fit.")
        @Nullable List<String> alphabet,
    @Doc(
            "The probability of each letter, for independent letters. With neither this nor transitions, all are equally likely.")
        @Probability
        double @Nullable [] probabilities,
    @Doc("A Markov chain: row u gives the probability of each letter after letter u.") @Probability
        double @Nullable [][] transitions,
    @Doc("A Markov model of DNA, fitted to a FASTA file.") @Nullable Fit fit,
    @Doc(
            "The number of letters in the sequence. With fit and no length, each record of the file is a sequence of its own.")
        @AtLeast(0)
        @Nullable Long length,
    @Doc(
            "One word or a list. Separate letters of several characters by spaces. Classes and repeats are written as in PROSITE, 'C-x(2,4)-[ST]-{P}', and DNA words may use IUPAC codes.")
        @Nullable Node patterns,
    @Doc("In place of patterns: the number of equal letters in a row.") @AtLeast(1)
        @Nullable Integer runLength,
    @Doc("For DNA: also look for each word's reverse complement. A position still counts once.")
        @Default("false")
        boolean bothStrands,
    @Doc("In how many letters a match may differ from its word.") @AtLeast(0) @Default("0")
        int mismatches,
    @Doc("Whether matches may overlap. If not, the search starts again after each match ends.")
        @Default("true")
        boolean overlapping,
    @Doc("With run-length: count each streak once, however long it is.") @Default("false")
        boolean maximalRuns) {

  @Doc("A Markov model from the plain transition counts of a FASTA file.")
  record Fit(
      @Doc("The FASTA file, which may be compressed with gzip.") Path file,
      @Doc("How many preceding bases a base depends on.") @AtLeast(0) @AtMost(5) int order) {}
}
