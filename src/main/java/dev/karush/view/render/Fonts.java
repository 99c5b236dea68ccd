package dev.karush.view.render;

import java.awt.Font;
import java.awt.font.FontRenderContext;

/** Whether this Java can draw text. On a minimal Linux it cannot, and fails obscurely. */
public final class Fonts {
  public static final String ADVICE =
      "Charts need a font: install fontconfig, HarfBuzz and a font"
          + " (on Debian: apt install fontconfig libharfbuzz0b fonts-dejavu-core).";

  private static final boolean AVAILABLE = probe();

  private Fonts() {}

  public static boolean areAvailable() {
    return AVAILABLE;
  }

  private static boolean probe() {
    try {
      var context = new FontRenderContext(null, true, true);
      return new Font(Font.SANS_SERIF, Font.PLAIN, 12).getStringBounds("x", context).getWidth() > 0;
    } catch (RuntimeException | LinkageError | InternalError missing) {
      return false;
    }
  }
}
