package org.seldom.input;

import java.util.List;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/** Picks the column of a table that a user named or must have meant. */
final class Columns {
  private Columns() {}

  static int named(Table table, String name) {
    List<String> header = table.header();
    List<Integer> matches = where(header.size(), column -> header.get(column).equals(name));
    if (matches.isEmpty()) {
      matches = where(header.size(), column -> Names.same(header.get(column), name));
    }
    if (matches.size() > 1) {
      throw InputException.at(
          table.place(),
          matches.size()
              + " columns are headed "
              + Names.quote(name)
              + "; rename one, or give the column's number");
    }
    if (matches.size() == 1) {
      return matches.get(0);
    }
    boolean numbered = name.strip().matches("[0-9]{1,9}");
    int number = numbered ? Integer.parseInt(name.strip()) : 0;
    if (number >= 1 && number <= table.columnCount()) {
      return number - 1;
    }
    throw InputException.at(
        table.place(),
        numbered || header.isEmpty()
            ? "there is no column "
                + Names.quote(name)
                + (header.isEmpty() ? ", and no header" : "")
                + "; give a number from 1 to "
                + table.columnCount()
            : Names.unknown(
                "column", name, header.stream().filter(heading -> !heading.isEmpty()).toList()));
  }

  static boolean isOneRowOfNumbers(Table table) {
    return table.rowCount() == 1
        && !table.indexed()
        && IntStream.range(0, table.columnCount())
            .allMatch(
                column ->
                    isNumeric(table, column)
                        && !isHeaded(table, column, Layout.LABEL_HEADINGS)
                        && !isHeaded(table, column, Layout.PROBABILITY_HEADINGS));
  }

  /** The one column of numbers, leaving aside row numbers and the column {@code taken}. */
  static int numeric(Table table, int taken, boolean probabilities, Warnings warnings) {
    List<Integer> others =
        where(table.columnCount(), column -> column != taken && !(column == 0 && table.indexed()));
    List<Integer> unlabelled =
        others.stream().filter(column -> !isHeaded(table, column, Layout.LABEL_HEADINGS)).toList();
    List<Integer> headed =
        others.stream()
            .filter(column -> isHeaded(table, column, Layout.PROBABILITY_HEADINGS))
            .toList();
    List<Integer> numeric = unlabelled.stream().filter(column -> isNumeric(table, column)).toList();
    // Among several, only a reader of probabilities may go by the heading; others may want sizes.
    if (headed.size() == 1 && (probabilities || numeric.isEmpty())) {
      return headed.get(0);
    }
    if (numeric.size() == 2
        && numeric.get(0) == 0
        && countsRows(table)
        && !table.text(0, 1).matches("[0-9]+")) {
      warnings.add(
          table
              .place()
              .describe(
                  "took "
                      + table.heading(0)
                      + " for row numbers, and read "
                      + table.heading(numeric.get(1))));
      return numeric.get(1);
    }
    if (numeric.size() > 1) {
      throw InputException.at(
          table.place(),
          "several columns hold numbers ("
              + Names.list(PackedCells.view(numeric.size(), i -> table.heading(numeric.get(i))))
              + "); choose one with 'column'"
              + (table.header().isEmpty() && numeric.size() == 2
                  ? ", or if the commas are decimal marks, add a header line"
                  : ""));
    }
    if (numeric.size() == 1) {
      return numeric.get(0);
    }
    if (others.size() == 1) {
      return others.get(0); // Its first cell will say what is wrong.
    }
    throw InputException.at(
        table.place(),
        "no column holds numbers; the first row is "
            + Names.quote(
                String.join(
                    " | ",
                    PackedCells.view(table.columnCount(), column -> table.text(0, column)))));
  }

  /** The column that names the rows, which is not {@code taken}. */
  static int ofNames(Table table, int taken) {
    if (table.columnCount() < 2) {
      throw table
          .cell(0, 0)
          .error(
              "expected a name and a probability in each row, but found only "
                  + Names.quote(table.text(0, 0)));
    }
    int first = table.indexed() && table.columnCount() > 2 && countsRows(table) ? 1 : 0;
    List<Integer> others =
        where(
            table.columnCount(),
            column ->
                column >= first
                    && column != taken
                    && !isHeaded(table, column, Layout.PROBABILITY_HEADINGS));
    List<Integer> headed =
        others.stream()
            .filter(
                column ->
                    isHeaded(table, column, Set.of("component", "name", "event", "basic-event")))
            .toList();
    if (!headed.isEmpty()) {
      return headed.get(0);
    }
    return others.stream()
        .filter(
            column -> isHeaded(table, column, Set.of("id", "code")) || !isNumeric(table, column))
        .findFirst()
        .filter(column -> table.columnCount() == 2 || column <= first + 1)
        .orElse(others.isEmpty() ? (taken == 0 ? 1 : 0) : others.get(0));
  }

  private static boolean countsRows(Table table) {
    return Layout.counts(PackedCells.view(table.rowCount(), row -> table.text(row, 0)));
  }

  private static boolean isHeaded(Table table, int column, Set<String> headings) {
    return !table.header().isEmpty() && headings.contains(Names.fold(table.header().get(column)));
  }

  /** By majority, so that a bad cell is refused where it stands and does not hide its column. */
  private static boolean isNumeric(Table table, int column) {
    List<String> filled =
        IntStream.range(0, table.rowCount())
            .mapToObj(row -> table.text(row, column))
            .filter(text -> !text.isEmpty())
            .limit(100)
            .toList();
    return !filled.isEmpty()
        && 2 * filled.stream().filter(Layout::looksNumeric).count() >= filled.size();
  }

  private static List<Integer> where(int count, IntPredicate test) {
    return IntStream.range(0, count).filter(test).boxed().toList();
  }
}
