package dev.karush.solve;

import dev.karush.derivative.CallReview;
import dev.karush.derivative.Problems;
import dev.karush.model.Model;
import dev.karush.model.term.JavaFunction;
import dev.karush.model.term.Primitive;
import dev.karush.model.term.Spline;
import dev.karush.problem.Access;
import java.math.BigDecimal;
import java.math.MathContext;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Predicate;

/** Says where an answer rests on a spline outside its table, or on the slopes of Java code. */
final class Caveats {
  /** An argument may miss the end of a table by this share, as a constraint may miss its limit. */
  private static final double AT_THE_END = 1e-5;

  private Caveats() {}

  /** Difference quotients get the tolerance that they get in a black box. */
  static Options withFittingTolerance(Model model, Method method, Options options) {
    return options.tolerance() == null && !differenced(model).isEmpty()
        ? options.withTolerance(method.defaultTolerance(Access.DIFFERENCES))
        : options;
  }

  static Outcome added(Model model, Outcome outcome) {
    Predicate<Primitive> matters = used -> used instanceof Spline || used instanceof JavaFunction;
    boolean claims = outcome.status().isSolved() || outcome.status() == Status.UNBOUNDED;
    if (!(claims || outcome.status() == Status.STALLED) || !model.graph().hasPrimitive(matters)) {
      return outcome;
    }
    Answer answer = outcome.answer();
    CallReview review;
    try {
      review =
          Problems.review(model, answer.x(), answer.multipliers(), AT_THE_END, Caveats::checkpoint);
    } catch (CancellationException interrupted) {
      Stop stop = new Stop(Stop.Reason.INTERRUPTED, "The solve was interrupted.");
      return outcome.cutShort(stop, "");
    }
    Outcome judged = judged(outcome, review, differenced(model));
    for (CallReview.Extrapolation reading : review.extrapolations().stream().limit(3).toList()) {
      judged = withSentence(judged, describe(reading));
    }
    return judged;
  }

  private static Outcome judged(Outcome outcome, CallReview review, List<String> differenced) {
    double tolerance = Objects.requireNonNull(outcome.options().tolerance());
    boolean claim = outcome.status() == Status.OPTIMAL || outcome.status() == Status.NEARLY_OPTIMAL;
    if (review.doubt().isEmpty() || review.error() <= tolerance) {
      String names = String.join(", ", differenced);
      return differenced.isEmpty()
          ? outcome
          : withSentence(outcome, "The derivatives of " + names + " are difference quotients.");
    }
    JavaFunction code = review.doubt().get();
    String doubt =
        code.hasGradient()
            ? "The gradient given for " + code.name() + " disagrees with its values here."
            : "The differences of "
                + code.name()
                + " are uncertain here: it is noisy or has a kink.";
    if (!claim) {
      return withSentence(outcome, doubt);
    }
    // What is left to gain goes with the square of the error in the slopes.
    if (review.error() > Math.sqrt(tolerance)) {
      return outcome.cutShort(Stop.stalled(""), doubt);
    }
    Residuals old = outcome.answer().residuals();
    Residuals wider = old.with(Math.max(old.stationarity(), review.error()), old.complementarity());
    return outcome.with(outcome.answer().with(wider)).with(Status.NEARLY_OPTIMAL, doubt);
  }

  private static String describe(CallReview.Extrapolation reading) {
    Spline spline = reading.spline();
    return "The spline %sis read at %s, outside its table from %s to %s, where it is only a tangent."
        .formatted(
            spline.name().equals("spline") ? "" : spline.name() + " ",
            number(reading.argument()),
            number(spline.knot(0)),
            number(spline.knot(spline.size() - 1)));
  }

  private static String number(double value) {
    if (!Double.isFinite(value)) {
      return Double.toString(value);
    }
    BigDecimal rounded = BigDecimal.valueOf(value).round(new MathContext(6)).stripTrailingZeros();
    return Math.abs(value) < 1e12 ? rounded.toPlainString() : rounded.toString();
  }

  private static Outcome withSentence(Outcome outcome, String sentence) {
    return outcome.withGrounds((outcome.grounds() + " " + sentence).strip());
  }

  /** The names of the Java functions in use that came without a gradient. */
  private static List<String> differenced(Model model) {
    Predicate<Primitive> test = used -> used instanceof JavaFunction code && !code.hasGradient();
    return model.graph().usedPrimitives(model.roots(), test).stream()
        .map(Primitive::name)
        .distinct()
        .toList();
  }

  private static void checkpoint() {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException();
    }
  }
}
