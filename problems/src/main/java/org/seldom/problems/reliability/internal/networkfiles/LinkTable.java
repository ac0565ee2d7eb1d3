package org.seldom.problems.reliability.internal.networkfiles;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.seldom.input.Cell;
import org.seldom.input.InputException;
import org.seldom.input.Limits;
import org.seldom.input.Names;
import org.seldom.input.Place;
import org.seldom.input.Row;
import org.seldom.input.Table;
import org.seldom.input.Warnings;

/** Reads an edge list or a table with a link in each row. */
final class LinkTable {
  private final List<Row> rows;
  private final LinkLayout layout;
  private final Topology topology;
  private final int width;
  private int failureColumn = -1;

  private LinkTable(List<Row> rows, LinkLayout layout, Topology topology) {
    this.rows = rows;
    this.layout = layout;
    this.topology = topology;
    width = layout.header().isEmpty() ? rows.get(layout.firstRow()).size() : layout.header().size();
  }

  /**
   * Reads a file.
   *
   * @param ends the two columns of the links' ends, or null to find them
   * @param everyNodeCounts whether a header that is read as a link would change the answer
   */
  static void read(
      Path path,
      @Nullable List<String> ends,
      boolean everyNodeCounts,
      Topology topology,
      Warnings warnings) {
    List<Row> rows = new ArrayList<>();
    for (Row row : Table.readRows(path)) {
      if (rows.size() > 2 * Topology.MOST) {
        throw row.error(Limits.exceeded("links", Topology.MOST));
      }
      if (!row.cell(0).text().startsWith("%")) {
        rows.add(row);
      }
    }

    LinkLayout layout = rows.isEmpty() ? null : LinkLayout.of(rows, ends, topology, warnings);
    if (layout == null || layout.firstRow() == rows.size()) {
      throw InputException.at(
          Place.of(path), "the file has no links; give one a line, as two nodes");
    }
    LinkTable table = new LinkTable(rows, layout, topology);
    table.findFailureColumn();
    if (layout.header().isEmpty()) {
      table.checkWithoutHeader(everyNodeCounts, ends != null, warnings);
    }
    rows.subList(layout.firstRow(), rows.size()).forEach(table::readLink);
  }

  private void findFailureColumn() {
    int columns =
        layout.header().isEmpty()
            ? rows.stream().skip(layout.firstRow()).mapToInt(Row::size).max().orElse(0)
            : width;
    for (int column = 0; column < columns; column++) {
      String numbered = "column " + (column + 1);
      String heading = column < layout.header().size() ? layout.header().get(column) : "";
      boolean isEnd = column == layout.from() || column == layout.to();
      if (!isEnd
          && topology.offer(
              heading.isEmpty() || topology.isFailure(numbered) ? numbered : heading)) {
        if (failureColumn >= 0) {
          throw rows.get(layout.firstRow() - 1)
              .error("the heading " + Names.quote(heading) + " is repeated; keep one");
        }
        failureColumn = column;
      }
    }
  }

  private void checkWithoutHeader(boolean everyNodeCounts, boolean endsGiven, Warnings warnings) {
    Row first = rows.get(layout.firstRow());
    int count = rows.size() - layout.firstRow();
    if (width > 2 && width == count && !endsGiven && failureColumn < 0 && isMatrix()) {
      throw first.error("this looks like an adjacency matrix; give one link a line, as two nodes");
    }
    if (everyNodeCounts
        && count > 2
        && !first.cell(layout.from()).looksNumeric()
        && LinkLayout.standsApart(rows, layout.firstRow(), layout.from(), layout.to())) {
      throw first.error(
          Names.quote(String.join(" | ", first.names()))
              + " may be a header, or a link that touches no other; name a header's two columns in 'ends', or put the header source, target above the links");
    }
    if (width > 2 && failureColumn < 0 && !endsGiven) {
      warnings.add(
          first
              .place()
              .describe(
                  "the first two columns are taken as a link's ends, and the others are not used"));
    }
  }

  /** Whether the rows have zeros down their diagonal. */
  private boolean isMatrix() {
    return IntStream.range(0, width)
        .allMatch(i -> rows.get(layout.firstRow() + i).cell(i).text().matches("0(\\.0*)?"));
  }

  private void readLink(Row row) {
    boolean headed = !layout.header().isEmpty();
    if (headed && LinkLayout.texts(row).equals(layout.header())) {
      return;
    }
    Cell failure = failureColumn < 0 ? null : row.cell(failureColumn);
    topology.connect(
        row.cell(layout.from()).text(),
        row.cell(layout.to()).text(),
        failure == null || failure.isEmpty() ? null : failure::asChance,
        row.place());
    // Where the first link lacks its probability, the error to show is the one that says so.
    boolean ragged =
        headed
            ? row.size() > width
            : row.size() != width && failureColumn < Math.min(width, row.size());
    if (ragged) {
      throw row.error(
          Names.quote(String.join(" | ", row.names()))
              + " has "
              + row.size()
              + " cells, but the "
              + (headed ? "header" : "first link")
              + " has "
              + width
              + "; give one link a line, and put a name or number that holds a space or the separator in quotes");
    }
  }
}
