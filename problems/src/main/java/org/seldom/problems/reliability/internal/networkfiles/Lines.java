package org.seldom.problems.reliability.internal.networkfiles;

import java.io.BufferedReader;
import java.io.IOException;
import java.io.Reader;
import java.nio.file.Path;
import java.text.Normalizer;
import java.util.function.BiConsumer;
import java.util.regex.Pattern;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Place;
import org.seldom.input.TextFiles;

/** Goes through a text file line by line. */
final class Lines {
  private static final int SNIFFED_CHARACTERS = 20_000;
  private static final int LONGEST = 2_000_000;

  private static final Pattern REMARK = Pattern.compile("(?is)\\s*+(([#%]|c\\s).*)?");

  private Lines() {}

  /** How a file begins, which tells its format. A long run of remarks is left out of it. */
  static String start(Path path) {
    try (Reader reader = new BufferedReader(TextFiles.open(path))) {
      StringBuilder start = new StringBuilder();
      int line = 0;
      for (int next = reader.read();
          next >= 0 && line < SNIFFED_CHARACTERS && start.length() < LONGEST;
          next = reader.read()) {
        start.append((char) next);
        if (next == '\n' || next == '\r') {
          boolean isSpare =
              start.length() > SNIFFED_CHARACTERS / 2
                  && REMARK.matcher(start).region(line, start.length()).matches();
          line = isSpare ? line : start.length();
          start.setLength(line);
        }
      }
      return plain(start.substring(0, Math.min(start.length(), SNIFFED_CHARACTERS)));
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Hands over each line that is not blank and does not start with #, stripped. */
  static void read(Path path, BiConsumer<String, Place> action) {
    try (Reader reader = new BufferedReader(TextFiles.open(path))) {
      StringBuilder line = new StringBuilder();
      Place file = Place.of(path);
      for (int number = 1, next = 0, last = 0; next >= 0; last = next) {
        next = reader.read();
        if (next >= 0 && next != '\n' && next != '\r') {
          if (line.append((char) next).length() > LONGEST) {
            throw InputException.at(
                file.atLine(number), Limits.exceeded("characters in a line", LONGEST));
          }
        } else if (next != '\n' || last != '\r') {
          String text = plain(line.toString()).strip();
          if (!text.isEmpty() && !text.startsWith("#")) {
            action.accept(text, file.atLine(number));
          }
          line.setLength(0);
          number++;
        }
      }
    } catch (IOException e) {
      throw unreadable(path, e);
    }
  }

  /** Pasting from a web page brings spaces that do not break. */
  private static String plain(String text) {
    return Normalizer.normalize(text.replace('\u00a0', ' '), Normalizer.Form.NFC);
  }

  static InputException unreadable(Path path, IOException cause) {
    return InputException.at(Place.of(path), "cannot read the file: " + cause.getMessage());
  }
}
