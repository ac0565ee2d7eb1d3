package org.seldom.framework.internal.text;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/** Aligned columns of text. A column that is empty in every row is left out. */
public final class TextTable {

  private static final String GAP = "  ";

  private record Column(String above, String heading, boolean right) {}

  private final Page page;
  private final List<Column> columns = new ArrayList<>();
  private final List<List<String>> rows = new ArrayList<>();

  public TextTable(Page page) {
    this.page = page;
  }

  /** Adds a column aligned to the left. A line break gives the heading two lines. */
  public void left(String heading) {
    column(heading, false);
  }

  /** Adds a column aligned to the right. */
  public void right(String heading) {
    column(heading, true);
  }

  private void column(String heading, boolean right) {
    String spelt = page.spell(heading);
    int end = spelt.indexOf('\n');
    columns.add(
        new Column(end < 0 ? "" : spelt.substring(0, end), spelt.substring(end + 1), right));
  }

  /** Adds a row; cells that it lacks are empty. */
  public void row(List<String> cells) {
    List<String> row = new ArrayList<>();
    for (int i = 0; i < columns.size(); i++) {
      row.add(i < cells.size() ? page.spell(cells.get(i)).replace('\n', ' ') : "");
    }
    rows.add(row);
  }

  public int width() {
    return IntStream.of(widths()).filter(w -> w > 0).map(w -> w + GAP.length()).sum()
        - GAP.length();
  }

  @Override
  public String toString() {
    int[] widths = widths();
    StringBuilder text = new StringBuilder();
    String above = line(columns.stream().map(Column::above).toList(), widths);
    text.append(above.isBlank() ? "" : above);
    text.append(line(columns.stream().map(Column::heading).toList(), widths));
    text.append(line(IntStream.of(widths).mapToObj(page.spell("─")::repeat).toList(), widths));
    rows.forEach(row -> text.append(line(row, widths)));
    return text.toString();
  }

  private int[] widths() {
    int[] widths = new int[columns.size()];
    for (int i = 0; i < widths.length; i++) {
      for (List<String> row : rows) {
        widths[i] = Math.max(widths[i], row.get(i).length());
      }
      if (widths[i] > 0) {
        Column column = columns.get(i);
        widths[i] =
            Math.max(widths[i], Math.max(column.above().length(), column.heading().length()));
      }
    }
    return widths;
  }

  private String line(List<String> cells, int[] widths) {
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < widths.length; i++) {
      if (widths[i] > 0) {
        String padding = " ".repeat(widths[i] - cells.get(i).length());
        line.append(columns.get(i).right() ? padding + cells.get(i) : cells.get(i) + padding);
        line.append(GAP);
      }
    }
    return line.toString().stripTrailing() + "\n";
  }
}
