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
    boolean cutOff =
        outcome.status() == Status.FAILED
            || outcome.status() == Status.INTERRUPTED
            || (outcome.status() == Status.LIMIT
                && outcome.stop().reason() == Stop.Reason.TIME_LIMIT);
    if (cutOff || !model.graph().hasPrimitive(matters)) {
      return outcome;
    }
    Answer answer = outcome.answer();
    Clock clock = new Clock(outcome.options().timeLimit() - outcome.effort().seconds());
    CallReview review;
    try {
      review = Problems.review(model, answer.x(), weights(outcome), AT_THE_END, clock::checkpoint);
    } catch (Halt halt) {
      return claimsOptimum(outcome) ? outcome.cutShort(stop(halt, outcome), "") : outcome;
    }
    Outcome judged = judged(outcome, review, differenced(model));
    if (review.heldArgument()) {
      judged =
          withSentence(
              judged,
              "Differences cannot move a fixed variable, so its multiplier leaves out the Java code.");
    }
    for (CallReview.Extrapolation reading : review.extrapolations().stream().limit(3).toList()) {
      judged = withSentence(judged, describe(reading));
    }
    return judged;
  }

  /**
   * The multipliers; where a row is broken they may be missing, and it counts like the objective.
   */
  private static double[] weights(Outcome outcome) {
    Answer answer = outcome.answer();
    double[] weights = answer.multipliers().clone();
    for (int i = 0; i < weights.length && !outcome.status().isSolved(); i++) {
      double excess = outcome.info().constraints().excess(i, answer.constraints()[i]);
      weights[i] = weights[i] == 0 ? -Math.signum(excess) : weights[i];
    }
    return weights;
  }

  private static Outcome judged(Outcome outcome, CallReview review, List<String> differenced) {
    double tolerance = Objects.requireNonNull(outcome.options().tolerance());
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
                + " are uncertain here: it is noisy, rounded or has a kink.";
    // What is left to gain goes with the square of the error in the slopes.
    boolean restsOnSlopes =
        claimsOptimum(outcome) || (outcome.status() == Status.INFEASIBLE && !outcome.global());
    if (restsOnSlopes && review.error() > Math.sqrt(tolerance)) {
      return outcome.cutShort(Stop.stalled(""), doubt);
    }
    if (!claimsOptimum(outcome)) {
      return withSentence(outcome, doubt);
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

  /** The review's clock knows only what was left of the time limit. */
  private static Stop stop(Halt halt, Outcome outcome) {
    String late = "The time limit of " + outcome.options().timeLimit() + " s was reached.";
    return halt.stop().reason() == Stop.Reason.TIME_LIMIT
        ? new Stop(Stop.Reason.TIME_LIMIT, late)
        : halt.stop();
  }

  private static boolean claimsOptimum(Outcome outcome) {
    return outcome.status() == Status.OPTIMAL || outcome.status() == Status.NEARLY_OPTIMAL;
  }
}
