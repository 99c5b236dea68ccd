package dev.karush.analysis.fit;

import dev.karush.model.Expression;
import dev.karush.model.Model;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * What is to be fitted: a prediction for each observation, in the variables of a model.
 *
 * @param unknowns the positions of the variables that are estimated. Any others, such as the states
 *     of a differential equation, must follow from them through the model's equations.
 * @param deviations each observation's standard deviation, up to a common factor
 * @param responses for each observation, the number of the quantity that it measures, from 0
 * @param separateNoise whether that factor is estimated for each response apart
 */
public record Regression(
    Model model,
    int[] unknowns,
    List<Expression> predictions,
    double[] observed,
    double[] deviations,
    int[] responses,
    boolean separateNoise,
    Interpolation interpolation) {

  /** The prediction between two observations of one response. */
  @FunctionalInterface
  public interface Interpolation {
    /**
     * @param share 0 at the first observation and 1 at the second
     * @throws RuntimeException if nothing is defined there
     */
    Expression between(int first, int second, double share);
  }

  public int size() {
    return observed.length;
  }

  public int responseCount() {
    return Arrays.stream(responses).max().orElse(0) + 1;
  }

  public int[] rowsOf(int response) {
    return IntStream.range(0, size()).filter(i -> responses[i] == response).toArray();
  }

  boolean hasStates() {
    return unknowns.length < model.variableCount();
  }

  /** True if anything but bounds restricts the variables. */
  boolean isConstrained() {
    return model.constraintCount() > 0 || model.integerCount() > 0;
  }
}
