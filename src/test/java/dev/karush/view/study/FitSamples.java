package dev.karush.view.study;

import static dev.karush.Karush.compare;
import static dev.karush.Karush.fit;
import static dev.karush.Karush.linspace;
import static dev.karush.Karush.options;
import static dev.karush.Karush.workbench;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.analysis.fit.Loss;
import dev.karush.analysis.fit.Response;
import dev.karush.method.auto.Auto;
import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.model.Variables;
import dev.karush.solve.Status;
import dev.karush.view.fit.Observations;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleUnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

/** Data for the tests of fits. */
final class FitSamples {
  static final String MICHAELIS_MENTEN = "rate ~ V*conc/(Km + conc)";

  private FitSamples() {}

  /** Treloar's treated cells, from Bates and Watts, Nonlinear Regression Analysis, A1.3. */
  static Table puromycin() {
    return Table.create(
        DoubleColumn.create("conc", 0.02, 0.02, 0.06, 0.06, 0.11, 0.11, 0.22, 0.22, 0.56, 0.56, 1.1, 1.1),
        DoubleColumn.create("rate", 76, 47, 97, 107, 123, 139, 159, 152, 191, 201, 207, 200));
  }

  static Table xy(double[] x, double... y) {
    return Table.create(DoubleColumn.create("x", x), DoubleColumn.create("y", y));
  }

  static Table noisy(double[] x, DoubleUnaryOperator curve, double deviation) {
    var random = new Random(1);
    return xy(x, Arrays.stream(x).map(v -> curve.applyAsDouble(v) + deviation * random.nextGaussian()).toArray());
  }
}
