package dev.karush.format.table;

import static dev.karush.format.table.Origin.quoted;
import static java.nio.charset.StandardCharsets.UTF_8;

import dev.karush.format.common.Allowance;
import dev.karush.format.common.TextFiles;
import java.io.ByteArrayOutputStream;
import java.nio.ByteBuffer;
import java.nio.charset.CharacterCodingException;
import java.nio.charset.Charset;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** Decodes a table. What is not Unicode is in the code page of its author's language. */
final class Encodings {
  private static final int SAMPLE_BYTES = 4096;
  private static final Pattern FOREIGN_WORD =
      Pattern.compile("\\w{0,20}\\P{ASCII}[^\\p{Punct}\\s]*");

  private Encodings() {}

  static String decode(byte[] bytes, @Nullable String stated, Origin origin) {
    Charset charset = stated == null ? null : named(stated, origin);
    if (TextFiles.showsUnicode(bytes)) {
      return TextFiles.decode(bytes);
    }
    String text = strictly(bytes, charset == null ? UTF_8 : charset);
    if (text == null && charset != null) {
      throw origin.error("the file is not in the encoding " + stated);
    }
    return TextFiles.normalize(text == null ? guessed(bytes, origin) : text);
  }

  private static Charset named(String name, Origin origin) {
    try {
      return Charset.forName(name);
    } catch (IllegalArgumentException unknown) {
      throw origin.error(
          quoted(name)
              + " is no encoding, such as \"windows-1251\" or \"Shift_JIS\". A text file has no"
              + " sheets, and a decimal mark goes in single quotes");
    }
  }

  private static @Nullable String strictly(byte[] bytes, Charset charset) {
    try {
      return charset.newDecoder().decode(ByteBuffer.wrap(bytes)).toString();
    } catch (CharacterCodingException notThisOne) {
      return null;
    }
  }

  /** Takes the reading that is least surprising in some language, and shows a word of it. */
  private static String guessed(byte[] bytes, Origin origin) {
    byte[] sample = foreignWords(bytes);
    String patched = TextFiles.decode(sample);
    Charset best = Charset.forName("windows-1252");
    boolean isMixed = !patched.equals(TextFiles.normalize(new String(sample, best)));
    double least = Double.POSITIVE_INFINITY;
    for (Alphabet alphabet : Alphabet.ALL) {
      Allowance.checkInterrupt();
      double asMixed = isMixed ? alphabet.surprise(patched) : least;
      if (asMixed < least) {
        least = asMixed;
        best = UTF_8;
      }
      double rarity = alphabet.rarity();
      for (Charset charset : alphabet.charsets()) {
        double surprise = rarity + alphabet.surprise(new String(sample, charset));
        if (surprise < least) {
          least = surprise;
          best = charset;
        }
        rarity += Alphabet.RARER;
      }
    }
    String text = best.equals(UTF_8) ? TextFiles.decode(bytes) : new String(bytes, best);
    Matcher word = FOREIGN_WORD.matcher(best.equals(UTF_8) ? patched : new String(sample, best));
    origin.note(
        ("the file is read as %s, which gives %s. If that is wrong, give the encoding after the"
                + " file's name, or save the file as UTF-8")
            .formatted(
                best.equals(UTF_8) ? "UTF-8 mixed with windows-1252" : best.name(),
                quoted(word.find() ? word.group() : "")));
    return text;
  }

  /** The words with bytes past ASCII. No code page has a byte below '0' inside a letter. */
  private static byte[] foreignWords(byte[] bytes) {
    var sample = new ByteArrayOutputStream();
    int start = 0;
    boolean foreign = false;
    for (int k = 0; k <= bytes.length && sample.size() < SAMPLE_BYTES; k++) {
      if (k == bytes.length || (bytes[k] >= 0 && bytes[k] < '0')) {
        if (foreign) {
          sample.write(bytes, start, Math.min(k - start, SAMPLE_BYTES));
          sample.write(' ');
        }
        start = k + 1;
        foreign = false;
      } else {
        foreign |= bytes[k] < 0;
      }
    }
    return sample.toByteArray();
  }
}
