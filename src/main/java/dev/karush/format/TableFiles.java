package dev.karush.format;

import dev.karush.format.common.FormatException;
import dev.karush.format.table.TableReader;
import java.nio.file.Path;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** Reads CSV, TSV, aligned text and .xlsx files as people and spreadsheets save them. */
public final class TableFiles {
  private TableFiles() {}

  /**
   * Finds the encoding, the separator, the header and the decimal mark by itself.
   *
   * @throws FormatException if the file cannot be read, or could be read in two ways
   */
  public static Table read(Path file) {
    return read(file, null, null, System.out::println);
  }

  /** For a file whose numbers do not show whether their decimal mark is '.' or ','. */
  public static Table read(Path file, char decimalMark) {
    return read(file, null, decimalMark, System.out::println);
  }

  /**
   * @param sheetOrEncoding the sheet of a workbook, or the encoding of a text file
   * @param notes is told of whatever was left out or guessed
   */
  public static Table read(
      Path file,
      @Nullable String sheetOrEncoding,
      @Nullable Character decimalMark,
      Consumer<String> notes) {
    if (decimalMark != null && decimalMark != '.' && decimalMark != ',') {
      throw new IllegalArgumentException("the decimal mark is '.' or ',', not " + decimalMark);
    }
    return TableReader.read(file, sheetOrEncoding, decimalMark, notes);
  }
}
