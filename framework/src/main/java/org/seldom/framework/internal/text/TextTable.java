package org.seldom.framework.internal.text;

import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Aligned columns of text that fit a page. A column that is empty in every row is left out. A table
 * that is too wide becomes several, which each repeat the columns that name the rows.
 */
public final class TextTable {
  private static final int GAP = 2;
  private static final int NARROWEST = 6;

  private static final class Column {
    final String heading;
    final boolean right;
    final List<String> cells;
    int width;

    Column(String heading, boolean right, List<String> cells) {
      this.heading = heading;
      this.right = right;
      this.cells = cells;
      width =
          Stream.concat(heading.lines(), cells.stream()).mapToInt(String::length).max().orElse(0);
    }
  }

  private final Page page;
  private final int naming;
  private final List<Column> columns = new ArrayList<>();
  private int bestBreak = -1;

  /** A table whose first {@code naming} columns name its rows. */
  public TextTable(Page page, int naming) {
    this.page = page;
    this.naming = naming;
  }

  /** Adds a column aligned to the left. A line break gives the heading two lines. */
  public void left(String heading, List<String> cells) {
    add(heading, false, cells);
  }

  /** Adds a column aligned to the right. */
  public void right(String heading, List<String> cells) {
    add(heading, true, cells);
  }

  /** If the table must be split, it is split before the next column. */
  public void breakHere() {
    bestBreak = columns.size();
  }

  private void add(String heading, boolean right, List<String> cells) {
    if (columns.size() < naming || cells.stream().anyMatch(cell -> !cell.isEmpty())) {
      List<String> spelt = cells.stream().map(cell -> page.spell(cell).replace('\n', ' ')).toList();
      columns.add(new Column(page.spell(heading), right, spelt));
    }
  }

  @Override
  public String toString() {
    List<String> tables = new ArrayList<>();
    List<Column> part = new ArrayList<>(columns.subList(0, naming));
    narrow(part, Math.max(page.width() / 2, page.width() - width(columns) + width(part)));
    boolean fits = width(columns) <= page.width();
    for (int i = naming; i < columns.size(); i++) {
      boolean full = width(part) + GAP + columns.get(i).width > page.width();
      if (!fits && part.size() > naming && (full || i == bestBreak)) {
        tables.add(text(part));
        part = new ArrayList<>(columns.subList(0, naming));
      }
      narrow(List.of(columns.get(i)), page.width() - width(part) - GAP);
      part.add(columns.get(i));
    }
    tables.add(text(part));
    return String.join("\n", tables);
  }

  private static int width(List<Column> some) {
    return some.stream().mapToInt(column -> column.width + GAP).sum() - GAP;
  }

  /** Narrows the widest columns, whose cells are then folded. */
  private static void narrow(List<Column> some, int room) {
    for (int excess = width(some) - room; excess > 0; excess--) {
      Column widest = Collections.max(some, Comparator.comparingInt(column -> column.width));
      widest.width -= widest.width > NARROWEST ? 1 : 0;
    }
  }

  private String text(List<Column> part) {
    boolean tall = part.stream().anyMatch(column -> column.heading.contains("\n"));
    StringBuilder text = new StringBuilder();
    text.append(
        lines(
            part,
            i -> (tall && !part.get(i).heading.contains("\n") ? "\n" : "") + part.get(i).heading));
    text.append(lines(part, i -> page.spell("─").repeat(part.get(i).width)));
    List<String> above = List.of();
    for (int row = 0; row < part.get(0).cells.size(); row++) {
      int at = row;
      List<String> cells = part.stream().map(column -> column.cells.get(at)).toList();
      if (part.size() == naming || cells.stream().skip(naming).anyMatch(cell -> !cell.isEmpty())) {
        // The point of a sweep is given once, for all its estimators.
        boolean samePoint = cells.subList(0, naming - 1).equals(above);
        above = cells.subList(0, naming - 1);
        text.append(lines(part, i -> samePoint && i < naming - 1 ? "" : cells.get(i)));
      }
    }
    return text.toString();
  }

  private static String lines(List<Column> part, IntFunction<String> cell) {
    List<List<String>> folded =
        IntStream.range(0, part.size())
            .mapToObj(i -> Page.fold(cell.apply(i), part.get(i).width))
            .toList();
    StringBuilder text = new StringBuilder();
    for (int k = 0; k < folded.stream().mapToInt(List::size).max().orElse(0); k++) {
      StringBuilder line = new StringBuilder();
      for (int i = 0; i < part.size(); i++) {
        String piece = k < folded.get(i).size() ? folded.get(i).get(k) : "";
        String padding = " ".repeat(Math.max(0, part.get(i).width - piece.length()));
        line.append(part.get(i).right ? padding + piece : piece + padding).append(" ".repeat(GAP));
      }
      text.append(line.toString().stripTrailing()).append('\n');
    }
    return text.toString();
  }
}
