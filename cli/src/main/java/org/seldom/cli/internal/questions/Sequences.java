package org.seldom.cli.internal.questions;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

/** Drafts on words in sequences of letters. */
final class Sequences {
  /** Letters, word length and longest sequence, such that the word counts can be enumerated. */
  private static final int[][] MATCH_SHAPES = {
    {2, 1, 150}, {3, 1, 36}, {4, 1, 14}, {2, 2, 36}, {2, 3, 13}, {3, 2, 7}, {2, 5, 9}
  };

  /** The last letters of a sequence, as a number, and how often each word has occurred. */
  private record Prefix(int ending, List<Integer> counts) {}

  private record Census(int[] counts, double probability) {}

  private Sequences() {}

  static Draft pattern(Dice dice, double depth) {
    int letters = dice.whole(2, 4);
    int length = dice.size(30 + 4 * (int) depth, 1500);
    int wordLength = dice.whole(2, 14 / letters + 1);
    String source =
        dice.chance(0.5)
            ? "probabilities: " + Arrays.toString(dice.shares(letters, 5))
            : "transitions: "
                + IntStream.range(0, letters)
                    .mapToObj(i -> Arrays.toString(dice.shares(letters, 6)))
                    .toList();
    String words =
        dice.chance(0.25)
            ? "run-length: " + (wordLength + 1)
            : "patterns: "
                + IntStream.range(0, dice.size(1, 3))
                    .mapToObj(i -> word(dice, letters, wordLength + 1))
                    .distinct()
                    .toList();
    String keys =
        "pattern, alphabet: %s, %s, length: %d, %s"
            .formatted("wxyz".substring(0, letters), source, length, words);
    return Draft.of(
        keys,
        dice.weights(length - wordLength, length < 200 && dice.chance(0.5) ? 3 : 1),
        Oracle.EXACT);
  }

  private static String word(Dice dice, int letters, int length) {
    return IntStream.range(0, length)
        .mapToObj(i -> String.valueOf("wxyz".charAt(dice.whole(0, letters - 1))))
        .collect(Collectors.joining());
  }

  static Draft match(Dice dice, double depth) {
    int[] shape = MATCH_SHAPES[dice.whole(0, depth > 15 ? 3 : MATCH_SHAPES.length - 1)];
    double[] letters = dice.shares(shape[0], dice.scale(1.5, 30));
    int first = dice.whole(2 * shape[2] / 3, shape[2]);
    int second = dice.whole(2 * shape[2] / 3, shape[2]);
    double[] law = matchLaw(letters, shape[1], first, second);
    return Draft.counting(
        "sequence-match, probabilities: %s, lengths: [%d, %d], word-length: %d"
            .formatted(Arrays.toString(letters), first, second, shape[1]),
        law.length - 1,
        Oracle.of(law, Oracle.ROUNDING));
  }

  /** W is the inner product of the two sequences' word counts. */
  static double[] matchLaw(double[] letters, int wordLength, int first, int second) {
    double[] law = new double[(first - wordLength + 1) * (second - wordLength + 1) + 1];
    List<Census> others = wordCounts(letters, wordLength, second);
    for (Census one : wordCounts(letters, wordLength, first)) {
      for (Census other : others) {
        int matches = 0;
        for (int word = 0; word < one.counts().length; word++) {
          matches += one.counts()[word] * other.counts()[word];
        }
        law[matches] += one.probability() * other.probability();
      }
    }
    return law;
  }

  private static List<Census> wordCounts(double[] letters, int wordLength, int length) {
    int words = (int) Math.pow(letters.length, wordLength);
    Map<Prefix, Double> prefixes = Map.of(new Prefix(0, Collections.nCopies(words, 0)), 1.0);
    for (int position = 1; position <= length; position++) {
      Map<Prefix, Double> longer = new LinkedHashMap<>();
      for (Map.Entry<Prefix, Double> prefix : prefixes.entrySet()) {
        for (int letter = 0; letter < letters.length; letter++) {
          int word = prefix.getKey().ending() * letters.length + letter;
          List<Integer> counts = new ArrayList<>(prefix.getKey().counts());
          counts.set(word, counts.get(word) + (position >= wordLength ? 1 : 0));
          int ending = position == length ? 0 : word % (words / letters.length);
          longer.merge(
              new Prefix(ending, counts), prefix.getValue() * letters[letter], Double::sum);
        }
      }
      prefixes = longer;
    }
    List<Census> law = new ArrayList<>();
    prefixes.forEach(
        (whole, mass) ->
            law.add(new Census(whole.counts().stream().mapToInt(n -> n).toArray(), mass)));
    return law;
  }
}
