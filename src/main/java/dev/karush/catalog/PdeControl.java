package dev.karush.catalog;

import static dev.karush.model.Expressions.sum;
import static dev.karush.model.Expressions.sumOfSquares;

import dev.karush.model.Expression;
import dev.karush.model.Model;
import dev.karush.model.Variables;
import dev.karush.operator.Operators;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;

/**
 * Heat the unit cube to a target temperature at little cost:
 *
 * <pre>
 *   minimize ½ ∫ (y − target)² + ½ α ∫ u²   subject to   −Δy + y³ = u,  y = 0 on the boundary
 * </pre>
 *
 * With N grid points a side there are N³ equations and 2 N³ variables, all of y and then all of u.
 */
public final class PdeControl {
  private static final double ALPHA = 1e-4;
  private static final int LARGEST_SIDE = 800;

  private PdeControl() {}

  /** The problem as a model, for any method. */
  public static Model model(int pointsPerSide) {
    PdeGrid grid = grid(pointsPerSide);
    double[] target = target(grid);
    double area = grid.spacing * grid.spacing;
    Model model = new Model("pde-control");
    Variables y = model.variables("y", grid.points);
    Variables u = model.variables("u", grid.points);
    Expression miss = sumOfSquares(0, grid.points, p -> y.get(p).minus(target[p]));
    model.minimize(miss.plus(sumOfSquares(u).times(ALPHA)).times(area * grid.spacing / 2));
    model.subjectTo(
        "heat",
        0,
        grid.points,
        p -> {
          List<Expression> neighbours = new ArrayList<>();
          grid.forEachNeighbour(p, q -> neighbours.add(y.get(q)));
          Expression source = y.get(p).pow(3).minus(u.get(p)).times(area);
          return y.get(p).times(6).minus(sum(neighbours)).plus(source).equalTo(0);
        });
    return model;
  }

  /** The same problem by products with a preconditioner, for trins. 63 gives 500,094 variables. */
  public static Operators operators(int pointsPerSide) {
    PdeGrid grid = grid(pointsPerSide);
    Functions of = new Functions(grid, target(grid));
    return new Operators("pde-control", 2 * grid.points)
        .minimize(of::objective, of::gradient)
        .subjectTo(grid.points, of::equations, of::jacobian, of::transpose)
        .hessian(of::hessian)
        .preconditioner(of::inverseHessian, of::inverseSchurComplement);
  }

  private static PdeGrid grid(int side) {
    if (side < 1 || side > LARGEST_SIDE) {
      throw new IllegalArgumentException(
          "The grid takes 1 to " + LARGEST_SIDE + " points a side, not " + side);
    }
    return new PdeGrid(side);
  }

  /** A hot spot off the centre. */
  private static double[] target(PdeGrid grid) {
    double[] centre = {0.3, 0.4, 0.6};
    double[] target = new double[grid.points];
    for (int p = 0; p < target.length; p++) {
      double distance = 0;
      for (int axis = 0; axis < 3; axis++) {
        distance += Math.pow(grid.coordinate(p, axis) - centre[axis], 2);
      }
      target[p] = 8 * Math.exp(-10 * distance);
    }
    return target;
  }

  /** The equations are L y + h² (y³ − u) = 0, and each point stands for a volume of h³. */
  private static final class Functions implements Serializable {
    private final PdeGrid grid;
    private final double[] target;
    private final int points;
    private final double area;
    private final double volume;

    Functions(PdeGrid grid, double[] target) {
      this.grid = grid;
      this.target = target;
      points = grid.points;
      area = grid.spacing * grid.spacing;
      volume = area * grid.spacing;
    }

    double objective(double[] x) {
      double sum = 0;
      for (int p = 0; p < points; p++) {
        sum += (x[p] - target[p]) * (x[p] - target[p]) + ALPHA * x[points + p] * x[points + p];
      }
      return volume * sum / 2;
    }

    void gradient(double[] x, double[] result) {
      for (int p = 0; p < points; p++) {
        result[p] = volume * (x[p] - target[p]);
        result[points + p] = volume * ALPHA * x[points + p];
      }
    }

    void equations(double[] x, double[] result) {
      grid.laplacian(x, result);
      for (int p = 0; p < points; p++) {
        result[p] += area * (x[p] * x[p] * x[p] - x[points + p]);
      }
    }

    void jacobian(double[] x, double[] v, double[] result) {
      grid.laplacian(v, result);
      for (int p = 0; p < points; p++) {
        result[p] += area * (3 * x[p] * x[p] * v[p] - v[points + p]);
      }
    }

    void transpose(double[] x, double[] w, double[] result) {
      grid.laplacian(w, result);
      for (int p = 0; p < points; p++) {
        result[p] += area * 3 * x[p] * x[p] * w[p];
        result[points + p] = -area * w[p];
      }
    }

    void hessian(
        double[] x, double objectiveWeight, double[] weights, double[] v, double[] result) {
      for (int p = 0; p < points; p++) {
        result[p] = (objectiveWeight * volume + weights[p] * area * 6 * x[p]) * v[p];
        result[points + p] = objectiveWeight * volume * ALPHA * v[points + p];
      }
    }

    /** Of the objective alone. */
    void inverseHessian(double[] x, double[] v, double[] result) {
      Arrays.setAll(result, j -> v[j] / (j < points ? volume : volume * ALPHA));
    }

    /** Of ((L + h² m)² + h⁴ / α) / h³, where m is the mean of the reaction's slope 3 y². */
    void inverseSchurComplement(double[] x, double[] w, double[] result) {
      double reaction = area * Arrays.stream(x, 0, points).map(y -> 3 * y * y).sum() / points;
      grid.apply(l -> volume / ((l + reaction) * (l + reaction) + area * area / ALPHA), w, result);
    }
  }
}
