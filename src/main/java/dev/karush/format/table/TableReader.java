package dev.karush.format.table;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import dev.karush.format.common.Allowance;
import dev.karush.format.common.FormatException;
import dev.karush.format.common.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import tech.tablesaw.api.Table;

/** The steps from a file to a table: its rows, the header and body among them, then the columns. */
public final class TableReader {
  /** The bytes, their decodings and the cells cut from them. */
  private static final int BYTES_PER_CHARACTER = 12;

  private static final Pattern MARKUP = Pattern.compile("(?i)\\s*<(\\?xml|!doctype|html|table)");

  private TableReader() {}

  public static Table read(
      Path file,
      @Nullable String sheetOrEncoding,
      @Nullable Character decimalMark,
      Consumer<String> notes) {
    new Allowance(file.toString()).take(BYTES_PER_CHARACTER * file.toFile().length());
    byte[] bytes = TextFiles.bytes(file);
    String start = new String(bytes, 0, Math.min(bytes.length, 4), ISO_8859_1);
    if (start.equals("\u00D0\u00CF\u0011\u00E0")) {
      throw new FormatException(
          file + ": an .xls workbook, or one with a password, cannot be read; save it as .xlsx");
    }
    // The notes wait, so that a file that is refused shows its error alone.
    List<String> kept = new ArrayList<>();
    Origin origin = new Origin(file.toString(), "line", kept::add);
    Grid grid =
        start.equals("PK\3\4")
            ? Workbook.read(file, sheetOrEncoding, origin)
            : Delimited.read(text(bytes, sheetOrEncoding, origin), origin);
    Table table = table(grid, decimalMark).setName(TextFiles.stem(file));
    kept.forEach(notes);
    return table;
  }

  static Table table(Grid grid, @Nullable Character decimalMark) {
    return new TypedColumns(grid, Layout.of(grid), decimalMark).table();
  }

  private static String text(byte[] bytes, @Nullable String encoding, Origin origin) {
    String text = Encodings.decode(bytes, encoding, origin);
    int zero = text.indexOf('\0');
    if (zero >= 0) {
      throw origin.error(
          (int) text.substring(0, zero + 1).lines().count(),
          "there is a NUL character, so this is not a text file; save the sheet as CSV or .xlsx");
    }
    if (MARKUP.matcher(text).lookingAt()) {
      throw origin.error("this is HTML or XML; save the sheet as CSV or .xlsx");
    }
    return text;
  }
}
