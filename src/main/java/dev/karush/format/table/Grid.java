package dev.karush.format.table;

import java.util.List;

/**
 * The rows of a file or sheet that hold something, titles and footers included.
 *
 * @param expectsPoint whether a decimal point is the custom, as it is among commas
 */
record Grid(Origin origin, List<Row> rows, boolean expectsPoint) {
  /** A generous figure for a cell, in its row and in its column. */
  static final int BYTES_PER_CELL = 220;

  /** How many rows are looked at to find the separator and the header. */
  static final int SAMPLE_ROWS = 200;
}
