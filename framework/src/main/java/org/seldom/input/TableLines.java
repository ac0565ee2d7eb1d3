package org.seldom.input;

import java.io.IOException;
import java.io.Reader;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/**
 * Feeds a file to the CSV parser. It finds the separator, blanks comments so that line numbers
 * hold, squeezes runs of spaces, and stops a row that outgrows the limit.
 */
final class TableLines extends Reader {
  private static final int SAMPLE_LINES = 1_000;
  private static final int SAMPLE_CHARACTERS = 200_000;
  private static final Pattern EXCEL_HINT = Pattern.compile("(?i)\"?sep=(.)\"?[,;\\s]*");
  private static final Pattern NOT_A_COMMENT =
      Pattern.compile("#(?:[,;]|N/A|NV\\b|[A-Z/0]{3,8}[!?]|#{3,}$)");

  private static final Pattern BRACKETED =
      Pattern.compile("\\s*+[\\[{(]([^\\[\\]{}()]*+)[\\]})][\\s,;]*+");

  private final Reader in;
  private final Place place;
  private final char[] chunk = new char[1 << 14];
  private int chunkStart;
  private int chunkEnd;
  private int linesRead;
  private final Iterator<String> sampled;
  private final boolean ragged;
  private final char separator;
  private String current = "";
  private int position;
  private int linesGiven;
  private boolean quoted;
  private int rowLine;
  private int rowCharacters;

  TableLines(Reader in, Place place, boolean ragged) throws IOException {
    this.in = in;
    this.place = place;
    this.ragged = ragged;
    List<String> lines = new ArrayList<>();
    List<String> filled = new ArrayList<>();
    String stated = "";
    int characters = 0;
    while (filled.size() < SAMPLE_LINES && characters < SAMPLE_CHARACTERS) {
      String line = nextLine();
      if (line == null) {
        break;
      }
      characters += line.length() + 1;
      Matcher hint = EXCEL_HINT.matcher(line);
      boolean isHint = filled.isEmpty() && hint.matches();
      stated = isHint ? hint.group(1) : stated;
      lines.add(isHint ? "" : line);
      if (!isHint && !isSkipped(line)) {
        filled.add(ragged ? withoutRemark(line) : line);
      }
    }
    sampled = lines.iterator();
    separator =
        stated.isEmpty() || stated.equals("\"")
            ? Separators.detect(filled, ragged)
            : stated.charAt(0);
  }

  char separator() {
    return separator;
  }

  private static boolean isSkipped(String line) {
    String content = line.strip();
    return content.isEmpty()
        || content.startsWith("```")
        || (content.startsWith("#") && !NOT_A_COMMENT.matcher(content).lookingAt());
  }

  private static String withoutRemark(String line) {
    int remark =
        line.indexOf('#') < 0 || line.contains("\"") ? -1 : line.replace('\t', ' ').indexOf(" # ");
    return remark < 0 ? line : line.substring(0, remark);
  }

  private @Nullable String nextLine() throws IOException {
    StringBuilder line = new StringBuilder();
    linesRead++;
    while (true) {
      if (chunkStart == chunkEnd) {
        chunkStart = 0;
        chunkEnd = Math.max(0, in.read(chunk));
        if (chunkEnd == 0) {
          return line.isEmpty() ? null : line.toString();
        }
      }
      int end = chunkStart;
      while (end < chunkEnd && chunk[end] != '\n') {
        end++;
      }
      line.append(chunk, chunkStart, end - chunkStart);
      if (line.length() > Limits.ROW_CHARACTERS) {
        throw InputException.at(
            place.atLine(linesRead), Limits.exceeded("characters in a row", Limits.ROW_CHARACTERS));
      }
      chunkStart = Math.min(end + 1, chunkEnd);
      if (end < chunkEnd) {
        return line.toString();
      }
    }
  }

  @Override
  public int read(char[] buffer, int offset, int length) throws IOException {
    if (position == current.length()) {
      String line = sampled.hasNext() ? sampled.next() : nextLine();
      if (quoted && (line == null || rowCharacters > Limits.ROW_CHARACTERS)) {
        throw InputException.at(place.atLine(rowLine), "a quote opens here and never closes");
      }
      if (line == null) {
        return -1;
      }
      linesGiven++;
      if (!quoted) {
        rowLine = linesGiven;
        rowCharacters = 0;
      }
      rowCharacters += line.length() + 1;
      current =
          (!quoted && isSkipped(line) ? "" : prepared(ragged && !quoted ? bareNames(line) : line))
              + "\n";
      position = 0;
    }
    int count = Math.min(length, current.length() - position);
    current.getChars(position, position + count, buffer, offset);
    position += count;
    return count;
  }

  /** A line of names without a remark, or the brackets of a set. */
  private String bareNames(String typed) {
    String line = withoutRemark(typed);
    Matcher bracketed = BRACKETED.matcher(line);
    line = bracketed.matches() ? bracketed.group(1) : line;
    // Sets are often sorted by size, so that the lines sampled show no separator at all.
    return separator == Separators.SPACES ? Separators.asSpaces(line) : line;
  }

  /** Follows quotes across the line, since inside them a # or a run of spaces is text. */
  private String prepared(String typed) {
    boolean spaces = separator == Separators.SPACES;
    if (!spaces && !quoted && typed.indexOf('"') < 0) {
      return typed;
    }
    String line = spaces && !quoted ? withoutRemark(typed).strip() : typed;
    StringBuilder kept = new StringBuilder(line.length());
    boolean mayOpen = true;
    for (int i = 0; i < line.length(); i++) {
      char c = line.charAt(i);
      if (quoted) {
        quoted = c != '"';
        mayOpen = true; // A doubled quote closes and opens again.
      } else if (spaces && Character.isWhitespace(c)) {
        c = ' ';
        mayOpen = true;
        if (kept.isEmpty()
            || kept.charAt(kept.length() - 1) == ' '
            || line.startsWith("%", i + 1)) {
          continue;
        }
      } else {
        quoted = c == '"' && mayOpen;
        mayOpen = c == separator || (mayOpen && Character.isWhitespace(c));
      }
      kept.append(c);
    }
    return kept.toString();
  }

  @Override
  public void close() throws IOException {
    in.close();
  }
}
