package dev.karush.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.karush.Karush;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

class WorkbookTest {
  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Table read(Map<String, String> parts) throws IOException {
    return TableFiles.read(
        Workbooks.write(folder.resolve("a.xlsx"), parts), null, null, notes::add);
  }

  private Table readChanged(String... changes) throws IOException {
    Map<String, String> parts = Workbooks.parts("Plants", Workbooks.PLANTS);
    for (int k = 0; k < changes.length; k += 2) {
      int at = k;
      parts.replaceAll((name, xml) -> xml.replace(changes[at], changes[at + 1]));
    }
    return read(parts);
  }

  @Test
  void readsEachKindOfCell() throws IOException {
    Table table = readChanged();
    assertThat(table.stringColumn("plant").asList()).containsExactly("東京", "river");
    assertThat(table.doubleColumn("cost").asDoubleArray()).containsExactly(1.125, 2.25);
    assertThat(table.doubleColumn("share").asDoubleArray()).containsExactly(0.25, 0.125);
    assertThat(table.dateColumn("opened").asList())
        .containsExactly(LocalDate.of(2021, 3, 14), LocalDate.of(2019, 11, 2));
    assertThat(table.stringColumn("zip").asList()).containsExactly("01234", "99999");
    assertThat(table.stringColumn("shift").asList()).containsExactly("06:00:00", "");
    assertThat(notes).isEmpty();
  }

  @Test
  void countsDaysFrom1904WhereTheWorkbookDoes() throws IOException {
    Table table = readChanged("<workbookPr/>", "<workbookPr date1904='1'/>");
    assertThat(table.dateColumn("opened").get(0)).isEqualTo("2025-03-15");
  }

  @Test
  void picksTheFirstSheetWithATableAndTakesAnotherByName() throws IOException {
    String cover = "<row><c t='str'><v>Read me</v></c></row>";
    assertThat(read(Workbooks.parts("Cover", cover, "Plants", Workbooks.PLANTS)).rowCount())
        .isEqualTo(2);
    assertThat(notes).singleElement().asString().contains("'Cover', 'Plants', 'Plants' is read");
    String path = folder.resolve("a.xlsx").toString();
    assertThat(Karush.readTable(path, "cover").columnNames()).containsExactly("Read me");
    assertThatThrownBy(() -> Karush.readTable(path, "Costs"))
        .hasMessageContaining("no sheet 'Costs'; there are 'Cover', 'Plants'");
  }

  @Test
  void notesHiddenRows() throws IOException {
    assertThat(readChanged("<row>", "<row hidden='1'>").rowCount()).isEqualTo(2);
    assertThat(notes).singleElement().asString().contains("row 4: hidden rows are read too");
  }

  @Test
  void refusesFormulasThatWereSavedAsZeroToBeCalculatedLater() {
    assertThatThrownBy(() -> readChanged("2.25", "0", "<calcPr/>", "<calcPr fullCalcOnLoad='1'/>"))
        .hasMessageContaining("row 4: a formula was saved without its value");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          <v>2.25</v> @ <v/> @ sheet 'Plants', row 4: a formula was saved without its value
          <v>2</v> @ <v>2000000000</v> @ a text of row 3 is missing
          r="C3" @ r="A3" @ a cell of row 3 is out of place
          </sheetData> @ </sheet> @ it is damaged
          officeDocument @ other @ it holds no document
          """)
  void namesWhatIsWrong(String old, String changed, String message) {
    assertThatThrownBy(() -> readChanged(old, changed)).hasMessageContaining(message);
  }

  @Test
  void verifiesTheChecksums() throws IOException {
    Path file = Workbooks.write(folder.resolve("a.xlsx"), Workbooks.parts("A", Workbooks.PLANTS));
    byte[] bytes = Files.readAllBytes(file);
    // The first entry of the archive's directory has its checksum at this offset.
    bytes[new String(bytes, ISO_8859_1).indexOf("PK\1\2") + 16] ^= 1;
    assertThatThrownBy(() -> TableFiles.read(Files.write(file, bytes)))
        .hasMessageContaining("the checksum of " + Workbooks.SHEET);
  }

  @Test
  void namesOtherKindsOfWorkbook() throws IOException {
    assertThatThrownBy(() -> read(Map.of("content.xml", ""))).hasMessageContaining(".ods");
    Path old = Files.write(folder.resolve("a.xls"), new byte[] {-48, -49, 17, -32, 0});
    assertThatThrownBy(() -> TableFiles.read(old)).hasMessageContaining("an .xls workbook");
  }
}
