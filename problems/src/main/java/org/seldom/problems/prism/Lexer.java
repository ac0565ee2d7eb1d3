package org.seldom.problems.prism;

import com.google.common.io.CharStreams;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Place;
import org.seldom.input.TextFiles;

/** The words and signs of a PRISM file or property, read one after another. */
final class Lexer {
  /** A quoted text keeps its quotes, and the end is empty. */
  record Word(String text, Place place) {
    boolean isName() {
      return NAME.matcher(text).matches();
    }

    boolean isQuoted() {
      return text.length() > 1 && text.startsWith("\"");
    }

    InputException error(String problem) {
      return InputException.at(place, problem);
    }
  }

  static final int MOST_CHARACTERS = 5_000_000;

  private static final Pattern NAME = Pattern.compile("[A-Za-z_][A-Za-z_0-9]*+");
  private static final Pattern NEXT =
      Pattern.compile(
          "//[^\\r\\n]*+|(\\r\\n|[\\r\\n])|[\\h\\f\\x0b\\uFEFF]++|("
              + NAME
              + "|(?:[0-9]++(?:\\.[0-9]++)?+|\\.[0-9]++)(?:[eE][-+]?+[0-9]++)?+|\"[^\"\\r\\n]*+\"|<=>|=>|->|<=|>=|!=|\\.\\.|(?s:.))");

  private final List<Word> words;
  private int position;

  Lexer(List<Word> words, Place end) {
    this.words = Stream.concat(words.stream(), Stream.of(new Word("", end))).toList();
  }

  static Lexer of(Path file) {
    try (Reader reader = TextFiles.open(file, 4L * MOST_CHARACTERS)) {
      return of(CharStreams.toString(reader), line -> Place.of(file, line));
    } catch (IOException e) {
      throw InputException.at(Place.of(file), "cannot be read: " + e.getMessage());
    }
  }

  static Lexer of(String text, IntFunction<Place> placeOfLine) {
    if (text.length() > MOST_CHARACTERS) {
      throw InputException.at(
          placeOfLine.apply(1), Limits.exceeded("characters in a PRISM file", MOST_CHARACTERS));
    }
    List<Word> words = new ArrayList<>();
    int line = 1;
    Place place = placeOfLine.apply(line);
    for (Matcher next = NEXT.matcher(text); next.find(); ) {
      place = next.group(1) == null ? place : placeOfLine.apply(++line);
      if (next.group(2) != null) {
        words.add(new Word(next.group(2), place));
      }
    }
    return new Lexer(words, words.isEmpty() ? place : words.get(words.size() - 1).place);
  }

  Word peek(int ahead) {
    return words.get(Math.min(position + ahead, words.size() - 1));
  }

  Word peek() {
    return peek(0);
  }

  boolean isAtEnd() {
    return position >= words.size() - 1;
  }

  boolean sees(String... texts) {
    return Arrays.asList(texts).contains(peek().text);
  }

  Word take() {
    Word word = peek();
    position++;
    return word;
  }

  boolean accept(String text) {
    boolean found = sees(text);
    position += found ? 1 : 0;
    return found;
  }

  void require(String... texts) {
    for (String text : texts) {
      if (!accept(text)) {
        throw expected("'" + text + "'");
      }
    }
  }

  Word name() {
    if (!peek().isName()) {
      throw expected("a name");
    }
    return take();
  }

  InputException expected(String wanted) {
    return peek()
        .error(
            "expected "
                + wanted
                + (isAtEnd() ? ", but the text ends" : ", but found " + Names.quote(peek().text)));
  }
}
