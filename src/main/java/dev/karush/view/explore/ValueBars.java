package dev.karush.view.explore;

import dev.karush.analysis.Curves;
import dev.karush.solve.Outcome;
import dev.karush.view.chart.TrajectoryPlot;
import dev.karush.view.render.Charts;
import dev.karush.view.text.Numbers;
import dev.karush.view.text.Phrases;
import java.util.Arrays;
import java.util.List;
import org.knowm.xchart.CategoryChart;
import org.knowm.xchart.internal.chartpart.Chart;

/** The default chart. Its axis only ever grows, so that the bars move and not the scale. */
final class ValueBars {
  private static final int MOST_BARS = 16;

  private double least;
  private double greatest;

  synchronized Chart<?, ?> of(Outcome outcome) {
    double[] x = outcome.answer().x();
    if (x.length > MOST_BARS || Curves.in(outcome).isPresent()) {
      return TrajectoryPlot.of(outcome, List.of());
    }
    for (double value : x) {
      least = value < least ? 1.2 * value : least;
      greatest = value > greatest ? 1.2 * value : greatest;
    }
    List<String> names =
        outcome.info().variables().names().stream().map(name -> Phrases.shorten(name, 24)).toList();
    CategoryChart chart = Charts.category(480, 340, "Variables", "", "");
    chart.addSeries("value", names, Arrays.stream(x).boxed().toList());
    boolean crowded = names.stream().anyMatch(name -> name.length() * x.length > 56);
    chart.getStyler().setXAxisLabelRotation(crowded ? 45 : 0).setLegendVisible(false);
    chart.getStyler().setYAxisMin(least).setYAxisMax(greatest > least ? greatest : 1);
    chart.getStyler().setyAxisTickLabelsFormattingFunction(tick -> Numbers.format(tick, 12));
    return chart;
  }
}
