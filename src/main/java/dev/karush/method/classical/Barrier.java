package dev.karush.method.classical;

import dev.karush.method.classical.form.AuxiliaryFunction;
import dev.karush.method.classical.form.Minimizer;
import dev.karush.method.classical.form.PhaseOne;
import dev.karush.method.classical.form.Sides;
import dev.karush.method.classical.form.StandardForm;
import dev.karush.method.classical.form.Term;
import dev.karush.method.shared.Require;
import dev.karush.solve.Assessment;
import dev.karush.solve.Notes;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import java.util.Objects;

/**
 * The barrier method: minimizes θ + μ B for falling μ, strictly inside the inequalities. Equations
 * get a quadratic penalty that rises as μ falls.
 *
 * @param kind the barrier function B
 * @param mu the first μ
 * @param reduction β, the factor between one μ and the next
 * @param improved false for the notes' stopping test in place of the shared check
 */
public record Barrier(Kind kind, double mu, double reduction, boolean improved)
    implements ClassicalMethod {
  /** The barrier function B. */
  public enum Kind {
    /** Frisch's −Σ log gⱼ. */
    LOGARITHMIC,
    /** Σ 1 / gⱼ. */
    INVERSE,
    /** −Σ log min{1, gⱼ}, which is never negative. */
    TRUNCATED_LOGARITHMIC
  }

  public Barrier {
    Objects.requireNonNull(kind, "kind");
    Require.positive("mu", mu);
    Require.fraction("reduction", reduction);
  }

  /** These settings, ended by the shared check. */
  public Barrier(Kind kind, double mu, double reduction) {
    this(kind, mu, reduction, true);
  }

  /**
   * The method of the notes, which stops once μB is within the tolerance. Its barrier is the
   * inverse one, since that test supposes a B that is positive.
   */
  public static Barrier published() {
    return new Barrier(Kind.INVERSE, 1, 0.1, false);
  }

  /**
   * The method with its default settings, which each {@code with…} states and changes in a copy.
   */
  public Barrier() {
    this(Kind.LOGARITHMIC, 1, 0.1);
  }

  /** The barrier function; logarithmic by default. */
  public Barrier withKind(Kind value) {
    return new Barrier(value, mu, reduction, improved);
  }

  /** The first barrier parameter μ, positive; 1 by default. */
  public Barrier withMu(double value) {
    return new Barrier(kind, value, reduction, improved);
  }

  /** The factor β between one μ and the next, between 0 and 1; 0.1 by default. */
  public Barrier withReduction(double value) {
    return new Barrier(kind, mu, value, improved);
  }

  /**
   * The name that {@code solve} and result tables use: {@code barrier} or {@code
   * barrier-published}.
   */
  @Override
  public String id() {
    return improved ? "barrier" : "barrier-published";
  }

  AuxiliaryFunction auxiliary(Sides sides, double weight) {
    return (k, g) ->
        sides.get(k).equality() ? Term.power(penalty(weight), 2, true, g) : term(weight, g);
  }

  private Term term(double weight, double g) {
    if (!(g > 0)) {
      return Term.INFINITE;
    }
    return switch (kind) {
      case LOGARITHMIC -> Term.smooth(-weight * Math.log(g), -weight / g, weight / (g * g));
      case INVERSE -> Term.smooth(weight / g, -weight / (g * g), 2 * weight / (g * g * g));
      // The logarithm meets zero at an angle; without the kink μ max{0, 1 − g} the rest is smooth.
      case TRUNCATED_LOGARITHMIC ->
          g > 1
              ? new Term(0, 0, 0, weight, 1)
              : new Term(-weight * Math.log(g), weight - weight / g, weight / (g * g), weight, 1);
    };
  }

  /** Leaves an equation about as far from zero as the barrier keeps an active inequality. */
  private double penalty(double weight) {
    return kind == Kind.INVERSE ? 1 / Math.sqrt(weight) : 1 / weight;
  }

  @Override
  public Stop run(Run run) {
    StandardForm form = new StandardForm(run);
    double[] x = run.start();
    Assessment start = form.report(x, form.startMultipliers(), Notes.NONE);
    if (start.isFinal()) {
      return start.stop();
    }
    return new Rounds(form).solve(form, PhaseOne.interior(form, x));
  }

  private final class Rounds extends SumtIteration {
    private double weight = mu;

    Rounds(StandardForm form) {
      super(form);
    }

    @Override
    AuxiliaryFunction auxiliary() {
      return Barrier.this.auxiliary(form.sides, weight);
    }

    @Override
    Notes notes(Minimizer.Minimum minimum, Minimizer minimizer) {
      AuxiliaryFunction barrier = (k, g) -> form.isEquality(k) ? Term.ZERO : term(1, g);
      return Notes.of("μ", weight)
          .and("B(x)", barrier.value(0, minimum.at().constraints()))
          .and("ψ(μ)", minimum.value());
    }

    /** μB < ε, with the equations' penalty counted in B. */
    @Override
    boolean meetsOwnTest(Minimizer.Minimum minimum) {
      double added = auxiliary().value(0, minimum.at().constraints());
      return !improved && Math.abs(added) < form.run.tolerance();
    }

    @Override
    boolean advance(Minimizer.Minimum minimum) {
      return lower(reduction);
    }

    @Override
    boolean stiffen() {
      return lower(Math.min(0.5, reduction));
    }

    private boolean lower(double factor) {
      weight *= factor;
      return penalty(weight) <= LARGEST_PENALTY;
    }
  }
}
