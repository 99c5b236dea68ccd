package dev.karush.format;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.karush.format.common.FormatException;
import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.Table;

class TableFilesTest {
  private static final String CLEAN = "town,cost,size\nOrléans,1.5,1200\nNA,-0.25,7\n";

  @TempDir Path folder;

  private Path saved(String text, String charset) throws IOException {
    return Files.writeString(folder.resolve("towns.csv"), text, Charset.forName(charset));
  }

  private Table read(String text) throws IOException {
    return TableFiles.read(saved(text, "UTF-8"), null, null, note -> {});
  }

  private static void assertClean(Table table) {
    assertThat(table.columnNames()).containsExactly("town", "cost", "size");
    assertThat(table.stringColumn("town").asList()).containsExactly("Orléans", "NA");
    assertThat(table.doubleColumn("cost").asDoubleArray()).containsExactly(1.5, -0.25);
    assertThat(table.intColumn("size").asList()).containsExactly(1200, 7);
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16", "UTF-16LE", "X-UTF-32LE-BOM", "windows-1252"})
  void readsAnyEncoding(String charset) throws IOException {
    assertClean(TableFiles.read(saved(CLEAN, charset)));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "\uFEFFtown;cost;size\r\nOrléans;1,5;1.200\r\nNA;−0,25;7",
        "town\tcost\tsize\rOrléans\t1,5\t1\u00A0200\rNA\t-2,5E-1\t7\r",
        "town,cost,size\nOrléans,$1.50,１２００\nNA,($0.25),7\n",
        "sep=|\ntown|cost|size\nOrléans|1.5|1200\nNA|-.25|+7\n",
        "Towns, by cost\n\n town , cost,size\u00A0\n\n Orléans ,1.5 , \"1,200\"\n,,\nNA,-0.25,7\n\n",
        "Towns,,,\n,town,cost,size,\n,Orléans,1.5,1200,\n,NA,-0.25,7,\n",
        "# exported\ntown,cost,size\nOrléans,1.5,1200\n# more\ntown,cost,size\nNA,-0.25,7\n"
      })
  void readsUntidyFilesLikeTheCleanOne(String text) throws IOException {
    assertClean(read(text));
  }

  @Test
  void keepsCodesAsTextAndGapsAsMissing() throws IOException {
    Table table = read("zip,note,t\n01234,\"a, \"\"b\"\"\nc\",N/A\n99999,#1,2.5\n");
    assertThat(table.stringColumn("zip").asList()).containsExactly("01234", "99999");
    assertThat(table.stringColumn("note").asList()).containsExactly("a, \"b\"\nc", "#1");
    assertThat(table.column("t").isMissing(0)).isTrue();
    assertThat(read("t\n1,5\n2,25\n").doubleColumn("t").asDoubleArray()).containsExactly(1.5, 2.25);
  }

  @Test
  void readsDatesOnlyWhereTheyHaveOneReading() throws IOException {
    Table table = read("sure,unsure\n01/02/2024,01/02/2024\n15/03/2024,02/03/2024\n");
    assertThat(table.dateColumn("sure").get(0)).isEqualTo("2024-02-01");
    assertThat(table.stringColumn("unsure").get(0)).isEqualTo("01/02/2024");
  }

  @Test
  void givesATableOrAMessageForAnyText() throws IOException {
    Random random = new Random(3);
    String[] pieces = {
      ",", ",", ";", "\t", "\n", "\n", "\"", "1", "2.5", "0", "a", "b", " ", "-", "#"
    };
    for (int round = 0; round < Integer.getInteger("karush.fuzz", 300); round++) {
      String text =
          random.ints(1 + round % 20, 0, pieces.length).mapToObj(k -> pieces[k]).collect(joining());
      try {
        assertThat(read(text).columnCount()).as(text).isPositive();
      } catch (FormatException e) {
        assertThat(e).hasMessageContaining("towns.csv");
      } catch (RuntimeException e) {
        throw new AssertionError(text, e);
      }
    }
  }

  @Test
  void takesTheDecimalMarkWhereTheFileDoesNotShowIt() throws IOException {
    Path file = saved("a;b\nx;1.234\n", "UTF-8");
    assertThatThrownBy(() -> TableFiles.read(file))
        .hasMessageContaining("line 2: the mark in 1.234");
    assertThat(TableFiles.read(file, ',').intColumn("b").get(0)).isEqualTo(1234);
    assertThat(TableFiles.read(file, '.').doubleColumn("b").get(0)).isEqualTo(1.234);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          a,b/1,2//3,4,5/6,7 @ line 4: the header on line 1 has 2 columns, but this row has 3
          a,b/1,5,2,5/3,5,4,5 @ line 2: the header on line 1 has 2 columns
          a;b/1,5;1/2.5;2/3,5;3 @ line 3: 2.5 does not fit
          t,v/s,m/1,2/3,4 @ line 2: this line and the one above could each be the header
          a,b/x,1/y,2/Total,3 @ line 4: this row is the total
          1,2/3,4 @ line 1: the table begins with numbers
          a,A/1,2 @ two columns are named
          a,b/1,"x/2,y @ line 2: a quotation mark is never closed
          // @ the file is empty
          """)
  void namesWhatItCannotSettle(String text, String message) {
    assertThatThrownBy(() -> read(text.replace('/', '\n')))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining(message);
  }
}
