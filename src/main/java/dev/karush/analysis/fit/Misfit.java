package dev.karush.analysis.fit;

import dev.karush.linalg.SparsityPattern;
import dev.karush.linalg.Vectors;
import java.util.Arrays;

/** The loss of some observations as a function of the variables, with its least-squares models. */
final class Misfit {
  final Loss loss;
  private final Predictions predictions;
  private final double[] observed;
  private final double[] deviations;
  private long evaluations;

  Misfit(Predictions predictions, double[] observed, double[] deviations, Loss loss) {
    this.predictions = predictions;
    this.observed = observed;
    this.deviations = deviations;
    this.loss = loss;
  }

  long evaluations() {
    return evaluations;
  }

  /** Each is (observed − predicted) / deviation. */
  double[] residuals(double[] x) {
    evaluations++;
    double[] residuals = predictions.values(x);
    for (int i = 0; i < residuals.length; i++) {
      residuals[i] = (observed[i] - residuals[i]) / deviations[i];
    }
    return residuals;
  }

  double[] unitWeights() {
    return Vectors.filled(observed.length, 1);
  }

  double cost(double[] x) {
    return loss.total(residuals(x));
  }

  /** The loss of residuals that are no more than the rounding of the observations. */
  double roundingCost() {
    return loss.total(roundingErrors());
  }

  double roundingLength() {
    return Vectors.norm2(roundingErrors());
  }

  private double[] roundingErrors() {
    double[] errors = new double[observed.length];
    Arrays.setAll(errors, i -> 1e-12 * observed[i] / deviations[i]);
    return errors;
  }

  /** The problem min Σ w (r − J d)² for a step d from x. */
  Tangent tangent(double[] x, double[] residuals, double[] weights) {
    evaluations++;
    return new Tangent(x.length, predictions.jacobian(x), residuals, weights);
  }

  /** Its columns are scaled to unit length, so that nothing depends on the unknowns' units. */
  final class Tangent {
    /** The lengths of the columns before that. */
    final double[] lengths;

    /** Jᵀr: positive where a variable wants to grow. */
    final double[] pull;

    private final double[] entries;
    private final double[] right;

    private Tangent(int size, double[] entries, double[] residuals, double[] weights) {
      this.entries = entries;
      SparsityPattern pattern = predictions.pattern;
      int[] column = pattern.column();
      right = new double[residuals.length];
      lengths = new double[size];
      pull = new double[size];
      double[] largest = new double[size];
      for (int i = 0; i < right.length; i++) {
        double root = Math.sqrt(weights[i]);
        right[i] = root * residuals[i];
        for (int k = start(i); k < start(i + 1); k++) {
          // A finite value with no finite slope is a curve that has saturated by overflow.
          double entry = entries[k] * root / deviations[i];
          entries[k] = Double.isFinite(entry) ? entry : 0;
          largest[column[k]] = Math.max(largest[column[k]], Math.abs(entries[k]));
          pull[column[k]] += entries[k] * right[i];
        }
      }
      for (int k = start(0); k < entries.length; k++) {
        double share = entries[k] == 0 ? 0 : entries[k] / largest[column[k]];
        lengths[column[k]] += share * share;
      }
      Arrays.setAll(lengths, j -> largest[j] * Math.sqrt(lengths[j]));
    }

    /** The factor of these columns, in this order. None may have length zero. */
    Triangle factor(int[] columns) {
      int[] place = new int[lengths.length];
      Arrays.fill(place, -1);
      for (int k = 0; k < columns.length; k++) {
        place[columns[k]] = k;
      }
      int[] column = predictions.pattern.column();
      var triangle = new Triangle(columns.length);
      double[] row = new double[columns.length + 1];
      for (int i = 0; i < right.length; i++) {
        for (int k = start(i); k < start(i + 1); k++) {
          if (place[column[k]] >= 0) {
            row[place[column[k]]] = entries[k] / lengths[column[k]];
          }
        }
        row[columns.length] = right[i];
        triangle.absorb(row);
      }
      return triangle;
    }

    private int start(int observation) {
      return predictions.pattern.rowStart()[predictions.first + observation];
    }
  }
}
