package dev.karush.format;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.karush.Karush;
import dev.karush.format.common.FormatException;
import dev.karush.format.mod.Data;
import dev.karush.format.mod.ModelText;
import dev.karush.model.Model;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import tech.tablesaw.api.Table;

/** In the tables of cases, ~ ends a line and → is a tab. */
class SpreadsheetHabitsTest {
  private static final String MILLS =
      "set MILL; param price{MILL}; var x{MILL} := 1; minimize f: sum{m in MILL} price[m] * x[m];";

  @TempDir Path folder;
  private final List<String> notes = new ArrayList<>();

  private Path saved(String text, String charset) throws IOException {
    String lines = text.replace('~', '\n').replace('→', '\t');
    return Files.writeString(folder.resolve("mills.csv"), lines, Charset.forName(charset));
  }

  private Table read(String text) throws IOException {
    return TableFiles.read(saved(text, "UTF-8"), null, null, notes::add);
  }

  private static Model model(Table table) {
    return ModelText.parse("mills", MILLS, new Data().table("MILL", table, "mill")).model();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          mill,a,b~Total,9,60~x,2,10~y,7,50 @ line 2: this row is the total
          mill,a,b~x,2,10~y,7,50~Average,4.5,30 @ line 4: this row is the average
          mill,a~x,2~y,7~z,4~Mean,4.33~Sum,13 @ line 5: this row is the average
          mill;a~x;1,5~y;2,5~~Total général;4,0 € @ line 5: this row is the total
          mill,a~x,2~y,7~合計,9 @ line 4: this row is the total
          mill,a~ИТОГО:,9~x,2~y,7 @ line 2: this row is the total
          mill,a~x,33%~y,33%~z,33%~Total,100% @ line 5: this row is the total
          area,mill,a~N,x,2~N,y,7~N total,,9~S,z,4 @ line 4: this row is the total
          mill,a~x,2~y,7~,9 @ line 4: this row is the total
          mill,kind,a~x,max,2~All Saints,min,7~Total,,9 @ line 4: this row is the total
          mill→a~x→1.400~y→18.000 @ line 2: the mark in 1.400 may be
          mill|a~x|1.400~y|18.000 @ line 2: the mark in 1.400 may be
          mill,a~x,1.400~y,950 @ line 2: the mark in 1.400 may be
          mill;a~x;2.5~y;3,250~z;5.75 @ line 3: '3,250' stands beside '2.5'
          mill;a~x;2,5~y;3.250 @ line 3: '3.250' stands beside '2,5'
          mill,a,b~x,1,2~y,3 @ line 3: the header on line 1 has 3 columns
          <html><table> @ this is HTML or XML
          """)
  void refusesWhatWouldBeMisread(String text, String message) {
    assertThatThrownBy(() -> read(text))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(message);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          mill,a~x,2~#y,7~z,4 @ line 3: '#y' is read as data
          mill,a~x,2~y,7~Total,25 @ line 4: 'Total' is read as data
          mill,a~x,2~y,7~Weighted average,6 @ line 4: 'Weighted average' is read as data
          mill,a~x,2~y,7~Max,7 @ line 4: 'Max' is read as data
          mill,a~x,2~y,7~Median,4.5 @ line 4: 'Median' is read as data
          mill,a,b~x,2,10~y,7,50~Jumla,9,60 @ line 4: this row is the total of the others
          mill,a~x,1.125~y,2.375~z,4.125 @ It is read as 1.125
          mill;a;b~x;2.5;3,250~y;4;1,125~z;1;7 @ It is read as 3250
          mill,a~x,25%~y,30~z,5% @ its units differ, as '30' shows
          mill,a~x,EUR 2~y,USD 3~z,USD 4 @ its units differ
          mill,a~x,2~y,ca. 3~z,4 @ line 3: the column 'a' is read as text
          mill,a~x,44269~y,43771~z,44037 @ serial numbers of dates
          """)
  void keepsADoubtfulRowAndSaysSo(String text, String note) throws IOException {
    assertThat(read(text).rowCount()).isEqualTo(3);
    assertThat(notes).singleElement().asString().contains(note);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          name,a~Ann,2~Bob,7~Max,4
          food,a~Protein,2~Total fat,7~Salt,4
          n,a~x,1~y,2~z,3
          hue,a~#f00,1~#0f0,5~#00f,2
          mill,a~x,2.5~y,"1,234.5"~z,"3,250"
          mill name~Mill 1~Mill 2~Mill 3
          city~New York~San Juan~Las Vegas
          """)
  void saysNothingOfOrdinaryRows(String text) throws IOException {
    assertThat(read(text).rowCount()).isEqualTo(3);
    assertThat(notes).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      quoteCharacter = '"',
      textBlock =
          """
          25% @ 0.25
          0,7 % @ 0.007
          -%3,5 @ -0.035
          (12.5%) @ -0.125
          ２５％ @ 0.25
          EUR 2.50 @ 2.5
          -1.234,50 EUR @ -1234.5
          100USD @ 100
          CHF 1'234.50 @ 1234.5
          Fr. 12.– @ 12
          100,- € @ 100
          -R$ 5,50 @ -5.5
          1 200,50 zł @ 1200.5
          12,5 руб. @ 12.5
          ₹ 1,23,456.50 @ 123456.5
          $(35.00) @ -35
          $ - @ 0
          500円 @ 500
          ١٢٫٥ @ 12.5
          –3 @ -3
          1E3 @ 1000
          """)
  void readsFormattedNumbers(String cell, double value) throws IOException {
    assertThat(model(read("mill;price~x;" + cell)).parameterValues()).containsExactly(value);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          mill      price~Old mill  2.5~y         4
          mill   price~Old mill   2,5~y   4
          Mills~~mill     price note~-------- ----- ----~Old mill   2.5~y            4 new~~By: me
          mill price~"Old mill" 2.5~y 4
          mill→→price~Old mill→2.5~y→→4
          | mill | price |~|---|--:|~| Old mill | 2.5 |~| y | 4 |
          mill,price~Old mill,2.5~y,4~~Source: survey
          mill,price,note~Old mill,2.5,~y,4,~Source: survey, 2024~All rights reserved~Draft
          Mills;~;~mill;price~Old mill;2,5~y;4~;~Quelle: Amt, 2024;~1) vorläufig;
          "# mill",price~Old mill,2.5~y,4
          "# by me"~#mill,price~Old mill,2.5~# dear,~y,4
          MILL,PRICE~Old mill,2.5~y,4
          """)
  void findsTheTableInItsLayout(String text) throws IOException {
    Model model = model(read(text));
    assertThat(model.parameterValues()).containsExactly(2.5, 4);
    assertThat(model.findParameter("price['Old mill']").value()).isEqualTo(2.5);
  }

  @ParameterizedTest
  @CsvSource({
    "windows-1251, Волга, Юг",
    "KOI8-R, Новгород, Самара",
    "Shift_JIS, 京都, 名古屋",
    "EUC-JP, さいたま, 横浜",
    "GBK, 北京, 上海",
    "Big5, 台北, 高雄",
    "EUC-KR, 서울, 부산",
    "windows-1250, Łódź, Gdańsk",
    "windows-1253, Αθήνα, Πάτρα",
    "windows-1254, İzmir, Muğla",
    "windows-1252, Århus, Besançon"
  })
  void findsTheEncodingAndSaysSo(String charset, String first, String second) throws IOException {
    Path file = saved("mill;price~%s;2,5~%s;4".formatted(first, second), charset);
    assertThat(TableFiles.read(file, null, null, notes::add).stringColumn(0).asList())
        .containsExactly(first, second);
    assertThat(notes).singleElement().asString().contains(first, "give the encoding");
  }

  @Test
  void takesTheEncodingAndTheMarkThatItIsGiven() throws IOException {
    String path = saved("mill→price~Plzeň→1.400", "windows-1250").toString();
    Table table = Karush.readTable(path, "windows-1250", ',');
    assertThat(table.getString(0, "mill")).isEqualTo("Plzeň");
    assertThat(table.intColumn("price").get(0)).isEqualTo(1400);
    assertThatThrownBy(() -> Karush.readTable(path, "UTF-8")).hasMessageContaining("is not in");
    assertThatThrownBy(() -> Karush.readTable(path, ",")).hasMessageContaining("is no encoding");
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          mill,price~1E3,2~2E1,3 @ 1E3
          price,mill~2,12e3~3,205 @ 12e3
          price,mill~2,10E2~3,1E3 @ 10E2
          price,mill~2,7E999~3,1E3 @ 7E999
          mill,price~TOP 10,2~TOP 20,3 @ TOP 10
          price,mill~2,R1~3,R2 @ R1
          """)
  void keepsKeysThatLookLikeNumbers(String text, String key) throws IOException {
    Table table = read(text).sortAscendingOn("price").first(1);
    assertThat(model(table).findVariables("x").index().key(0).get(0)).isEqualTo(key);
  }

  @Test
  void followsAColumnInAnotherCase() throws IOException {
    Data data = new Data().table("MILL", read("mill,price~x,2"), "mill");
    Model model = ModelText.parse("mills", MILLS, data).model();
    data.table("MILL", read("Mill,PRICE~x,5"), "mill");
    assertThat(model.parameterValues()).containsExactly(5);
    assertThat(ModelText.parse("mills", MILLS, data).notes())
        .containsExactly("price is taken from the column 'PRICE'");
  }

  @Test
  void leavesAColumnToTheParameterOfItsVeryName() throws IOException {
    Data data = new Data().table("M", read("m,C,N,Unit cost~x,2,3,4"), "m");
    String text =
        """
        set M; param C{M}; param c{M} default 7; param n default 9; param unit_cost{M}; var x := 1;
        minimize f: x * (1000 * C['x'] + 100 * c['x'] + 10 * n + unit_cost['x']);
        """;
    Model model = ModelText.parse("cases", text, data).model();
    assertThat(model.evaluate(model.objective().orElseThrow(), 1)).isEqualTo(2794);
  }
}
