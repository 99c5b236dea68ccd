package dev.karush.derivative;

import dev.karush.model.term.JavaFunction;
import dev.karush.model.term.Spline;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

/**
 * What an answer owes to guesswork: splines that are read outside their tables, and derivatives of
 * Java code that its values do not bear out.
 *
 * @param extrapolations the farthest such reading of each spline
 * @param doubt the Java function that contributes most to the error; empty if none contributes
 * @param error what errors in those derivatives could change in the objective, as a share of it
 * @param heldArgument whether differences left out an argument, because its bounds fix it
 */
public record CallReview(
    List<Extrapolation> extrapolations,
    Optional<JavaFunction> doubt,
    double error,
    boolean heldArgument) {
  /** An error estimate is no bound, so a given derivative may differ by this many of them. */
  private static final double MARGIN = 10;

  /** A spline and its argument. */
  public record Extrapolation(Spline spline, double argument) {
    /** As a share of the table's length. */
    double distance() {
      double first = spline.knot(0);
      double last = spline.knot(spline.size() - 1);
      return Math.max(first - argument, argument - last) / (last - first);
    }
  }

  /**
   * @param calls at the answer
   * @param weights the derivative of the Lagrangian in each row
   * @param scale the size of the objective and of its variation
   * @param tolerance the share of a table's length by which an argument may miss its end
   */
  static CallReview of(List<Call> calls, double[] weights, double scale, double tolerance) {
    List<Extrapolation> outside = new ArrayList<>();
    Optional<JavaFunction> doubt = Optional.empty();
    boolean held = false;
    double worst = 0;
    double errors = 0;
    double terms = scale;
    for (Call call : calls) {
      double weight = Math.abs(weights[call.row]);
      if (call.primitive instanceof Spline spline) {
        note(new Extrapolation(spline, call.arguments[0]), tolerance, outside);
      } else if (call.primitive instanceof JavaFunction code && weight > 0) {
        double[] used = call.gradient();
        double own = 0;
        for (int k : call.varying) {
          Slope slope = call.differences().slopes[k];
          double error =
              code.hasGradient()
                  ? Math.abs(used[k] - slope.first()) - MARGIN * slope.error()
                  : slope.error();
          held |= slope.isHeld() && !code.hasGradient();
          own += error > 0 ? weight * error * slope.size() : 0;
          terms += weight * slope.spread() * slope.size();
        }
        errors += own;
        doubt = own > worst ? Optional.of(code) : doubt;
        worst = Math.max(worst, own);
      }
    }
    return new CallReview(List.copyOf(outside), doubt, errors == 0 ? 0 : errors / terms, held);
  }

  private static void note(Extrapolation reading, double tolerance, List<Extrapolation> outside) {
    if (reading.distance() > tolerance) {
      outside.removeIf(old -> old.spline == reading.spline && old.distance() < reading.distance());
      if (outside.stream().noneMatch(old -> old.spline == reading.spline)) {
        outside.add(reading);
      }
    }
  }
}
