package dev.karush.format.table;

import dev.karush.format.common.Allowance;
import java.time.LocalDate;
import java.time.LocalDateTime;
import java.time.LocalTime;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import javax.xml.stream.XMLStreamException;
import org.jspecify.annotations.Nullable;

/** A workbook stores dates, times and postcodes as numbers; only their formats tell them apart. */
final class CellFormats {
  private static final int SECONDS_PER_DAY = 86_400;

  /** The serial number of the year 10000. */
  private static final int PAST_LAST_DAY = 2_958_466;

  /** Excel's own limit on a format's code. */
  private static final int LONGEST_CODE = 255;

  boolean countsFrom1904;

  /** Each style's code, without its literal text, colours and locale. */
  private final List<String> codes = new ArrayList<>();

  void read(XmlPart xml, Allowance allowance) throws XMLStreamException {
    Map<String, String> custom = new HashMap<>();
    boolean inCellStyles = false;
    while (xml.next("cellXfs")) {
      allowance.take(Grid.BYTES_PER_CELL);
      inCellStyles |= xml.is("cellXfs");
      String id = xml.attribute("numFmtId");
      if (xml.is("numFmt") && xml.attribute("formatCode").length() <= LONGEST_CODE) {
        custom.put(id, bare(xml.attribute("formatCode")));
      } else if (inCellStyles && xml.is("xf")) {
        codes.add(custom.getOrDefault(id, builtIn(id.isEmpty() ? 0 : Integer.parseInt(id))));
      }
    }
  }

  private static String bare(String code) {
    return code.toLowerCase(Locale.ROOT)
        .replaceAll("\"[^\"]*\"|[\\\\_*].|\\[(?![hms]+])[^]]*]|general|standard", "");
  }

  /** ECMA-376, part 1, 18.8.30. Those from 27 to 36 and from 50 to 58 are East Asian. */
  private static String builtIn(int id) {
    if ((id >= 18 && id <= 21) || id == 32 || id == 33 || (id >= 45 && id <= 47)) {
      return "h:mm";
    }
    return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? "ymd" : "";
  }

  /** Null if the cell shows a plain number. Dates and times come in ISO form. */
  @Nullable String asText(double number, int style) {
    String code = style >= 0 && style < codes.size() ? codes.get(style) : "";
    if (code.isEmpty() || !(number >= 0)) {
      return null;
    }
    if (code.matches("00+") && number == Math.rint(number) && number < 1e15) {
      return String.format(Locale.ROOT, "%0" + code.length() + "d", (long) number);
    }
    if (!code.matches("(?s).*[ymdhs].*") || number >= PAST_LAST_DAY) {
      return null;
    }
    long seconds = Math.round(number * SECONDS_PER_DAY);
    if (!code.matches("(?s).*[yd].*|[^hs]*")) {
      return String.format(
          Locale.ROOT, "%02d:%02d:%02d", seconds / 3600, seconds / 60 % 60, seconds % 60);
    }
    // The 1900 system counts a 29 February 1900 that never was.
    LocalDate zero =
        countsFrom1904 ? LocalDate.of(1904, 1, 1) : LocalDate.of(1899, 12, number < 61 ? 31 : 30);
    LocalDateTime time = zero.atStartOfDay().plusSeconds(seconds);
    return time.toLocalTime().equals(LocalTime.MIDNIGHT)
        ? time.toLocalDate().toString()
        : time.toString();
  }
}
