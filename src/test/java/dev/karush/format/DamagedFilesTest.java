package dev.karush.format;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.format.common.FormatException;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.zip.GZIPOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Damaged and oversized tables and MPS files give a result or a message, in a small heap. */
class DamagedFilesTest {
  private static final List<String> TABLES =
      List.of(
          "Mills\n\nmill;price;share\nx;1.234,5 €;12 %\n\"y\";(3,0);7%\nTotal;9;1E3\n\nBy: me\n",
          "# mill     unit price  day\nOld mill          2.5  2024-01-31\ny            EUR 1 400\n",
          "mill\tprice\n\u00D1\u00E5\u00E2\t1e3\n#y\t20\nMean\t510\n");
  private static final List<String> MODELS =
      List.of(
          MpsTest.FIXED,
          """
          ROWS
           N f
           E r
          COLUMNS
           x f 1 r 1
           y r 2
           z r 1
          RHS
           r 3
          RANGES
           R r -1
          BOUNDS
           LO B x 1
           SC B x 4
           MI y
          SOS
           S2 s
            x:1
            y 2
            z 3
          QUADOBJ
           x y 1
          QCMATRIX r
           x x 1
          ENDATA
          """);
  private static final String[] PIECES =
      ("\n| |  |\t|,|;|\"|#|%|-|.|0|9|1e999|-1e30|1e308|NaN|99999999999|$|:|(|Total|\0|\u00FF|<|>"
              + "|<c r='XFD9'><v>1</v></c>|<row>|RHS|ENDATA| UP B x |*")
          .split("\\|");

  @TempDir Path scratch;

  @Test
  void giveOnlyClearErrors() throws IOException, InterruptedException {
    Path log = scratch.resolve("log");
    Process fuzzer =
        new ProcessBuilder(
                Path.of(System.getProperty("java.home"), "bin", "java").toString(),
                "-Xmx32m",
                "-XX:+UseSerialGC",
                "-XX:TieredStopAtLevel=1",
                "-cp",
                System.getProperty("java.class.path"),
                getClass().getName(),
                scratch.toString(),
                System.getProperty("karush.fuzz", "100"))
            .redirectErrorStream(true)
            .redirectOutput(log.toFile())
            .start();
    try {
      assertThat(fuzzer.waitFor(10, TimeUnit.MINUTES)).isTrue();
    } finally {
      fuzzer.destroy();
    }
    assertThat(Files.readString(log, ISO_8859_1)).endsWith("done" + System.lineSeparator());
  }

  public static void main(String[] arguments) throws IOException {
    Path folder = Path.of(arguments[0]);
    oversized(folder);
    Random random = new Random(5);
    for (int round = 0; round < Integer.parseInt(arguments[1]); round++) {
      String table = damaged(TABLES.get(round % TABLES.size()), random);
      read(
          Files.write(
              folder.resolve("a.csv"), table.getBytes(round % 2 == 0 ? UTF_8 : ISO_8859_1)));
      String model = damaged(MODELS.get(round % MODELS.size()), random);
      read(Files.writeString(folder.resolve("a.mps"), model));
      Map<String, String> parts = Workbooks.parts("Plants", Workbooks.PLANTS);
      List<String> names = new ArrayList<>(parts.keySet());
      String name = round % 2 == 0 ? Workbooks.SHEET : names.get(random.nextInt(names.size()));
      parts.put(name, damaged(parts.get(name), random));
      Path workbook = Workbooks.write(folder.resolve("a.xlsx"), parts);
      if (round % 5 == 0) {
        Files.writeString(
            workbook, damaged(Files.readString(workbook, ISO_8859_1), random), ISO_8859_1);
      }
      read(workbook);
    }
    System.out.println("done");
  }

  private static void oversized(Path folder) throws IOException {
    for (String piece : List.of(",", "1,2\n", "a  ", "\"", "9")) {
      read(Files.writeString(folder.resolve("a.csv"), "a,b\n" + piece.repeat(500_000)));
    }
    String far = "<row><c r='XFD1'><v>1</v></c></row>";
    for (String rows :
        List.of(far.repeat(5000), "<a>".repeat(500_000), "<!--" + " ".repeat(1 << 21))) {
      read(Workbooks.write(folder.resolve("a.xlsx"), Workbooks.parts("Big", rows)));
    }
    Path packed = folder.resolve("a.mps.gz");
    try (OutputStream out = new GZIPOutputStream(Files.newOutputStream(packed))) {
      for (int k = 0; k < 8; k++) {
        out.write(new byte[1 << 20]);
      }
    }
    read(packed);
    StringBuilder wide = new StringBuilder("ROWS\n N f\nCOLUMNS\n");
    for (int k = 0; k < 100_000; k++) {
      wide.append(" x").append(k).append(" f 2\n");
    }
    read(Files.writeString(folder.resolve("a.mps"), wide.append("ENDATA\n")));
  }

  private static String damaged(String text, Random random) {
    StringBuilder changed = new StringBuilder(text);
    for (int count = 1 + random.nextInt(3); count > 0; count--) {
      int from = random.nextInt(changed.length() + 1);
      int to = Math.min(changed.length(), from + random.nextInt(random.nextBoolean() ? 2 : 20));
      String piece =
          switch (random.nextInt(4)) {
            case 0 -> "";
            case 1 -> changed.substring(from, to).repeat(2 + random.nextInt(20));
            default -> PIECES[random.nextInt(PIECES.length)];
          };
      changed.replace(from, to, piece);
    }
    return changed.toString();
  }

  private static void read(Path file) throws IOException {
    try {
      if (file.getFileName().toString().contains(".mps")) {
        assertThat(ModelFiles.read(file).info().start()).isNotEmpty();
      } else {
        assertThat(TableFiles.read(file, null, null, note -> {}).columnCount()).isPositive();
      }
    } catch (FormatException e) {
      assertThat(e.getMessage()).startsWith(file.toString()).hasSizeLessThan(600);
    } catch (RuntimeException e) {
      throw new AssertionError(Files.readString(file, ISO_8859_1), e);
    }
  }
}
