package org.seldom.problems.pattern;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.random.RandomGenerator;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.framework.problem.Problem;
import org.seldom.input.Node;
import org.seldom.samplers.RandomStream;

/**
 * A problem small enough to list every sequence, with the law of its set of events found that way:
 * the stationary law by iteration, and the matches by a regular expression.
 */
final class SmallCase {
  private static final double[][] LOPSIDED = {{0.1, 0.7, 0.2}, {0.2, 0.1, 0.7}, {0.6, 0.3, 0.1}};

  final Problem problem;

  /** The probability of each set of events, as a bit mask. */
  final double[] law;

  private final String name;
  private final String letters;
  private final double[][] rows;
  private final int length;
  private final Pattern words;

  /** Row r follows the context whose letters are the digits of r, the earliest lowest. */
  private SmallCase(
      String name, Problem problem, String letters, double[][] rows, int length, String regex) {
    this.name = name;
    this.problem = problem;
    this.letters = letters;
    this.rows = rows;
    this.length = length;
    words = Pattern.compile("(?=" + regex + ")");
    law = new double[1 << problem.eventCount()];
    enumerate("", stationary());
  }

  static Stream<SmallCase> all() {
    return Stream.of(
        stated("01", new double[][] {{0.3, 0.7}, {0.2, 0.8}}, 9, "patterns: 0011", "0011"),
        stated("abc", LOPSIDED, 7, "patterns: [abc, ab, bb, cabc, c]", "ab|bb|c"),
        stated("abc", LOPSIDED, 7, "patterns: [abca, bc, cab]", "abca|bc|cab"),
        stated("abc", LOPSIDED, 7, "run-length: 2", "(.)\\1"),
        stated("abc", new double[][] {{0.5, 0.3, 0.2}}, 7, "run-length: 3", "(.)\\1\\1"),
        stated("abcd", new double[][] {{0.25, 0.25, 0.25, 0.25}}, 6, "run-length: 3", "(.)\\1\\1"),
        stated(
            "abcde",
            new double[][] {{0.4, 0, 0.3, 0.2, 0.1}},
            5,
            "patterns: [ac, eda, b]",
            "ac|eda"),
        // Period 2, with a letter that is left for good.
        stated(
            "abcde",
            new double[][] {
              {0, 0, 0.3, 0.7, 0},
              {0, 0, 1, 0, 0},
              {0.5, 0.5, 0, 0, 0},
              {0.9, 0.1, 0, 0, 0},
              {0.2, 0, 0, 0, 0.8}
            },
            7,
            "patterns: [aca, db, ee]",
            "aca|db"),
        stated(
            "TGCA",
            new double[][] {{0.1, 0.2, 0.3, 0.4}},
            6,
            "patterns: [BNA, sW], both-strands: true",
            "[CGT].A|T.[ACG]|[CG][AT]|[AT][CG]"),
        dna(2, 6, "[AG].C|GT", "RNC", "GT"),
        dna(3, 6, "A[CG]|T", "AS", "T"),
        dna(3, 7, "[AC].[GT].[AGT]", "MNKND"));
  }

  private static SmallCase stated(
      String letters, double[][] rows, int length, String sought, String regex) {
    String model =
        rows.length == 1
            ? "probabilities: " + Arrays.toString(rows[0])
            : "transitions: " + Arrays.deepToString(rows);
    Problem problem =
        Patterns.of("alphabet: %s, %s, length: %s, %s".formatted(letters, model, length, sought));
    return new SmallCase(letters + ", " + sought, problem, letters, rows, length, regex);
  }

  private static SmallCase dna(int order, int length, String regex, String... words) {
    LetterChain chain = randomDna(order);
    List<Word> parsed =
        Stream.of(words).map(word -> Prosite.words(Alphabet.DNA, Node.of(word)).get(0)).toList();
    return new SmallCase(
        "order " + order + ", " + regex,
        new PatternProblem(chain, SoughtWords.of(parsed), length),
        "ACGT",
        chain.forward,
        length,
        regex);
  }

  static LetterChain randomDna(int order) {
    RandomGenerator random = RandomStream.of(order);
    Contexts contexts = new Contexts(4, order);
    double[][] rows = new double[contexts.count][];
    for (int context = 0; context < rows.length; context++) {
      double[] weights = random.doubles(4).map(u -> 0.1 + u * u).toArray();
      double total = Arrays.stream(weights).sum();
      rows[context] = Arrays.stream(weights).map(weight -> weight / total).toArray();
    }
    return LetterChain.of(contexts, rows, new Reachability(contexts, rows).closedClass());
  }

  private double[] stationary() {
    double[] contexts = new double[rows.length];
    Arrays.fill(contexts, 1.0 / rows.length);
    for (int round = 0; round < 1000; round++) {
      // Half stays put, so that a periodic chain converges too.
      double[] next = contexts.clone();
      for (int letter = 0; letter < letters.length(); letter++) {
        double[] moved = step(contexts, letter);
        Arrays.setAll(next, context -> next[context] + moved[context]);
      }
      contexts = Arrays.stream(next).map(mass -> mass < 1e-40 ? 0 : mass / 2).toArray();
    }
    return contexts;
  }

  private double[] step(double[] contexts, int letter) {
    double[] next = new double[rows.length];
    for (int context = 0; context < rows.length; context++) {
      next[(context + letter * rows.length) / letters.length()] +=
          contexts[context] * rows[context][letter];
    }
    return next;
  }

  private void enumerate(String sequence, double[] contexts) {
    if (sequence.length() == length) {
      int events = words.matcher(sequence).results().mapToInt(match -> 1 << match.start()).sum();
      law[events] += Arrays.stream(contexts).sum();
      return;
    }
    for (int letter = 0; letter < letters.length(); letter++) {
      enumerate(sequence + letters.charAt(letter), step(contexts, letter));
    }
  }

  double probability(IntPredicate events) {
    return IntStream.range(0, law.length).filter(events).mapToDouble(set -> law[set]).sum();
  }

  @Override
  public String toString() {
    return name;
  }
}
