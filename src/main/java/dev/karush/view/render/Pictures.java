package dev.karush.view.render;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.RenderingHints;
import java.awt.image.BufferedImage;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import javax.imageio.ImageIO;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.knowm.xchart.internal.chartpart.Chart;
import org.knowm.xchart.style.Styler;

/** Shows any XChart chart as a PNG image. */
public final class Pictures {
  /** Pixels to a point, for sharp text on dense screens. */
  private static final int DENSITY = 2;

  private Pictures() {}

  public static Bundle bundle(Chart<?, ?> chart) {
    if (!Fonts.areAvailable()) {
      return Bundle.text(Fonts.ADVICE);
    }
    return Bundle.png(base64(chart), chart.getWidth(), "Chart: " + chart.getTitle());
  }

  /** An {@code img} element that holds the chart. */
  public static String html(Chart<?, ?> chart) {
    if (!Fonts.areAvailable()) {
      return Html.remark(Fonts.ADVICE);
    }
    return "<img width=\"%s\" alt=\"%s\" src=\"data:image/png;base64,%s\">"
        .formatted(chart.getWidth(), Html.escape(chart.getTitle()), base64(chart));
  }

  /** The chart as a notebook shows it: transparent, if it has the shared style's background. */
  public static byte[] png(Chart<?, ?> chart) {
    var image =
        new BufferedImage(
            DENSITY * chart.getWidth(), DENSITY * chart.getHeight(), BufferedImage.TYPE_INT_ARGB);
    Graphics2D graphics = image.createGraphics();
    graphics.scale(DENSITY, DENSITY);
    graphics.setRenderingHint(
        RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON);
    Styler styler = chart.getStyler();
    Color background = styler.getChartBackgroundColor();
    Color plot = styler.getPlotBackgroundColor();
    Color legend = styler.getLegendBackgroundColor();
    try {
      setBackgrounds(styler, cleared(background), cleared(plot), cleared(legend));
      chart.paint(graphics, chart.getWidth(), chart.getHeight());
    } finally {
      setBackgrounds(styler, background, plot, legend);
      graphics.dispose();
    }
    var bytes = new ByteArrayOutputStream();
    try (var stream = new MemoryCacheImageOutputStream(bytes)) {
      ImageIO.write(Palette.reduced(image), "png", stream);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return bytes.toByteArray();
  }

  private static String base64(Chart<?, ?> chart) {
    return Base64.getEncoder().encodeToString(png(chart));
  }

  private static Color cleared(Color color) {
    return Charts.PAPER.equals(color) ? Charts.CLEAR : color;
  }

  private static void setBackgrounds(Styler styler, Color chart, Color plot, Color legend) {
    styler.setChartBackgroundColor(chart).setPlotBackgroundColor(plot);
    styler.setLegendBackgroundColor(legend);
  }
}
