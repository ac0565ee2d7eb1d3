package org.seldom.input;

import java.util.HashMap;
import java.util.Map;

/** Finds how a grid writes its numbers: from the column if it tells, else from all the cells. */
final class Notations {
  private static final int POINT = 1;
  private static final int COMMA = 2;

  private final PackedCells grid;
  private final int firstRow;
  private final Map<Integer, Notation> byColumn = new HashMap<>();
  private int marksAnywhere = -1;

  Notations(PackedCells grid, int firstRow) {
    this.grid = grid;
    this.firstRow = firstRow;
  }

  /** The notation for a cell. Only one such as 1,234 needs the others to be searched. */
  Notation of(String text, int column) {
    return Decimals.mayBeGrouped(text) ? ofColumn(column) : Notation.MIXED;
  }

  private synchronized Notation ofColumn(int column) {
    return byColumn.computeIfAbsent(column, this::find);
  }

  private Notation find(int column) {
    int marks = 0;
    for (int row = firstRow; row < grid.rows(); row++) {
      marks |= mark(row, column);
    }
    return switch (marks != 0 ? marks : marksAnywhere()) {
      case POINT -> Notation.POINT;
      case COMMA -> Notation.COMMA;
      case 0 -> grid.separator() == ';' ? Notation.LIKELY_COMMA : Notation.LIKELY_POINT;
      default -> Notation.MIXED;
    };
  }

  private int marksAnywhere() {
    if (marksAnywhere < 0) {
      marksAnywhere = 0;
      for (int row = firstRow; row < grid.rows(); row++) {
        // The first of several columns may hold names, and a name such as 1.2 proves nothing.
        for (int column = grid.size(row) > 1 ? 1 : 0; column < grid.size(row); column++) {
          marksAnywhere |= mark(row, column);
        }
      }
    }
    return marksAnywhere;
  }

  private int mark(int row, int column) {
    char mark = Decimals.provenMark(grid.text(row, column));
    return mark == 0 ? 0 : mark == '.' ? POINT : COMMA;
  }
}
