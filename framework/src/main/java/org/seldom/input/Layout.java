package org.seldom.input;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/**
 * Where a grid's data start, and what its columns are called.
 *
 * @param header a name for each column, or none if the table has no header
 * @param indexed whether the first column holds the row names that R and pandas add
 */
record Layout(int firstRow, int width, List<String> header, boolean indexed) {
  static final Set<String> LABEL_HEADINGS =
      Set.of(
          "name",
          "names",
          "id",
          "component",
          "components",
          "event",
          "events",
          "basic-event",
          "unit",
          "item",
          "label",
          "index",
          "no",
          "no.",
          "nr",
          "#",
          "code",
          "type",
          "row");
  static final Set<String> PROBABILITY_HEADINGS =
      Set.of("p", "prob", "probability", "probabilities", "failure-probability", "unavailability");

  private static final int SAMPLE_ROWS = 100;
  private static final Pattern WORD_THEN_FRACTION =
      Pattern.compile("[^\\s,;]++[\\s,;]++0[.,][0-9]++");
  private static final Pattern DECIMAL = Pattern.compile("[0-9][.,][0-9]");
  private static final Pattern MISSING =
      Pattern.compile("(?i)[-+]?(?:na|nan|n/a|null|none|inf|infinity|-|\\?)|#[a-z/0#]{2,8}[!?]?");
  private static final Pattern NUMERIC =
      Pattern.compile(
          "[-+<>~=(≈'$€£]*+(?:[.,]?[0-9][^\\p{L}]*+(?:\\p{L}[^\\p{L}]*+)?|[0-9Ool]++[.,][0-9].*|[0-9]{1,2}-\\p{L}{3})");

  /** Generous, so that a mistyped first value is refused and never skipped as a header. */
  static boolean looksNumeric(String text) {
    return NUMERIC.matcher(Numbers.asciiForm(text)).matches() || MISSING.matcher(text).matches();
  }

  static Layout of(PackedCells grid, Warnings warnings) {
    int sample = Math.min(grid.rows(), SAMPLE_ROWS);
    int width = usualWidth(grid, sample);
    if (width == 0) {
      throw InputException.at(grid.place(), "the file has no data");
    }
    int data = 0;
    while (data < sample && !isData(grid, data, width)) {
      data++;
    }
    if (data == sample) {
      // All text: only a familiar heading tells a header from a row.
      int header =
          IntStream.range(0, Math.min(sample, 5))
              .filter(row -> hasKnownHeading(grid, row))
              .findFirst()
              .orElse(-1);
      return header < 0 ? new Layout(0, width, List.of(), false) : under(grid, header, false);
    }
    if (isNumberedHeader(grid, data)) {
      return under(grid, data, false);
    }
    int header = bestHeader(grid, data, width);
    if (data > 0
        && (header < 0 || grid.width(header) < width)
        && lacksIndexHeading(grid, data - 1, width)) {
      return under(grid, data - 1, true);
    }
    if (header >= 0) {
      String headings = String.join(" ", grid.texts(header));
      if (DECIMAL.matcher(headings).find()) {
        warnings.add(
            grid.place(header).describe("took " + Names.quote(headings) + " for the header"));
      }
      return under(grid, header, false);
    }
    for (int row = 0; row < data; row++) {
      warnings.add(
          grid.place(row)
              .describe(
                  "skipped " + Names.quote(String.join(" ", grid.texts(row))) + " as a title"));
    }
    return new Layout(data, width, List.of(), false);
  }

  private static Layout under(PackedCells grid, int row, boolean shifted) {
    List<String> header = new ArrayList<>(shifted ? List.of("") : List.of());
    header.addAll(grid.texts(row));
    boolean indexed = header.size() > 1 && header.get(0).matches("|Unnamed: 0|\\.\\.\\.1");
    return new Layout(row + 1, header.size(), List.copyOf(header), indexed);
  }

  /** The commonest width among rows with numbers, or among all if none has any. */
  private static int usualWidth(PackedCells grid, int sample) {
    Map<Integer, Integer> votes = new TreeMap<>(Comparator.reverseOrder());
    for (int row = 0; row < sample; row++) {
      votes.merge(
          grid.width(row),
          grid.texts(row).stream().anyMatch(Layout::looksNumeric) ? SAMPLE_ROWS : 1,
          Integer::sum);
    }
    return votes.entrySet().stream()
        .max(Map.Entry.comparingByValue())
        .map(Map.Entry::getKey)
        .orElse(0);
  }

  private static boolean isData(PackedCells grid, int row, int width) {
    List<String> cells = grid.texts(row);
    if (cells.isEmpty()) {
      return width == 1 && looksNumeric(grid.text(Math.min(row + 1, grid.rows() - 1), 0));
    }
    // A row typed with another separator than the rest is bad data, not a title.
    if (cells.size() < width && WORD_THEN_FRACTION.matcher(cells.get(cells.size() - 1)).matches()) {
      return true;
    }
    long numbers = cells.stream().filter(Layout::looksNumeric).count();
    if (numbers == 0) {
      return false;
    }
    // A year or a unit's number does not make a title data.
    boolean titled =
        row + 1 < grid.rows()
            && hasKnownHeading(grid, row + 1)
            && grid.texts(row + 1).stream().noneMatch(Layout::looksNumeric);
    boolean fractional = cells.stream().anyMatch(cell -> cell.matches("0[.,][0-9]+"));
    return fractional || (!titled && (cells.size() == width || 2 * numbers >= cells.size()));
  }

  /** A header of numbers: pandas' ",0,1,2", labels equal to those of the rows, or "name,2020". */
  private static boolean isNumberedHeader(PackedCells grid, int row) {
    List<String> cells = grid.texts(row);
    if (cells.size() < 2 || row + 1 == grid.rows()) {
      return false;
    }
    String corner = Names.fold(cells.get(0));
    if (!looksNumeric(corner)
        && cells.size() > 2
        && cells.subList(1, cells.size()).equals(firstColumn(grid, row + 1))) {
      return true;
    }
    if (corner.isEmpty()) {
      return !grid.text(row + 1, 0).isEmpty()
          && (row == 0 || grid.width(row - 1) < cells.size())
          && counts(cells.subList(1, cells.size()));
    }
    return LABEL_HEADINGS.contains(corner)
        && (row == 0 || !hasKnownHeading(grid, row - 1))
        && cells.stream().allMatch(cell -> !looksNumeric(cell) || cell.matches("[0-9]+"));
  }

  /** Of the text rows above the data, the likeliest header; -1 if all are titles. */
  private static int bestHeader(PackedCells grid, int data, int width) {
    int best = -1;
    int bestScore = 0;
    for (int row = 0; row < data; row++) {
      boolean fits =
          grid.width(row) == width
              || (grid.width(row) > width && grid.width(row) <= grid.size(data));
      boolean known =
          hasKnownHeading(grid, row)
              && (fits || (grid.separator() != Separators.SPACES && grid.width(row) > 1));
      int score = (fits ? 2 : 0) + (known ? 1 : 0);
      // In a tie the upper row is the header and the lower one bad data, unless the upper one is
      // set apart by an empty line or is a lone phrase.
      boolean upperIsTitle =
          best >= 0
              && score < 3
              && (grid.place(row).line() > grid.place(row - 1).line() + 1
                  || (width == 1 && grid.text(best, 0).contains(" ")));
      if (score > bestScore || (score == bestScore && upperIsTitle)) {
        best = row;
        bestScore = score;
      }
    }
    return best;
  }

  /** R's write.table heads every column but the row names. */
  private static boolean lacksIndexHeading(PackedCells grid, int row, int width) {
    if (grid.size(row) != width - 1 || grid.width(row) != width - 1) {
      return false;
    }
    // With commas, one cell too many is more often an unquoted decimal comma.
    if (grid.separator() == ','
        && grid.texts(row + 1).stream().noneMatch(cell -> cell.contains("."))) {
      return false;
    }
    List<String> labels = firstColumn(grid, row + 1);
    return (labels.get(0).equals("1") && counts(labels)) || labels.equals(grid.texts(row));
  }

  private static List<String> firstColumn(PackedCells grid, int from) {
    return PackedCells.view(grid.rows() - from, row -> grid.text(from + row, 0));
  }

  /** Whether the cells count up from 0 or 1. */
  static boolean counts(List<String> cells) {
    int from = cells.get(0).equals("0") ? 0 : 1;
    return IntStream.range(0, cells.size())
        .allMatch(i -> cells.get(i).equals(Integer.toString(from + i)));
  }

  private static boolean hasKnownHeading(PackedCells grid, int row) {
    return grid.texts(row).stream()
        .map(Names::fold)
        .anyMatch(cell -> LABEL_HEADINGS.contains(cell) || PROBABILITY_HEADINGS.contains(cell));
  }
}
