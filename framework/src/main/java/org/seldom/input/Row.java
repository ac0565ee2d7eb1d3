package org.seldom.input;

import java.util.List;

/** One line of a file whose rows may differ in length, such as a list of cut sets or of edges. */
public final class Row {
  private final PackedCells grid;
  private final Notations notations;
  private final int row;

  Row(PackedCells grid, Notations notations, int row) {
    this.grid = grid;
    this.notations = notations;
    this.row = row;
  }

  public Place place() {
    return grid.place(row);
  }

  /** The number of cells up to the last that is not empty; at least 1. */
  public int size() {
    return grid.width(row);
  }

  /** The cell at a position from 0; an empty one beyond the row's end. */
  public Cell cell(int column) {
    String text = grid.text(row, column);
    return new Cell(text, place(), notations.of(text, column));
  }

  /** The texts of the cells that are not empty. */
  public List<String> names() {
    return grid.texts(row).stream().filter(name -> !name.isEmpty()).toList();
  }

  /** An error at this row, to be thrown. */
  public InputException error(String problem) {
    return InputException.at(place(), problem);
  }
}
