package org.seldom.problems.pattern;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Node;

/** The names of the letters, and how words are spelt with them. */
final class Alphabet {
  private static final String BASES = "ACGT";

  /** The IUPAC code of each set of bases, at the place of its mask less one. */
  private static final String CODES = "ACMGRSVTWYHKDBN";

  static final Alphabet DNA = of(List.of(BASES));

  private final List<String> names;
  private final Map<String, Integer> letters = new HashMap<>();
  private final BitSet characters = new BitSet();
  private final int longestName;

  /** The letter of each of A, C, G and T; empty unless those are the alphabet. */
  private final int[] bases;

  private Alphabet(List<String> names) {
    this.names = names;
    for (int letter = 0; letter < names.size(); letter++) {
      if (letters.put(names.get(letter), letter) != null) {
        throw InputException.forKey(
            "alphabet", Names.quote(names.get(letter)) + " is there twice; list each letter once");
      }
    }
    names.forEach(name -> name.chars().forEach(characters::set));
    longestName = names.stream().mapToInt(String::length).max().orElse(0);
    List<String> folded = names.stream().map(Alphabet::asDna).toList();
    int[] found = characters(BASES).stream().mapToInt(folded::indexOf).toArray();
    bases = names.size() == 4 && Arrays.stream(found).allMatch(i -> i >= 0) ? found : new int[0];
  }

  /** Takes a name for each letter, or one text that holds them all. */
  static Alphabet of(List<String> typed) {
    List<String> names = typed;
    if (typed.size() == 1) {
      List<String> parts = parts(typed.get(0));
      names = parts.size() == 1 ? characters(parts.get(0)) : parts;
    }
    if (names.isEmpty()) {
      throw InputException.forKey("alphabet", "there are no letters; give at least one");
    }
    if (names.size() > PatternLimits.LETTERS) {
      throw InputException.forKey("alphabet", Limits.exceeded("letters", PatternLimits.LETTERS));
    }
    return new Alphabet(names);
  }

  int size() {
    return names.size();
  }

  String name(int letter) {
    return names.get(letter);
  }

  boolean isDna() {
    return bases.length > 0;
  }

  /** Whether some letter's name has this character in it. */
  boolean uses(char character) {
    return characters.get(character);
  }

  /**
   * The letters allowed at each position of a text, which may have spaces or commas between them.
   *
   * @param separated whether the text is a part of a word, and so more likely one letter than
   *     several
   */
  List<int[]> read(String text, boolean separated, Node word) {
    // Where a space or comma is itself a letter, it separates nothing.
    boolean literal = longestName == 1 && (letters.containsKey(" ") || letters.containsKey(","));
    List<String> parts = literal || letters.containsKey(text) ? List.of(text) : parts(text);
    return parts.stream()
        .flatMap(part -> positions(part, separated || parts.size() > 1, word))
        .toList();
  }

  Word reverseComplement(Word word) {
    int[][] allowed = new int[word.length()][];
    Arrays.setAll(
        allowed,
        position -> basesWhere(base -> word.allows(word.length() - 1 - position, bases[3 - base])));
    return new Word(allowed);
  }

  private Stream<int[]> positions(String part, boolean separated, Node word) {
    if (isDna()) {
      return characters(part).stream().map(code -> iupac(code, word));
    }
    Integer letter = letters.get(part);
    return (separated && letter != null ? IntStream.of(letter) : spell(part, word))
        .mapToObj(one -> new int[] {one});
  }

  private int[] iupac(String code, Node word) {
    int set = code.length() == asDna(code).length() ? CODES.indexOf(asDna(code)) + 1 : 0;
    if (set == 0) {
      throw word.error(
          Names.quote(code)
              + " is neither a base nor an IUPAC code; use A C G T R Y S W K M B D H V or N");
    }
    return basesWhere(base -> (set >>> base & 1) != 0);
  }

  private int[] basesWhere(IntPredicate included) {
    return IntStream.range(0, 4).filter(included).map(base -> bases[base]).sorted().toArray();
  }

  /** Splits a text into letters, if there is just one way. */
  private IntStream spell(String text, Node word) {
    int[] ways = new int[text.length() + 1];
    int[] lastLetter = new int[ways.length];
    ways[0] = 1;
    int reached = 0;
    for (int start = 0; start < text.length(); start++) {
      if (ways[start] == 0) {
        continue;
      }
      reached = start;
      for (int end = start + 1; end <= Math.min(text.length(), start + longestName); end++) {
        Integer letter = letters.get(text.substring(start, end));
        if (letter != null) {
          ways[end] = Math.min(2, ways[end] + ways[start]);
          lastLetter[end] = letter;
        }
      }
    }
    if (ways[text.length()] == 0) {
      String rest = text.substring(reached);
      throw word.error(
          Names.unknown("letter", longestName == 1 ? characters(rest).get(0) : rest, names));
    }
    if (ways[text.length()] > 1) {
      throw word.error(
          Names.quote(text)
              + " splits into letters in more than one way; put spaces between them, or give the word as a list");
    }
    Deque<Integer> spelt = new ArrayDeque<>();
    for (int end = text.length(); end > 0; end -= names.get(lastLetter[end]).length()) {
      spelt.addFirst(lastLetter[end]);
    }
    return spelt.stream().mapToInt(Integer::intValue);
  }

  private static String asDna(String text) {
    return text.toUpperCase(Locale.ROOT).replace('U', 'T');
  }

  private static List<String> parts(String text) {
    return Arrays.stream(text.split("[\\s,]+", -1)).filter(part -> !part.isEmpty()).toList();
  }

  private static List<String> characters(String text) {
    return text.codePoints().mapToObj(Character::toString).toList();
  }
}
