package dev.karush.analysis;

import dev.karush.derivative.Problems;
import dev.karush.model.Model;
import dev.karush.problem.Formulation;
import dev.karush.problem.Limits;
import dev.karush.problem.Problem;
import dev.karush.solve.Iterate;
import dev.karush.solve.Outcome;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem's functions on a grid over two variables, the others staying where a solve left them.
 * Values run row by row. Nothing is evaluated outside the bounds.
 *
 * @param rows the constraints that change over the grid, at most {@link #MOST_ROWS}
 * @param constraints the values of each of those
 * @param omitted how many more of them change
 */
public record Slice(
    Axis across, Axis up, double[] objective, int[] rows, double[][] constraints, int omitted)
    implements Serializable {
  static final int MOST_ROWS = 200;

  /** The nodes of the grid times the problem's size stay near this. */
  private static final double WORK = 6e7;

  /** Ranges within this factor of each other are drawn to one scale. */
  private static final double COMPARABLE = 3;

  /** A window that is drawn to scale is from 1 to so many times as wide as it is high. */
  private static final double WIDEST = 1.4;

  /**
   * One direction of the grid.
   *
   * @param from the least value shown, which may lie a little beyond a bound
   * @param nodes the values at which the functions are known, all within the bounds
   */
  public record Axis(int variable, double from, double to, double[] nodes)
      implements Serializable {}

  /** Whether a unit should be as long on both axes, since their ranges are comparable. */
  public boolean isToScale() {
    double shape = (across.to - across.from) / (up.to - up.from);
    return shape > 0.99 && shape < 1.01 * WIDEST;
  }

  /**
   * @param mostNodes along each axis
   */
  public static Slice of(
      Formulation formulation, Outcome outcome, int first, int second, int mostNodes) {
    if (formulation instanceof Model model) {
      model.requireNoTimeAxis("a plot of contours");
    }
    Problem problem = Problems.open(formulation);
    int size = outcome.info().variableCount() + outcome.info().constraintCount();
    int count = (int) Math.max(25, Math.min(mostNodes, Math.sqrt(WORK / size)));
    Limits bounds = outcome.info().variables();
    Axis across = axis(outcome, first, count);
    Axis up = axis(outcome, second, count);
    double width = across.to - across.from;
    double height = up.to - up.from;
    if (width < COMPARABLE * height && height < COMPARABLE * width) {
      across = widened(across, height, bounds);
      up = widened(up, width / WIDEST, bounds);
    }
    double[] x = outcome.answer().x().clone();
    double[] centre = outcome.answer().constraints();
    double[] values = new double[centre.length];
    double[] objective = new double[count * count];
    double[][] byRow = new double[centre.length][];
    List<Integer> changing = new ArrayList<>();
    boolean[] seen = new boolean[centre.length];
    for (int node = 0; node < objective.length; node++) {
      ActiveSystem.checkpoint();
      x[first] = across.nodes[node % count];
      x[second] = up.nodes[node / count];
      LocalProblem.roundUnlessRelaxable(formulation, outcome, x);
      objective[node] = problem.evaluate(x, values);
      for (int i = 0; i < values.length; i++) {
        if (!seen[i] && Double.compare(values[i], centre[i]) != 0) {
          seen[i] = true;
          changing.add(i);
          if (changing.size() <= MOST_ROWS) {
            byRow[i] = new double[objective.length];
            Arrays.fill(byRow[i], centre[i]);
          }
        }
        if (byRow[i] != null) {
          byRow[i][node] = values[i];
        }
      }
    }
    int[] rows = changing.stream().limit(MOST_ROWS).mapToInt(i -> i).sorted().toArray();
    double[][] constraints = Arrays.stream(rows).mapToObj(i -> byRow[i]).toArray(double[][]::new);
    return new Slice(across, up, objective, rows, constraints, changing.size() - rows.length);
  }

  /** Holds the path, but for wild excursions, with a margin; and the bounds if they are close. */
  private static Axis axis(Outcome outcome, int variable, int count) {
    double end = outcome.answer().x()[variable];
    double[] path =
        outcome.history().stream()
            .filter(Iterate::accepted)
            .map(Iterate::snapshot)
            .filter(snapshot -> snapshot != null)
            .mapToDouble(snapshot -> snapshot.x()[variable])
            .toArray();
    Limits bounds = outcome.info().variables();
    double lower = bounds.lower()[variable];
    double upper = bounds.upper()[variable];
    double size = Math.min(upper - lower, Math.max(1, Math.abs(end)));
    double reach = 5 * Math.max(size, path.length == 0 ? 0 : Math.abs(path[0] - end));
    double least = end;
    double most = end;
    for (double value : path) {
      least = Math.abs(value - end) <= reach ? Math.min(least, value) : least;
      most = Math.abs(value - end) <= reach ? Math.max(most, value) : most;
    }
    double margin = Math.max(0.35 * (most - least), 0.6 * size);
    double from = least - 2 * margin <= lower ? lower : least - margin;
    double to = most + 2 * margin >= upper ? upper : most + margin;
    double rim = 0.04 * (to - from);
    return new Axis(
        variable,
        from == lower ? from - rim : from,
        to == upper ? to + rim : to,
        nodes(from, to, count));
  }

  /** To at least this span, and away from a bound that is in sight if the other is not. */
  private static Axis widened(Axis axis, double span, Limits bounds) {
    double more = span - (axis.to - axis.from);
    if (more <= 0) {
      return axis;
    }
    double lower = bounds.lower()[axis.variable];
    double upper = bounds.upper()[axis.variable];
    double share = (axis.from <= lower) == (axis.to >= upper) ? 0.5 : axis.from <= lower ? 0 : 1;
    double from = axis.from - share * more;
    double to = from + span;
    double[] nodes = nodes(Math.max(from, lower), Math.min(to, upper), axis.nodes.length);
    return new Axis(axis.variable, from, to, nodes);
  }

  private static double[] nodes(double from, double to, int count) {
    return IntStream.range(0, count)
        .mapToDouble(k -> Math.min(to, from + (to - from) * k / (count - 1)))
        .toArray();
  }
}
