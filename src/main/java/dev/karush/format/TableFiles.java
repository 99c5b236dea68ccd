package dev.karush.format;

import dev.karush.format.common.FormatException;
import dev.karush.format.common.TextFiles;
import dev.karush.format.table.TableText;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/** Reads CSV and TSV files as people and spreadsheets save them. */
public final class TableFiles {
  private TableFiles() {}

  /**
   * Finds the encoding, the separator, the header and the decimal mark by itself.
   *
   * @throws FormatException if the file cannot be read, or could be read in two ways
   */
  public static Table read(Path file) {
    return TableText.parse(file.toString(), text(file), null).setName(TextFiles.stem(file));
  }

  /** For a file whose numbers do not show whether their decimal mark is '.' or ','. */
  public static Table read(Path file, char decimalMark) {
    if (decimalMark != '.' && decimalMark != ',') {
      throw new IllegalArgumentException("the decimal mark is '.' or ',', not " + decimalMark);
    }
    return TableText.parse(file.toString(), text(file), decimalMark).setName(TextFiles.stem(file));
  }

  private static String text(Path file) {
    String text = TextFiles.read(file);
    boolean workbook =
        text.startsWith("PK\3\4") || List.of("xlsx", "ods").contains(TextFiles.extension(file));
    if (workbook || text.indexOf('\0') >= 0) {
      throw new FormatException(file + ": this is not a text file; save the sheet as CSV");
    }
    return text;
  }
}
