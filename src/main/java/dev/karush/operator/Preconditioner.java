package dev.karush.operator;

import dev.karush.problem.Problem;
import java.io.Serializable;
import java.util.Optional;

/**
 * The two diagonal blocks given to {@link Operators#preconditioner}, for methods to use. Internal.
 */
public record Preconditioner(Operators.Product variables, Operators.Product constraints)
    implements Serializable {

  /** The one that came with a problem, as it was opened. */
  public static Optional<Preconditioner> of(Problem source) {
    return source instanceof OperatorProblem problem ? problem.preconditioner() : Optional.empty();
  }
}
