package dev.karush.format.table;

import java.util.Arrays;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;

/** What a summary row may hold, and the words that spreadsheets and their users label it with. */
enum Statistic {
  TOTAL(
      "(?:grand|sub|sous)?[- ]?tot(?:als?|ale|ales|ali|aux|aal|alt|ais)|sums?|overall|all"
          + "|(?:gesamt|zwischen|end)?summe|(?:ins)?gesamt|(?:gesamt|teil)?ergebnis|somme|ensemble"
          + "|suma|soma|somma|som|eindtotaal|summa|i alt|yhteensä|razem|ogółem|celkem|součet|spolu"
          + "|összesen|végösszeg|ukupno|skupaj|kokku|kopā|iš viso|toplam|jumlah|tổng|tổng cộng"
          + "|итого?|всего|сумма|разом|всього|усього|общо|укупно|σύνολο|סה\"כ|المجموع|الإجمالي|جمع"
          + "|कुल|รวม|合計|総計|小計|計|合计|总计|小计|總計|汇总|집계|합계|총계|소계|총합계|계|Σ|∑"),
  AVERAGE(
      "averages?|avg|mean|mittelwert|durchschnitt|ø|⌀|moyenne|promedio|m[eé]dia|gemiddelde"
          + "|medelvärde|genomsnitt|gennemsnit|gjennomsnitt|keskiarvo|średnia|průměr|priemer|átlag"
          + "|prosjek|ortalama|rata-rata|trung bình|среднее|в среднем|середнє|μέσος όρος|ממוצע"
          + "|المتوسط|औसत|เฉลี่ย|平均値?|平均值|평균"),
  MINIMUM("min|minimum|m[ií]nimo|минимум|最小値?|最小值"),
  MAXIMUM("max|maximum|m[aá]ximo|massimo|максимум|最大値?|最大值"),
  /** Known by its label alone. */
  OTHER(
      "count|anzahl|m[eé]dian[ae]?|mediaan|медиана|中央値|中位数"
          + "|std|st(?:d|andard)?\\.? ?dev(?:iation)?|standardabweichung|écart[- ]type|標準偏差");

  private final Pattern whole;
  private final Pattern part;

  Statistic(String words) {
    int flags = Pattern.CASE_INSENSITIVE | Pattern.UNICODE_CASE;
    whole = Pattern.compile("\\P{L}*?(?:" + words + ")\\P{L}*", flags);
    part = Pattern.compile("(?<!\\p{L})(?:" + words + ")(?!\\p{L})", flags);
  }

  /** The statistic that a label mentions, as "North total" does. */
  static @Nullable Statistic mentionedIn(String label) {
    Statistic[] all = values();
    for (int k = all.length - 1; k >= 0; k--) {
      if (all[k].part.matcher(label).find()) {
        return all[k];
      }
    }
    return null;
  }

  /** Whether a label says nothing else. */
  boolean isAllOf(String label) {
    return whole.matcher(label).matches();
  }

  /** For one value at least. */
  double of(double[] values) {
    return switch (this) {
      case TOTAL -> Arrays.stream(values).sum();
      case AVERAGE -> TOTAL.of(values) / values.length;
      case MINIMUM -> Arrays.stream(values).min().orElseThrow();
      case MAXIMUM -> Arrays.stream(values).max().orElseThrow();
      case OTHER -> Double.NaN;
    };
  }
}
