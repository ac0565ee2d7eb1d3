package org.seldom.problems.formula.internal.syntax;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Place;

/** The text of a formula: cuts it into tokens, and points at a place in it. */
final class Source {
  static final Pattern NAME = Pattern.compile("[\\p{L}_][\\p{L}\\p{Mn}_0-9₀-₉]*+");

  private static final Pattern NUMBER =
      Pattern.compile("(?:[0-9][0-9_]*+\\.?+[0-9]*+|\\.[0-9]++)(?:[eE][-+−]?[0-9]++)?%?");

  /** Signs as typed, longer ones first, each followed by its usual spelling. */
  private static final List<String> SPELLINGS =
      List.of(
          ("** ^ && and || or == = != != <> != ~= != <= <= >= >= =< <= & and | or ! not ∧ and ∨ or"
                  + " ¬ not × * · * ⋅ * ∗ * ÷ / − - – - ≤ <= ≥ >= ≠ != ² ² ³ ³ + + - - * * / / ^ ^"
                  + " < < > > = = ( ( ) ) [ [ ] ] , , : :")
              .split(" "));

  /** The characters shown on each side of a fault. */
  private static final int CONTEXT = 36;

  private final String text;
  private final Place place;

  Source(String text, Place place) {
    this.text = text.strip().replaceAll("[\\p{Z}\\p{Cntrl}]", " ");
    this.place = place;
  }

  static boolean isKeyword(String word) {
    return List.of("and", "or", "not").contains(word.toLowerCase(Locale.ROOT));
  }

  List<Token> tokens() {
    List<Token> tokens = new ArrayList<>();
    Matcher name = NAME.matcher(text);
    Matcher number = NUMBER.matcher(text);
    for (int at = 0; at < text.length(); ) {
      if (text.charAt(at) == ' ') {
        at++;
      } else if (number.region(at, text.length()).lookingAt()) {
        tokens.add(new Token(Token.Kind.NUMBER, number.group(), at));
        at = number.end();
      } else if (name.region(at, text.length()).lookingAt()) {
        String word = name.group();
        tokens.add(
            isKeyword(word)
                ? new Token(Token.Kind.SIGN, word.toLowerCase(Locale.ROOT), at)
                : new Token(Token.Kind.NAME, word, at));
        at = name.end();
      } else {
        int typed = signAt(at);
        tokens.add(new Token(Token.Kind.SIGN, SPELLINGS.get(typed + 1), at));
        at += SPELLINGS.get(typed).length();
      }
    }
    tokens.add(new Token(Token.Kind.END, "", text.length()));
    return tokens;
  }

  private int signAt(int at) {
    for (int typed = 0; typed < SPELLINGS.size(); typed += 2) {
      if (text.startsWith(SPELLINGS.get(typed), at)) {
        return typed;
      }
    }
    String stranger = Character.toString(text.codePointAt(at));
    throw error(
        at,
        Names.quote(stranger)
            + " has no meaning in a formula"
            + (stranger.equals("%") ? "; for a remainder, write mod(a, b)" : ""));
  }

  /** The text from one token up to another. */
  String between(Token first, Token next) {
    return text.substring(first.start(), next.start()).strip();
  }

  /** An error that shows the formula, with a caret under the fault. */
  InputException error(int at, String problem) {
    int from = Math.max(0, at - CONTEXT);
    int to = Math.min(text.length(), from + 2 * CONTEXT);
    String before = (from > 0 ? "..." : "") + text.substring(from, at);
    return InputException.at(
        place,
        problem
            + "\n    "
            + before
            + text.substring(at, to)
            + (to < text.length() ? "..." : "")
            + "\n    "
            + " ".repeat(before.codePointCount(0, before.length()))
            + "^");
  }
}
