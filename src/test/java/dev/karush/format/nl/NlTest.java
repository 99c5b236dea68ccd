package dev.karush.format.nl;

import static java.nio.charset.StandardCharsets.UTF_16;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.format.ModelFiles;
import dev.karush.format.common.FormatException;
import dev.karush.format.mod.ModelText;
import dev.karush.model.Constraint;
import dev.karush.model.Model;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class NlTest {
  private static final String HEADER =
      """
      g3 1 1 0\t# problem small
       3 1 1 1 0
       1 1
       0 0
       2 2 2
       0 0 0 1
       0 1 1 0 0
       3 2
       0 0
       1 0 0 0 0
      """;

  /** With d = 2 x0 + x1²: maximize d + sin(d) + 3 x0 subject to 1 ≤ d x0 − x2 ≤ 9. */
  private static final String BODY =
      "S4 1 weight|2 0.5|V3 1 0|0 2.0|o5|v1|n2|C0|o2|v3|v0|O0 1|o0|v3|o41|v3|d1|0 -1.5|x2|0 1.0|"
          + "1 2.0|r|0 1.0 9.0|b|3|2 -1.0|1 4.0|k2|1|2|J0 3|0 0.0|1 0.0|2 -1.0|G0 2|0 3.0|1 0.0|";

  private static final String TEXT = HEADER + BODY.replace('|', '\n');

  @TempDir Path folder;

  private NlFile read(byte[] bytes) {
    return NlReader.read(folder.resolve("small.nl"), bytes, NlReader.Infinity.DEFAULT);
  }

  /** The same records in binary: a number with a point is a double, and any other an int. */
  private static byte[] binary(ByteOrder order) {
    String arithmetic = order.equals(ByteOrder.BIG_ENDIAN) ? " 0 0 2 1" : " 0 0 1 1";
    ByteBuffer out = ByteBuffer.allocate(1000).order(order);
    out.put(("b" + HEADER.substring(1).replace(" 0 0 0 1", arithmetic)).getBytes(UTF_8));
    boolean inRanges = false;
    for (String line : BODY.replace("n2", "n2.0").split("\\|", -1)) {
      boolean keyed = !line.isEmpty() && Character.isLetter(line.charAt(0));
      inRanges = keyed ? line.length() == 1 : inRanges;
      int keyLength = line.isEmpty() || !(keyed || inRanges) ? 0 : 1;
      out.put(line.substring(0, keyLength).getBytes(UTF_8));
      for (String item : line.substring(keyLength).split(" ", -1)) {
        if (item.contains(".")) {
          out.putDouble(Double.parseDouble(item));
        } else if (item.matches("\\d+")) {
          out.putInt(Integer.parseInt(item));
        } else if (!item.isEmpty()) {
          out.putInt(item.length()).put(item.getBytes(UTF_8));
        }
      }
    }
    return Arrays.copyOf(out.array(), out.position());
  }

  @Test
  void readsEveryFormAlike() {
    for (byte[] bytes :
        List.of(
            TEXT.getBytes(UTF_8),
            ("\uFEFF" + TEXT.replace("\n", " # note\r\n")).getBytes(UTF_8),
            TEXT.getBytes(UTF_16),
            TEXT.replace(' ', '\u00A0').getBytes(UTF_8),
            binary(ByteOrder.LITTLE_ENDIAN),
            binary(ByteOrder.BIG_ENDIAN))) {
      NlFile file = read(bytes);
      Model model = file.model();
      assertThat(model.isMaximized()).isTrue();
      assertThat(model.info().start()).containsExactly(1, 2, 0);
      assertThat(model.info().integer()).containsExactly(false, true, true);
      assertThat(model.info().variables().upper()[2]).isEqualTo(4);
      assertThat(model.evaluate(model.objective().orElseThrow(), 1, 2, 5))
          .isCloseTo(9 + Math.sin(6), within(1e-14));
      assertThat(model.evaluate(model.constraintAt(0).body(), 1, 2, 5)).isEqualTo(1);
      assertThat(file.multipliers()).containsExactly(-1.5);
      assertThat(file.suffixes())
          .containsExactly(new NlFile.Suffix(NlFile.Target.VARIABLES, "weight", Map.of(2, 0.5)));
    }
  }

  @Test
  void takesNamesFromTheFilesBesideItIfTheyFit() throws IOException {
    Files.writeString(folder.resolve("small.col"), "a\r\nb['x y']\r\nc\r\n");
    Files.writeString(folder.resolve("small.row"), "one\ntwo\nthree\n");
    NlFile file = read(TEXT.getBytes(UTF_8));
    assertThat(file.model().info().variables().names()).containsExactly("a", "b['x y']", "c");
    assertThat(file.notes()).singleElement().asString().contains("small.row is not used");
    Files.writeString(folder.resolve("small.row"), "");
    assertThat(read(TEXT.getBytes(UTF_8)).notes()).isEmpty();
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '@',
      textBlock =
          """
          o41 @ o74 @ line 25: the operator o74 (alldiff) is not supported
          o41 @ o99 @ line 25: there is no operator o99
          v0 @ v7 @ line 21: there is no variable 7
          v1 @ v3 @ line 16: v3 is used before it is defined
          n2 @ n2,5 @ line 17: expected a number, found '2,5'
          0 1.0 9.0 @ 5 1 9 @ line 33: there is no variable
          3 1 1 1 0 @ 2000000000 1 1 1 0 @ line 2: a file of
          """)
  void namesTheLineAndTheCause(String from, String to, String message) {
    assertThatThrownBy(() -> read(TEXT.replace(from, to).getBytes(UTF_8)))
        .isInstanceOf(FormatException.class)
        .hasMessageContaining("small.nl, " + message);
  }

  @Test
  void refusesAFileCutAnywhere() {
    for (byte[] whole : List.of(TEXT.getBytes(UTF_8), binary(ByteOrder.LITTLE_ENDIAN))) {
      for (int length = 0; length < whole.length; length++) {
        byte[] cut = Arrays.copyOf(whole, length);
        assertThatThrownBy(() -> read(cut), "%d bytes", length).isInstanceOf(FormatException.class);
      }
    }
  }

  @Test
  void mutatedFilesGiveAModelOrAMessage() {
    Random random = new Random(2);
    byte[] likely = "0123456789-. \nonvVCOJGSFfbrxdk".getBytes(UTF_8);
    List<byte[]> seeds = List.of(TEXT.getBytes(UTF_8), binary(ByteOrder.LITTLE_ENDIAN));
    for (int round = 0; round < Integer.getInteger("karush.fuzz", 5000); round++) {
      byte[] bytes = seeds.get(round % 2).clone();
      for (int edits = random.nextInt(3); edits >= 0; edits--) {
        bytes[random.nextInt(bytes.length)] =
            random.nextBoolean() ? likely[random.nextInt(likely.length)] : (byte) random.nextInt();
      }
      try {
        assertThat(read(bytes).model().info().name()).isEqualTo("small");
      } catch (FormatException e) {
        assertThat(e).hasMessageFindingMatch("small.nl, (line|byte) \\d+: ");
      }
    }
  }

  @Test
  void readsAndWritesAnyDepth() {
    Model deep = read(TEXT.replace("o41\n", "o15\n".repeat(200_000)).getBytes(UTF_8)).model();
    ModelFiles.write(deep, folder.resolve("deep.nl"));
    Model copy = ModelFiles.read(folder.resolve("deep.nl"));
    assertThat(copy.evaluate(copy.objective().orElseThrow(), 1, 2, 5)).isEqualTo(15);
  }

  @Test
  void writesWhatItReadsBack() throws IOException {
    Model model =
        ModelText.parse(
                "m",
                """
                param p := 3; var b binary := 1; var n integer := 2; var lin := 4; var o := 0.5;
                var k integer := 3; var x{i in 1..2} >= -p := i/4; var d = exp(x[1]) * x[2];
                maximize f: d + d^2 + round(o) + 2*lin - p + (if o > 1 then 1 else min(o, x[1]));
                first: 1 <= (b - 2*n)/4 + p <= 9;
                second: -(d - lin) * p + atan2(k, x[2]) = 7;
                """)
            .model();
    Path file = folder.resolve("m.nl");
    ModelFiles.write(model, file);
    Model copy = ModelFiles.read(file);
    assertThat(copy.info().variables().names())
        .containsExactly("x[1]", "x[2]", "k", "o", "lin", "b", "n");
    assertThat(copy.info().integer()).containsExactly(false, false, true, false, false, true, true);
    assertThat(Files.readAllLines(file)).containsOnlyOnce("o44");
    assertThat(copy.evaluate(copy.objective().orElseThrow(), copy.info().start()))
        .isCloseTo(
            model.evaluate(model.objective().orElseThrow(), model.info().start()), within(1e-13));
    for (String name : List.of("first", "second")) {
      assertThat(slack(copy, name)).isCloseTo(slack(model, name), within(1e-13));
    }
  }

  private static double slack(Model model, String name) {
    Constraint constraint = model.findConstraint(name);
    return model.evaluate(constraint.upper().minus(constraint.body()), model.info().start());
  }
}
