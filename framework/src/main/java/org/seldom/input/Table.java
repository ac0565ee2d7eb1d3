package org.seldom.input;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A table as a spreadsheet, R, pandas or a person saved it. The separator, the decimal mark, a
 * title, the header and an index column are found from the file. Rows and columns count from 0 in
 * methods that take an int, and a column named by text is a heading or a number from 1.
 */
public final class Table {
  private static final Set<String> TOTALS =
      Set.of("total", "totals", "sum", "grand-total", "total:");

  private final PackedCells grid;
  private final Layout layout;
  private final Notations notations;
  private final Warnings warnings;

  private Table(PackedCells grid, Warnings warnings) {
    this.grid = grid;
    this.layout = Layout.of(grid, warnings);
    this.notations = new Notations(grid, layout.firstRow());
    this.warnings = warnings;
    if (rowCount() == 0) {
      throw InputException.at(grid.place(), "the file has a header but no data");
    }
    for (int row = layout.firstRow(); row < grid.rows(); row++) {
      if (grid.size(row) < layout.width()
          || (grid.size(row) > layout.width() && grid.width(row) > layout.width())) {
        throw ragged(row);
      }
    }
  }

  private InputException ragged(int row) {
    int width = grid.width(row);
    String remedy =
        width < layout.width()
            ? "fill in what is missing, or start a remark with #"
            : grid.separator() == ','
                ? "put a number or name that holds a comma in quotes"
                : "put a name that holds a space or the separator in quotes";
    return InputException.at(
        grid.place(row),
        "the row "
            + Names.quote(String.join(" | ", grid.texts(row)))
            + " has "
            + width
            + (width == 1 ? " cell" : " cells")
            + ", but the table has "
            + layout.width()
            + (layout.width() == 1 ? " column; " : " columns; ")
            + remedy);
  }

  /** Reads a table whose rows are equally long. */
  public static Table read(Path file) {
    return read(file, warning -> {});
  }

  /** The same, reporting what had to be assumed, such as that a line is a title. */
  public static Table read(Path file, Warnings warnings) {
    return new Table(PackedCells.read(file, false), warnings);
  }

  /**
   * Reads rows of any length, leaving out empty ones and comments. A title or header is a row like
   * the others, since only the caller can tell it from a row of names.
   */
  public static List<Row> readRows(Path file) {
    PackedCells grid = PackedCells.read(file, true);
    Notations notations = new Notations(grid, 0);
    int[] filled = IntStream.range(0, grid.rows()).filter(row -> grid.width(row) > 0).toArray();
    return PackedCells.view(filled.length, row -> new Row(grid, notations, filled[row]));
  }

  public Place place() {
    return grid.place();
  }

  /** The number of rows of data; at least 1. */
  public int rowCount() {
    return grid.rows() - layout.firstRow();
  }

  public int columnCount() {
    return layout.width();
  }

  /** The headings as typed, or an empty list if there is no header. */
  public List<String> header() {
    return layout.header();
  }

  public Cell cell(int row, int column) {
    String text =
        text(Objects.checkIndex(row, rowCount()), Objects.checkIndex(column, columnCount()));
    Place place = grid.place(layout.firstRow() + row).key(heading(column));
    return new Cell(text, place, notations.of(text, column));
  }

  String text(int row, int column) {
    return grid.text(layout.firstRow() + row, column);
  }

  String heading(int column) {
    return header().isEmpty() || header().get(column).isEmpty()
        ? "column " + (column + 1)
        : Names.shorten(header().get(column));
  }

  boolean indexed() {
    return layout.indexed();
  }

  /** The position of the column with this heading, in any letter case, or this number from 1. */
  public int column(String nameOrNumber) {
    return Columns.named(this, nameOrNumber);
  }

  /** The texts of a column, none of them empty. */
  public List<String> texts(String column) {
    return cells(column(column)).stream().map(Table::name).toList();
  }

  /** The cells of a column or, for null, of the only column or row that can be meant. */
  public List<Cell> numericCells(@Nullable String column) {
    return numericCells(column, false);
  }

  List<Cell> numericCells(@Nullable String column, boolean probabilities) {
    if (column != null) {
      return cells(column(column));
    }
    if (Columns.isOneRowOfNumbers(this)) {
      return PackedCells.view(columnCount(), position -> cell(0, position));
    }
    return cells(Columns.numeric(this, -1, probabilities, warnings));
  }

  /** The numbers of {@link #numericCells}. */
  public double[] numbers(@Nullable String column) {
    return numericCells(column).stream().mapToDouble(Cell::asDouble).toArray();
  }

  /** The same, each from 0 to 1. Among several columns, one headed p or probability is meant. */
  public double[] probabilities(@Nullable String column) {
    return numericCells(column, true).stream().mapToDouble(Cell::asProbability).toArray();
  }

  /** Each row's name with its probability, in the file's order. */
  public Map<String, Double> namedProbabilities() {
    return namedProbabilities(null);
  }

  /** The same from the given column, or for null from the only one that can be meant. */
  public Map<String, Double> namedProbabilities(@Nullable String column) {
    return named(column, Cell::asProbability);
  }

  /** As {@link #namedProbabilities(String)}, each with its complement. */
  public Map<String, Chance> namedChances(@Nullable String column) {
    return named(column, Cell::asChance);
  }

  private <T> Map<String, T> named(@Nullable String column, Function<Cell, T> reader) {
    int chosen = column == null ? -1 : column(column);
    int nameColumn = Columns.ofNames(this, chosen);
    List<Cell> names = cells(nameColumn);
    List<Cell> values =
        cells(chosen >= 0 ? chosen : Columns.numeric(this, nameColumn, true, warnings));
    Map<String, T> named = new LinkedHashMap<>();
    for (int row = 0; row < rowCount(); row++) {
      String name = name(names.get(row));
      if (named.put(name, reader.apply(values.get(row))) != null) {
        Cell first =
            names.stream().filter(cell -> cell.text().equals(name)).findFirst().orElseThrow();
        throw names
            .get(row)
            .error(
                Names.quote(name)
                    + " is repeated, first on line "
                    + first.place().line()
                    + "; keep one");
      }
    }
    return named;
  }

  /** The numbers without any header or row labels. */
  public double[][] matrix() {
    return NumberLists.toMatrix(matrixCells(), Cell::asDouble);
  }

  List<List<Cell>> matrixCells() {
    // Labels that are numbers show by counting up, and by being one too many for a square.
    int top =
        header().isEmpty()
                && rowCount() == columnCount() + 1
                && columnCount() > 1
                && Layout.counts(PackedCells.view(columnCount(), column -> text(0, column)))
            ? 1
            : 0;
    List<String> labels = PackedCells.view(rowCount(), row -> text(row, 0));
    boolean labelled =
        columnCount() > 1
            && (indexed()
                || labels.stream().noneMatch(Layout::looksNumeric)
                || (columnCount() == rowCount() + 1 && rowCount() > 1 && Layout.counts(labels)));
    int left = labelled ? 1 : 0;
    if (Math.max(rowCount() - top, columnCount() - left) > Limits.MATRIX_SIZE) {
      throw InputException.at(
          place(), Limits.exceeded("rows or columns for a matrix", Limits.MATRIX_SIZE));
    }
    if (labelled && !header().isEmpty()) {
      List<String> headings = header().subList(1, columnCount());
      if (!headings.equals(labels) && new HashSet<>(headings).equals(new HashSet<>(labels))) {
        throw InputException.at(
            place(),
            "the rows are labelled in another order than the columns; put both in the same order");
      }
    }
    return PackedCells.view(
        rowCount() - top,
        row -> PackedCells.view(columnCount() - left, column -> cell(top + row, left + column)));
  }

  private List<Cell> cells(int column) {
    Cell last = cell(rowCount() - 1, 0);
    if (rowCount() > 1 && TOTALS.contains(Names.fold(last.text()))) {
      throw last.error(
          "the last row, "
              + Names.quote(last.text())
              + ", looks like a total and not an item; remove it, or rename it");
    }
    return PackedCells.view(rowCount(), row -> cell(row, column));
  }

  private static String name(Cell cell) {
    if (cell.isEmpty()) {
      throw cell.error("the cell is empty; give a name");
    }
    return cell.text();
  }
}
