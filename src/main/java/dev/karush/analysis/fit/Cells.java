package dev.karush.analysis.fit;

/** One row of data, as a prediction sees it. */
public interface Cells {
  double number(String column);

  /** The name of the group to which a column assigns the row. */
  String label(String column);
}
