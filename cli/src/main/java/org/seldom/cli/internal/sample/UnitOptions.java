package org.seldom.cli.internal.sample;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.seldom.cli.internal.options.Arguments;
import org.seldom.cli.internal.options.StudyEdits;
import org.seldom.framework.internal.text.Csv;
import org.seldom.framework.internal.text.Json;
import org.seldom.input.Cell;
import org.seldom.input.InputException;
import org.seldom.input.Names;
import org.seldom.input.Table;
import org.seldom.input.Warnings;
import picocli.CommandLine.Option;

/** The options that give the units to draw from. */
final class UnitOptions {
  private static final Pattern NUMBER_LIST = Pattern.compile("(?s)\\[.*|[-+.0-9eE%/_,;\\s]*");

  @Option(
      names = "--probabilities",
      paramLabel = "LIST|FILE",
      order = 1,
      description = "The probabilities before the sum is fixed: 0.1,0.2,0.7, or a table.")
  private @Nullable String probabilities;

  @Option(
      names = "--sizes",
      paramLabel = "LIST|FILE",
      order = 2,
      description = "Sizes instead: inclusion probabilities are proportional to them, up to 1.")
  private @Nullable String sizes;

  @Option(
      names = "--column",
      paramLabel = "NAME",
      order = 3,
      description = "The table's column of probabilities or sizes, by heading or number.")
  private @Nullable String column;

  @Option(
      names = "--id-column",
      paramLabel = "NAME",
      order = 4,
      description = "Name units by this column of the table, and not by position.")
  private @Nullable String idColumn;

  Frame read(Warnings warnings) {
    String source = sizes != null ? sizes : probabilities;
    if (source == null || (sizes != null && probabilities != null)) {
      throw new InputException("give either --probabilities or --sizes, as a list or a file");
    }
    String option = sizes != null ? "--sizes" : "--probabilities";
    if (isList(source)) {
      if (column != null || idColumn != null) {
        throw new InputException(
            "--column and --id-column need a file, but " + option + " is a list");
      }
      return frame(listed(option, source, warnings), List.of());
    }
    Table table = Table.read(Path.of(source.equals("-") ? "/dev/stdin" : source), warnings);
    List<Cell> cells = table.numericCells(column);
    List<String> ids = idColumn == null ? List.of() : table.texts(idColumn);
    if (idColumn != null && ids.size() != cells.size()) {
      throw InputException.at(
          table.place(), "--id-column needs a row for each unit; give --column too");
    }
    Set<String> seen = new HashSet<>();
    for (String id : ids) {
      if (!seen.add(id)) {
        warnings.add(table.place().describe(Names.quote(id) + " names more than one unit"));
        break;
      }
    }
    return frame(cells, ids);
  }

  private static boolean isList(String source) {
    // A list with a mistyped number is still a list, and is refused at that number.
    return !source.equals("-")
        && (NUMBER_LIST.matcher(source).matches() || source.contains(","))
        && !Files.exists(Path.of(source));
  }

  private static List<Cell> listed(String option, String source, Warnings warnings) {
    String list = source.strip().replaceFirst("(?s)^\\[(.*)]$", "$1").strip();
    List<String> items = List.of(list.split("\\s*[,;]\\s*|\\s+", -1));
    boolean tightComma = Pattern.compile("[0-9],[0-9]").matcher(list).find();
    if (tightComma
        && (Pattern.compile("[;\\s]").matcher(list).find()
            || items.stream().anyMatch(item -> item.matches("0[0-9]+")))
        && !list.contains(".")) {
      throw Arguments.value(option, source)
          .error(
              "the commas in "
                  + Names.quote(source)
                  + " may be decimal marks or separate thousands; write numbers like 0.05 and 1000");
    }
    return StudyEdits.yaml(Json.line(list.isEmpty() ? List.of() : items), option).asCells(warnings);
  }

  private Frame frame(List<Cell> cells, List<String> ids) {
    double[] values =
        cells.stream()
            .mapToDouble(sizes != null ? UnitOptions::size : Cell::asProbability)
            .toArray();
    return new Frame(values, sizes != null, ids.stream().map(Csv::text).toList());
  }

  private static double size(Cell cell) {
    double size = cell.asDouble();
    if (size < 0) {
      throw cell.error(cell.text() + " is negative; a size must be 0 or more");
    }
    return size;
  }
}
