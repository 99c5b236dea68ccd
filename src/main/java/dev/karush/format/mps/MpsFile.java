package dev.karush.format.mps;

import dev.karush.format.common.Allowance;
import dev.karush.format.common.FormatException;
import dev.karush.format.common.TextFiles;
import dev.karush.model.Model;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.zip.GZIPInputStream;

/**
 * What an MPS or QPS file holds.
 *
 * @param variables how many the file has; any that were added come after them
 * @param constraints likewise
 * @param notes what was left out or added, and where readers of the format disagree
 */
public record MpsFile(Model model, int variables, int constraints, List<String> notes) {
  /** The bytes, their decoding and its copies. */
  private static final int BYTES_PER_CHARACTER = 8;

  /** Finds out by itself whether the file is gzipped, and whether its format is fixed or free. */
  public static MpsFile read(Path file) {
    String text = TextFiles.decode(unpacked(file));
    return new MpsModel(TextFiles.stem(file), parse(file.toString(), text)).build();
  }

  /** Fixed comes first, since only it can tell a blank field, or a space in a name. */
  private static MpsProgram parse(String file, String text) {
    Cards fixed = new Cards(file, text, true);
    try {
      return new MpsParser(fixed).parse();
    } catch (FormatException asFixed) {
      Cards free = new Cards(file, text, false);
      try {
        return new MpsParser(free).parse();
      } catch (FormatException asFree) {
        throw fixed.line() > free.line() ? asFixed : asFree;
      }
    }
  }

  private static byte[] unpacked(Path file) {
    Allowance allowance = new Allowance(file.toString());
    allowance.take(BYTES_PER_CHARACTER * file.toFile().length());
    byte[] bytes = TextFiles.bytes(file);
    if (bytes.length < 2 || bytes[0] != 0x1F || bytes[1] != (byte) 0x8B) {
      return bytes;
    }
    try (var packed = new GZIPInputStream(new ByteArrayInputStream(bytes))) {
      var plain = new ByteArrayOutputStream();
      byte[] block = new byte[1 << 16];
      for (int count; (count = packed.read(block)) >= 0; ) {
        allowance.take((long) BYTES_PER_CHARACTER * count);
        if (plain.size() > TextFiles.LARGEST_FILE - count) {
          throw new FormatException(file + ": files that unpack to over 2 GB cannot be read");
        }
        plain.write(block, 0, count);
      }
      return plain.toByteArray();
    } catch (IOException e) {
      throw new FormatException(file + ": the gzip archive is damaged or cut short", e);
    }
  }
}
