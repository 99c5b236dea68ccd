package dev.karush.view.render;

import java.util.Map;

/**
 * One output of a cell, in each form that it has.
 *
 * @param data by MIME type, always with {@code text/plain}
 * @param metadata by MIME type
 */
public record Bundle(Map<String, String> data, Map<String, Object> metadata) {
  public static Bundle text(String text) {
    return new Bundle(Map.of("text/plain", text), Map.of());
  }

  /** Whatever the HTML quotes from the user must have gone through {@link Html#escape}. */
  public static Bundle html(String html, String text) {
    return new Bundle(Map.of("text/plain", text, "text/html", Html.verbatim(html)), Map.of());
  }

  public static Bundle latex(String latex, String text) {
    return new Bundle(Map.of("text/plain", text, "text/latex", latex), Map.of());
  }

  static Bundle png(String base64, int width, String text) {
    return new Bundle(
        Map.of("text/plain", text, "image/png", base64),
        Map.of("image/png", Map.of("width", width)));
  }
}
