package org.seldom.problems.pattern;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;

/**
 * Reads a pattern in PROSITE's syntax, of which a plain word is the simplest case. A sign such as
 * {@code x} or {@code -} has its meaning only if no letter's name contains it.
 */
final class Prosite {
  private static final String SIGNS = "[]{}()<>-xX";

  /** Some letters, and how many times in a row one of them stands. */
  private record Element(int[] letters, int fewest, int most) {}

  private final Alphabet alphabet;
  private final Node source;
  private final String signs;
  private final int[] everyLetter;
  private final List<Element> elements = new ArrayList<>();

  private Prosite(Alphabet alphabet, Node source) {
    this.alphabet = alphabet;
    this.source = source;
    signs =
        SIGNS
            .chars()
            .filter(sign -> !alphabet.uses((char) sign))
            .collect(StringBuilder::new, StringBuilder::appendCodePoint, StringBuilder::append)
            .toString();
    everyLetter = IntStream.range(0, alphabet.size()).toArray();
  }

  /** A word for each choice of the pattern's repeats. */
  static List<Word> words(Alphabet alphabet, Node pattern) {
    Prosite reader = new Prosite(alphabet, pattern);
    if (pattern.isList()) {
      pattern.items().forEach(item -> reader.read(item.text(), true));
    } else {
      String text = pattern.text();
      boolean endsInStop = text.endsWith(".") && !alphabet.uses('.');
      reader.read(endsInStop ? text.substring(0, text.length() - 1) : text, false);
    }
    return reader.expand();
  }

  private void read(String text, boolean separated) {
    boolean repeatable = false;
    for (int at = 0; at < text.length(); ) {
      int end = at;
      while (end < text.length() && signs.indexOf(text.charAt(end)) < 0) {
        end++;
      }
      if (end > at) {
        List<int[]> spelt =
            alphabet.read(text.substring(at, end), separated || end - at < text.length(), source);
        spelt.forEach(this::add);
        repeatable |= !spelt.isEmpty();
        at = end;
        continue;
      }
      char sign = text.charAt(at);
      int kind = "[{(".indexOf(sign);
      end = kind < 0 ? at : text.indexOf("]})".charAt(kind), at);
      if (end < 0) {
        throw malformed("a " + sign + " is never closed");
      }
      switch (sign) {
        case 'x', 'X' -> add(everyLetter);
        case '[', '{' -> add(letterClass(text.substring(at + 1, end), sign == '{'));
        case '(' -> repeat(text.substring(at + 1, end), repeatable);
        case '<', '>' ->
            throw source.error(
                "a pattern cannot be tied to an end of the sequence; leave out the " + sign);
        case '-' -> {}
        default -> throw malformed("a " + sign + " closes nothing");
      }
      repeatable = sign != '-' && sign != '(';
      at = end + 1;
    }
  }

  private void add(int[] letters) {
    elements.add(new Element(letters, 1, 1));
  }

  private int[] letterClass(String members, boolean excluded) {
    int[] named =
        alphabet.read(members, true, source).stream()
            .flatMapToInt(Arrays::stream)
            .distinct()
            .sorted()
            .toArray();
    int[] letters =
        excluded
            ? Arrays.stream(everyLetter)
                .filter(letter -> Arrays.binarySearch(named, letter) < 0)
                .toArray()
            : named;
    if (named.length == 0 || letters.length == 0) {
      throw malformed("a class is empty, or excludes every letter");
    }
    return letters;
  }

  private void repeat(String counts, boolean repeatable) {
    if (!repeatable || !counts.matches(" *\\d{1,6} *(, *\\d{1,6} *)?")) {
      throw malformed(Names.quote("(" + counts + ")") + " is no repeat of a letter or class");
    }
    int[] ends =
        Arrays.stream(counts.split(",")).map(String::strip).mapToInt(Integer::parseInt).toArray();
    if (ends[0] > ends[ends.length - 1]) {
      throw malformed("the repeat (" + counts + ") must give its smaller count first");
    }
    int last = elements.size() - 1;
    elements.set(last, new Element(elements.get(last).letters(), ends[0], ends[ends.length - 1]));
  }

  private List<Word> expand() {
    if (elements.stream().allMatch(element -> element.fewest() == 0)) {
      throw source.error("the word is empty; give at least one letter");
    }
    double count =
        elements.stream()
            .mapToDouble(each -> each.most() - each.fewest() + 1)
            .reduce(1, (a, b) -> a * b);
    double meanLength =
        elements.stream().mapToDouble(each -> (each.fewest() + each.most()) / 2.0).sum();
    if (count * meanLength > PatternLimits.WORD_LETTERS) {
      throw source.error(Limits.exceeded("letters in the words", PatternLimits.WORD_LETTERS));
    }
    return IntStream.range(0, (int) count).mapToObj(this::word).toList();
  }

  /** The choice's digits, in a mixed radix, are the counts of the repeats. */
  private Word word(int choice) {
    List<int[]> positions = new ArrayList<>();
    int rest = choice;
    for (Element element : elements) {
      int options = element.most() - element.fewest() + 1;
      positions.addAll(Collections.nCopies(element.fewest() + rest % options, element.letters()));
      rest /= options;
    }
    return new Word(positions.toArray(int[][]::new));
  }

  private InputException malformed(String fault) {
    return source.error(fault + "; write a pattern like 'C-x(2,4)-[ST]-{P}'");
  }
}
