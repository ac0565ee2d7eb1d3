package org.seldom.input;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.function.IntFunction;
import org.apache.commons.csv.CSVFormat;
import org.apache.commons.csv.CSVParser;
import org.apache.commons.csv.CSVRecord;

/** The cells of a delimited file, row by row, packed so that a cell costs little but its text. */
final class PackedCells {
  private static final int PAGE = 1 << 10;

  private final Place place;
  private final char separator;
  private final List<String> pages = new ArrayList<>();
  private final List<int[]> pageEnds = new ArrayList<>();
  private final StringBuilder openPage = new StringBuilder();
  private int[] rowStarts = new int[64];
  private int[] lines = new int[64];
  private int rows;
  private int cells;

  private PackedCells(Place place, char separator) {
    this.place = place;
    this.separator = separator;
  }

  static PackedCells read(Path file, boolean ragged) {
    Place place = Place.of(file);
    try (Reader text = TextFiles.open(file, Limits.TABLE_BYTES)) {
      TableLines lines = new TableLines(text, place, ragged);
      PackedCells grid = new PackedCells(place, lines.separator());
      CSVFormat format =
          CSVFormat.DEFAULT
              .builder()
              .setDelimiter(lines.separator())
              .setIgnoreSurroundingSpaces(true)
              .get();
      CSVParser parser = CSVParser.parse(lines, format);
      try {
        for (CSVRecord record : parser) {
          grid.add(record.values(), (int) parser.getCurrentLineNumber());
        }
      } catch (UncheckedIOException e) {
        throw InputException.at(
            place.atLine((int) parser.getCurrentLineNumber()),
            "misplaced quote; enclose the whole cell in quotes, and double any quote inside it");
      }
      grid.pages.add(grid.openPage.toString());
      return grid;
    } catch (IOException e) {
      throw TextFiles.unreadable(place, e);
    }
  }

  private void add(String[] values, int line) {
    // A lone "" is how a table of one column marks a missing value, so it stays.
    if (values.length > 1 && Arrays.stream(values).allMatch(String::isBlank)) {
      return;
    }
    if (rows > Limits.TABLE_ROWS) {
      throw InputException.at(place.atLine(line), Limits.exceeded("rows", Limits.TABLE_ROWS));
    }
    if (cells + values.length > Limits.TABLE_CELLS) {
      throw InputException.at(place.atLine(line), Limits.exceeded("cells", Limits.TABLE_CELLS));
    }
    for (String value : values) {
      if (cells % PAGE == 0) {
        if (cells > 0) {
          pages.add(openPage.toString());
          openPage.setLength(0);
        }
        pageEnds.add(new int[PAGE]);
      }
      pageEnds.get(cells / PAGE)[cells % PAGE] = openPage.append(value.strip()).length();
      cells++;
    }
    if (rows + 1 == lines.length) {
      lines = Arrays.copyOf(lines, 2 * lines.length);
      rowStarts = Arrays.copyOf(rowStarts, lines.length);
    }
    lines[rows] = line;
    rowStarts[++rows] = cells;
  }

  char separator() {
    return separator;
  }

  int rows() {
    return rows;
  }

  int size(int row) {
    return rowStarts[row + 1] - rowStarts[row];
  }

  /** The size of a row without the empty cells that spreadsheets pad it with. */
  int width(int row) {
    int width = size(row);
    while (width > 0 && text(row, width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** A cell's text; empty beyond the end of its row. */
  String text(int row, int column) {
    if (column >= size(row)) {
      return "";
    }
    int cell = rowStarts[row] + column;
    int[] ends = pageEnds.get(cell / PAGE);
    return pages
        .get(cell / PAGE)
        .substring(cell % PAGE == 0 ? 0 : ends[cell % PAGE - 1], ends[cell % PAGE]);
  }

  List<String> texts(int row) {
    return view(width(row), column -> text(row, column));
  }

  Place place() {
    return place;
  }

  Place place(int row) {
    return place.atLine(lines[row]);
  }

  /** A list that makes its items on demand. */
  static <T> List<T> view(int size, IntFunction<T> item) {
    return new AbstractList<>() {
      @Override
      public T get(int index) {
        return item.apply(Objects.checkIndex(index, size));
      }

      @Override
      public int size() {
        return size;
      }
    };
  }
}
