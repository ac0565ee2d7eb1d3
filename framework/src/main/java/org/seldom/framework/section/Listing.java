package org.seldom.framework.section;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;

/**
 * A table in a {@link Section}, with a row for each of some items, which the report can also draw.
 * JSON gives it as a list with an object for each row. Immutable.
 *
 * @param <T> the items
 */
public final class Listing<T> implements Part {
  private static final int USUAL_ROWS = 20;

  /** A column's key for JSON, its heading for people, and its value in each row. */
  public record Column(String key, String heading, List<Object> values) {}

  /**
   * How the report draws a listing.
   *
   * @param curves whether the first column holds numbers to draw curves along, and not row names
   * @param axis what the values drawn are
   * @param drawn their columns
   * @param marks places along the first column that get a labelled line
   */
  public record Chart(boolean curves, String axis, List<Column> drawn, List<Mark> marks) {}

  /** A labelled place along a curve, such as a quantile. */
  public record Mark(String label, double at) {}

  private final String key;
  private final String title;
  private final List<T> items;
  private final List<Column> columns;
  private final int shown;
  private final Optional<Chart> chart;

  private Listing(
      String key,
      String title,
      List<T> items,
      List<Column> columns,
      int shown,
      Optional<Chart> chart) {
    this.key = key;
    this.title = title;
    this.items = items;
    this.columns = columns;
    this.shown = shown;
    this.chart = chart;
  }

  /** A listing with no columns yet. Its title may be empty where the section's says enough. */
  public static <T> Listing<T> of(String key, String title, List<T> items) {
    return new Listing<>(key, title, List.copyOf(items), List.of(), USUAL_ROWS, Optional.empty());
  }

  /** A copy with one more column. The first names the rows. */
  public Listing<T> column(String key, String heading, Function<? super T, ?> value) {
    List<Column> more = new ArrayList<>(columns);
    more.add(new Column(key, heading, items.stream().<Object>map(value).toList()));
    return new Listing<>(this.key, title, items, List.copyOf(more), shown, chart);
  }

  /**
   * A copy of which people see this many rows, and not 20: the first, or a curve's evenly spaced.
   */
  public Listing<T> showing(int rows) {
    return new Listing<>(key, title, items, columns, rows, chart);
  }

  /** A copy whose column with this heading is drawn, with a mark and an interval for each row. */
  public Listing<T> bars(String axis, String heading) {
    return drawn(new Chart(false, axis, List.of(headed(heading)), List.of()));
  }

  /** A copy whose columns with these headings are drawn against the first, which must rise. */
  public Listing<T> curves(String axis, List<String> headings, List<Mark> marks) {
    return drawn(
        new Chart(true, axis, headings.stream().map(this::headed).toList(), List.copyOf(marks)));
  }

  private Listing<T> drawn(Chart how) {
    return new Listing<>(key, title, items, columns, shown, Optional.of(how));
  }

  private Column headed(String heading) {
    return columns.stream()
        .filter(column -> column.heading().equals(heading))
        .findFirst()
        .orElseThrow(() -> new IllegalArgumentException("no column is headed " + heading));
  }

  @Override
  public String key() {
    return key;
  }

  /** Its heading for people. */
  public String title() {
    return title;
  }

  /** The number of rows. */
  public int size() {
    return items.size();
  }

  /** What its rows are about. */
  public List<T> items() {
    return items;
  }

  /** The columns, in order. */
  public List<Column> columns() {
    return columns;
  }

  /** The most rows that people see. */
  public int shown() {
    return shown;
  }

  /** How it is drawn, if it is. */
  public Optional<Chart> chart() {
    return chart;
  }
}
