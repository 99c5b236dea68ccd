package dev.karush.format.table;

import java.lang.Character.UnicodeScript;
import java.nio.charset.Charset;
import java.util.List;
import java.util.stream.Stream;

/**
 * A rough model of a language's letters past ASCII. It suits the few names of a table, where
 * detectors that count sequences in running text have too little to go on. Every figure is a
 * negative log-probability.
 *
 * @param letters the commonest first; one stands for a script with thousands
 * @param charsets the code pages that the language is saved in, the commonest first
 * @param rarity of a file in this language
 */
record Alphabet(String letters, List<Charset> charsets, double rarity) {
  /** What each further code page of a language adds to its rarity. */
  static final double RARER = 3.5;

  private static final double FOREIGN = 14;
  private static final double MISPLACED = 6;
  private static final String SIGNS = "€£¥°µ²³±×§©®™·–—…’“”„«»‰½№\u00A0";
  private static final String WESTERN_LETTERS = "áàâãäåæçéèêëíìîïñóòôõöøœßúùûüºª";
  private static final String WESTERN = "windows-1252 x-MacRoman IBM850";
  private static final String CENTRAL = "windows-1250 ISO-8859-2 IBM852";

  static final List<Alphabet> ALL =
      List.of(
          of(WESTERN_LETTERS, WESTERN, 0),
          of(WESTERN_LETTERS + "šžðþýÿ", "windows-1252", 3),
          of("łęążóśćńź", CENTRAL, 1),
          of("íáéěýřčžšůúňťďľôóä", CENTRAL, 1),
          of("éáöóőüíúű", CENTRAL, 2),
          of("čšžćđ", CENTRAL, 2),
          of("ăţîşâ", CENTRAL, 2),
          of("ıüşçğöİâî", "windows-1254", 2),
          of("āēšīėžųūąįčņļķęģõäöü", "windows-1257", 2),
          of("оеаинтсрвлкмдпуяыьгзбчйхжшюіцщэфъёїєјљњћђўџґ", "windows-1251 IBM866 KOI8-R", 1),
          of("αοιετσνηυρπκμλςάίέόωδγήύχθφώβξζψϊΐϋ", "windows-1253", 2),
          of("יוהלארתבמשנעםדקחפסכןגטצזךףץ", "windows-1255", 2),
          of("اليمونرتبةعدسفهكقأحجشطصىخإضزثذغئظءآؤپچگک", "windows-1256", 2),
          of("านรอกเงม่ยลว้ดทีิัสตะปบคหแพขจใไชุื็ูโำ์ผถซธศณษึญภฟฐฉฝฮ", "x-windows-874", 2),
          of("日", "windows-31j EUC-JP", 1),
          of("中", "GB18030", 1),
          of("臺", "x-windows-950", 2),
          of("한", "x-windows-949", 1));

  /** A small Java runtime may lack some code pages. */
  private static Alphabet of(String letters, String charsets, double rarity) {
    return new Alphabet(
        letters,
        Stream.of(charsets.split(" ")).filter(Charset::isSupported).map(Charset::forName).toList(),
        rarity);
  }

  double surprise(String text) {
    double sum = 0;
    for (int k = 0; k < text.length(); k++) {
      char c = text.charAt(k);
      char before = k > 0 ? text.charAt(k - 1) : ' ';
      char after = k + 1 < text.length() ? text.charAt(k + 1) : ' ';
      if (c < 128) {
        // In a code page of two bytes a letter, this one could have been the second.
        sum += before >= 128 && c >= '@' ? 2.5 : 0;
      } else if (SIGNS.indexOf(c) >= 0) {
        boolean inWord = Character.isLetter(after) && "’“„«°µ–—\u00A0".indexOf(c) < 0;
        sum += 4 + (inWord ? MISPLACED : 0) + (before >= 128 ? 3 : 0);
      } else if (letters.length() == 1) {
        sum += ofWideLetter(c) + (isAsciiLetter(before) || isAsciiLetter(after) ? MISPLACED : 0);
      } else {
        sum += ofLetter(c, before, after);
      }
    }
    return sum;
  }

  private double ofLetter(char c, char before, char after) {
    int rank = letters.indexOf(letters.indexOf(c) >= 0 ? c : Character.toLowerCase(c));
    if (rank < 0) {
      return FOREIGN;
    }
    boolean latin = UnicodeScript.of(c) == UnicodeScript.LATIN;
    boolean besideAscii = isAsciiLetter(before) || isAsciiLetter(after);
    // Frequencies fall about exponentially with the rank. Accents all count alike, so that a file
    // that makes sense in Windows-1252 is read so.
    double decay = 3.5 / letters.length();
    double surprise = latin ? 4 : decay * rank - Math.log(decay);
    surprise += Character.isLowerCase(c) && !Character.isLetter(before) ? 1 : 0;
    surprise += latin == besideAscii ? 0 : latin ? 3 : MISPLACED;
    if (Character.isUpperCase(c) && Character.isLetter(before)) {
      surprise += Character.isLowerCase(before) || Character.isLowerCase(after) ? MISPLACED : 0.5;
    }
    boolean finalForm = "ςםןךףץةى".indexOf(c) >= 0;
    return surprise + (finalForm && Character.isLetter(after) ? MISPLACED : 0);
  }

  /** Each national standard lists its few thousand common characters first. */
  private double ofWideLetter(char c) {
    UnicodeScript script = UnicodeScript.of(c);
    if (script == UnicodeScript.HIRAGANA || script == UnicodeScript.KATAKANA || c == 'ー') {
      return !letters.equals("日") ? FOREIGN : c > '\uFF00' ? 5.5 : 5;
    }
    if (script != UnicodeScript.HAN && script != UnicodeScript.HANGUL) {
      return (c >= '\u3000' && c <= '〕') || (c >= '！' && c <= '～') || c == '￥' ? 7 : 2 * FOREIGN;
    }
    byte[] code = charsets.isEmpty() ? new byte[0] : String.valueOf(c).getBytes(charsets.get(0));
    int lead = code.length == 2 ? code[0] & 0xFF : 0;
    boolean common =
        switch (letters) {
          case "日" -> lead >= 0x88 && lead <= 0x98;
          case "臺" -> lead >= 0xA4 && lead <= 0xC6;
          case "中" -> lead >= 0xB0 && lead <= 0xD7 && (code[1] & 0xFF) > 0xA0;
          default -> lead >= 0xB0 && lead <= 0xC8 && (code[1] & 0xFF) > 0xA0;
        };
    return !common ? FOREIGN : letters.equals("한") ? 6.5 : 7;
  }

  private static boolean isAsciiLetter(char c) {
    return c < 128 && Character.isLetter(c);
  }
}
