package dev.karush.view.study;

import java.util.Arrays;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.Table;

/** Data for the tests of fits. */
final class FitSamples {
  static final String MICHAELIS_MENTEN = "rate ~ V*conc/(Km + conc)";

  private FitSamples() {}

  /** Treloar's treated cells, from Bates and Watts, Nonlinear Regression Analysis, A1.3. */
  static Table puromycin() {
    return Table.create(
        DoubleColumn.create(
            "conc", 0.02, 0.02, 0.06, 0.06, 0.11, 0.11, 0.22, 0.22, 0.56, 0.56, 1.1, 1.1),
        DoubleColumn.create("rate", 76, 47, 97, 107, 123, 139, 159, 152, 191, 201, 207, 200));
  }

  static Table xy(double[] x, double... y) {
    return Table.create(DoubleColumn.create("x", x), DoubleColumn.create("y", y));
  }

  static Table noisy(double[] x, DoubleUnaryOperator curve, double deviation) {
    var random = new Random(1);
    return xy(
        x,
        Arrays.stream(x)
            .map(v -> curve.applyAsDouble(v) + deviation * random.nextGaussian())
            .toArray());
  }
}
