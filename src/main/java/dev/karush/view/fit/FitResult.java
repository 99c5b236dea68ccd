package dev.karush.view.fit;

import dev.karush.analysis.fit.Estimation;
import dev.karush.analysis.fit.FitData;
import dev.karush.analysis.fit.Goodness;
import dev.karush.analysis.fit.Loss;
import dev.karush.analysis.fit.Regression;
import dev.karush.solve.Outcome;
import java.util.Arrays;
import java.util.List;

/** All that is known of a finished fit. */
public record FitResult(
    Observations observations, Estimation estimation, Outcome outcome, FitData data) {

  /** Of the unknowns. */
  public List<String> names() {
    List<String> all = outcome.info().variables().names();
    return Arrays.stream(regression().unknowns()).mapToObj(all::get).toList();
  }

  public Goodness goodness() {
    return new Goodness(estimation.criterion(), data);
  }

  Regression regression() {
    return estimation.regression();
  }

  Loss loss() {
    return estimation.criterion().loss();
  }

  /** The standard deviation of a measurement of a response whose given deviation is one. */
  double noise(int response) {
    int row = regression().rowsOf(response)[0];
    return data.deviation()
        * estimation.criterion().deviations()[row]
        / regression().deviations()[row];
  }
}
