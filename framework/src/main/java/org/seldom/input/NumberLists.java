package org.seldom.input;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import java.util.regex.Pattern;

/** Lists and matrices of numbers in a study, written out or named as a file. */
final class NumberLists {
  private static final Pattern UNBRACKETED = Pattern.compile("[0-9%][,; ]+[-+.]?[0-9]");

  private NumberLists() {}

  static List<Cell> cells(Node node, boolean probabilities, Warnings warnings) {
    if (node.isMap()) {
      node.requireKnownKeys(List.of("file", "column"));
      Table table = Table.read(node.require("file").asPath(), warnings);
      try {
        return table.numericCells(node.get("column").map(Node::text).orElse(null), probabilities);
      } catch (InputException e) {
        throw e.locatedIn(node);
      }
    }
    if (node.isScalar()) {
      // Read as one number, 100,200,300 would silently stand for every item.
      if (UNBRACKETED.matcher(node.text()).find()) {
        throw node.error(
            Names.quote(node.text())
                + " may be one number or several; put a list in brackets, as in [0.1, 0.2], and write numbers without commas or spaces");
      }
      if (node.text().matches("(?i).*\\.(csv|tsv|txt|gz)")) {
        throw node.error("to read numbers from a file, write {file: " + node.text() + "}");
      }
      return List.of(node.cell());
    }
    if (node.items().isEmpty()) {
      throw node.error("the list is empty; give at least one number");
    }
    if (node.splitAtCommas()) {
      throw node.error(
          "the commas in this list may be decimal marks or separate thousands; write numbers like 0.05 and 1000, and put a space after each comma between them");
    }
    return node.items().stream().map(Node::cell).toList();
  }

  static List<List<Cell>> rows(Node node, Warnings warnings) {
    if (node.isMap()) {
      node.requireKnownKeys(List.of("file"));
      return Table.read(node.require("file").asPath(), warnings).matrixCells();
    }
    if (node.isScalar()) {
      return List.of(cells(node, false, warnings));
    }
    if (node.items().isEmpty()) {
      throw node.error("the matrix is empty; give a list of rows");
    }
    List<List<Cell>> rows = new ArrayList<>();
    for (Node row : node.items()) {
      if (!row.isList()) {
        throw row.expected("a row of the matrix, such as [0.3, 0.7]");
      }
      int length = row.items().size();
      if (Math.max(length, node.items().size()) > Limits.MATRIX_SIZE) {
        throw node.error(Limits.exceeded("rows or columns for a matrix", Limits.MATRIX_SIZE));
      }
      rows.add(cells(row, false, warnings));
      if (length != rows.get(0).size()) {
        throw row.error(
            "this row has " + length + " numbers, but the first has " + rows.get(0).size());
      }
    }
    return rows;
  }

  static double[][] toMatrix(List<List<Cell>> rows, ToDoubleFunction<Cell> reader) {
    return rows.stream()
        .map(row -> row.stream().mapToDouble(reader).toArray())
        .toArray(double[][]::new);
  }
}
