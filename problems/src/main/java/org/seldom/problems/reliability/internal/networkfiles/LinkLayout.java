package org.seldom.problems.reliability.internal.networkfiles;

import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Numbers;
import org.seldom.input.Row;
import org.seldom.input.Warnings;

/**
 * Where the links stand in an edge list or a table: below which title or header, in which columns.
 *
 * @param firstRow the first row that is a link
 * @param header the headings, or none
 */
record LinkLayout(int firstRow, List<String> header, int from, int to) {
  /** A title and a header are looked for in this many rows. */
  private static final int TOP_ROWS = 10;

  private static final List<List<String>> END_WORDS =
      Stream.of(
              "source target",
              "from to",
              "src dst",
              "src dest",
              "source destination",
              "source dest",
              "source sink",
              "origin destination",
              "start end",
              "tail head",
              "f t",
              "u v",
              "i j",
              "a b",
              "a z",
              "1 2",
              "0 1")
          .map(pair -> List.of(pair.split(" ", -1)))
          .toList();

  /** What may stand beside such a word, as in from_bus and node1. */
  private static final Pattern FILLER =
      Pattern.compile("node|vertex|bus|site|station|endpoint|name|id|[^\\p{L}\\p{N}]");

  private static final Pattern LINK_NAME =
      Pattern.compile("(?i)(link|edge|line|branch)?[ _-]?(id|name|no\\.?|number|index|#)?");

  /** Finds the layout of some rows, of which there is at least one. */
  static LinkLayout of(
      List<Row> rows, @Nullable List<String> ends, Topology topology, Warnings warnings) {
    for (int row = 0; row < Math.min(TOP_ROWS, rows.size()); row++) {
      Optional<LinkLayout> headed = underKnownHeader(rows, row, ends);
      if (headed.isPresent()) {
        rows.subList(0, row).forEach(title -> warnOfTitle(title, warnings));
        return headed.get();
      }
    }
    int from = ends == null ? 0 : column(ends.get(0), rows);
    int to = ends == null ? 1 : column(ends.get(1), rows);
    int first = 0;
    for (int row = 0; row < Math.min(TOP_ROWS, rows.size() - 1); row++) {
      if (!standsApart(rows, row, from, to)) {
        break;
      }
      first = isUnlikeLinks(rows, row, from, to, topology) ? row + 1 : first;
    }
    if (first == 0) {
      return new LinkLayout(
          ends == null && givesCounts(rows, warnings) ? 1 : 0, List.of(), from, to);
    }
    Row last = rows.get(first - 1);
    rows.subList(0, first - 1).forEach(title -> warnOfTitle(title, warnings));
    if (last.size() != rows.get(first).size()
        && texts(last).stream().noneMatch(topology::isFailure)) {
      warnOfTitle(last, warnings);
      return new LinkLayout(first, List.of(), from, to);
    }
    int shift =
        ends == null && last.size() > 2 && LINK_NAME.matcher(last.cell(0).text()).matches() ? 1 : 0;
    if (ends == null) {
      warnings.add(
          last.place()
              .describe(
                  "this line is taken as a header, with the links' ends under "
                      + Names.quote(last.cell(shift).text())
                      + " and "
                      + Names.quote(last.cell(shift + 1).text())
                      + "; if they are elsewhere, name their columns in 'ends'"));
    }
    return new LinkLayout(first, texts(last), from + shift, to + shift);
  }

  private static Optional<LinkLayout> underKnownHeader(
      List<Row> rows, int row, @Nullable List<String> ends) {
    List<String> header = new ArrayList<>(texts(rows.get(row)));
    for (List<String> pair : ends == null ? END_WORDS : List.of(ends)) {
      int from = find(header, pair.get(0), ends != null);
      int to = find(header, pair.get(1), ends != null);
      if (from < 0 || to < 0) {
        continue;
      }
      int shift = hasRowNames(rows, row) ? 1 : 0;
      if (!recurs(rows, row, header.get(from), header.get(to), from + shift, to + shift)) {
        header.addAll(0, Collections.nCopies(shift, ""));
        return Optional.of(new LinkLayout(row + 1, header, from + shift, to + shift));
      }
    }
    return Optional.empty();
  }

  private static int find(List<String> header, String word, boolean asTyped) {
    for (int column = 0; column < header.size(); column++) {
      String heading = header.get(column).toLowerCase(Locale.ROOT);
      String bare = FILLER.matcher(heading).replaceAll("");
      // Alone, a letter or a number is likelier to be a node, but for the customary u and v.
      boolean telling =
          word.length() > 1 || "uv".contains(word) || heading.matches(".*\\p{L}{2}.*");
      if (asTyped
          ? Names.same(heading, word) && !Numbers.isNumber(word)
          : bare.equals(word) && telling) {
        return column;
      }
    }
    return -1;
  }

  /** R writes no heading above the numbers of its rows. */
  private static boolean hasRowNames(List<Row> rows, int header) {
    return header + 2 < rows.size()
        && IntStream.range(header + 1, rows.size())
            .allMatch(
                row ->
                    rows.get(row).size() == rows.get(header).size() + 1
                        && rows.get(row).cell(0).text().equals(String.valueOf(row - header)));
  }

  private static int column(String number, List<Row> rows) {
    if (!number.matches("(?i)(column )?[1-9][0-9]{0,3}")) {
      throw InputException.forKey(
          "ends",
          "no header has both of these columns; name two headings, or give numbers from 1. The file begins "
              + Names.quote(String.join(" | ", texts(rows.get(0)))));
    }
    return Integer.parseInt(number.replaceAll("\\D", "")) - 1;
  }

  /** Whether either name is an end in some row that is no copy of this one. */
  private static boolean recurs(
      List<Row> rows, int row, String one, String other, int from, int to) {
    List<String> own = texts(rows.get(row));
    for (Row link : rows) {
      for (String end : List.of(link.cell(from).text(), link.cell(to).text())) {
        if (!end.isEmpty() && (end.equals(one) || end.equals(other)) && !texts(link).equals(own)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Whether a row, read as a link, would touch no other. */
  static boolean standsApart(List<Row> rows, int row, int from, int to) {
    Row own = rows.get(row);
    return !recurs(rows, row, own.cell(from).text(), own.cell(to).text(), from, to);
  }

  /** Whether a row has words where the last has numbers, or words in a shape of its own. */
  private static boolean isUnlikeLinks(
      List<Row> rows, int row, int from, int to, Topology topology) {
    Row own = rows.get(row);
    Row link = rows.get(rows.size() - 1);
    if (own.cell(from).looksNumeric() && !own.cell(from).isEmpty()) {
      return false;
    }
    return own.size() != link.size()
        || texts(own).stream().anyMatch(topology::isFailure)
        || IntStream.range(0, Math.max(own.size(), to + 1))
            .anyMatch(i -> Numbers.isNumber(link.cell(i).text()) && !own.cell(i).looksNumeric());
  }

  /** Whether the first row holds the numbers of nodes and links, and cannot be a link itself. */
  private static boolean givesCounts(List<Row> rows, Warnings warnings) {
    Row first = rows.get(0);
    if (rows.size() < 4
        || first.size() != 2
        || !first.cell(1).text().equals(String.valueOf(rows.size() - 1))) {
      return false;
    }
    Set<String> nodes = new HashSet<>();
    rows.subList(1, rows.size())
        .forEach(row -> nodes.addAll(List.of(row.cell(0).text(), row.cell(1).text())));
    if (!first.cell(0).text().equals(String.valueOf(nodes.size()))) {
      return false;
    }
    boolean counts = !nodes.containsAll(texts(first));
    warnings.add(
        first
            .place()
            .describe(
                counts
                    ? "this line is taken as the numbers of nodes and links, and not as a link"
                    : "this line is taken as a link; if it gives the numbers of nodes and links, start it with #"));
    return counts;
  }

  private static void warnOfTitle(Row title, Warnings warnings) {
    warnings.add(
        title
            .place()
            .describe(
                Names.quote(String.join(" ", title.names()))
                    + " is taken as a title, and not as a link"));
  }

  static List<String> texts(Row row) {
    return IntStream.range(0, row.size()).mapToObj(column -> row.cell(column).text()).toList();
  }
}
