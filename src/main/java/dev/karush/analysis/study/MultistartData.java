package dev.karush.analysis.study;

import dev.karush.analysis.Fingerprint;
import dev.karush.derivative.Problems;
import dev.karush.model.Model;
import dev.karush.problem.Formulation;
import dev.karush.problem.ProblemInfo;
import dev.karush.rewrite.ModelExtension;
import dev.karush.solve.Method;
import dev.karush.solve.Options;
import dev.karush.solve.Outcome;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A problem solved from many starts.
 *
 * @param solutions the distinct local solutions, the best first
 */
public record MultistartData(
    String problem, String fingerprint, long seed, List<Start> starts, List<Outcome> solutions)
    implements Serializable {
  private static final long KEPT_NUMBERS = 5_000;

  /** Points this close, relative to each variable's size, are one solution. */
  private static final double SAME_POINT = 1e-3;

  /**
   * Where one solve began and how it ended.
   *
   * @param solution its position among the distinct solutions, or -1
   */
  public record Start(double[] x, String status, String message, double objective, int solution)
      implements Serializable {}

  public static MultistartData of(
      Formulation formulation,
      int count,
      long seed,
      Method method,
      Options options,
      TaskRunner batch) {
    if (count < 1) {
      throw new IllegalArgumentException("A multistart needs at least 1 start, not " + count);
    }
    ProblemInfo info =
        formulation instanceof Model model ? model.info() : Problems.open(formulation).info();
    List<double[]> points = LatinHypercube.starts(info, count, seed);
    Options cold = options.withWarmStart(null);
    List<Trial> trials =
        batch.solve(
            points.stream()
                .map(x -> new Job(restarted(formulation, x), method, cold, KEPT_NUMBERS))
                .toList());
    double sense = info.maximize() ? -1 : 1;
    List<Integer> bestFirst =
        IntStream.range(0, count)
            .boxed()
            .sorted(Comparator.comparingDouble(k -> sense * trials.get(k).objective()))
            .toList();
    List<Outcome> solutions = new ArrayList<>();
    Start[] starts = new Start[count];
    for (int k : bestFirst) {
      Trial trial = trials.get(k);
      Outcome outcome = trial.outcome();
      int place = outcome != null && trial.isSolved() ? place(outcome, solutions) : -1;
      starts[k] =
          new Start(points.get(k), trial.status(), trial.message(), trial.objective(), place);
    }
    return new MultistartData(
        formulation.name(), Fingerprint.of(formulation), seed, List.of(starts), solutions);
  }

  /** With a time axis, a start gives the plain variables and constant controls to simulate with. */
  private static Formulation restarted(Formulation formulation, double[] x) {
    return formulation instanceof Model model && model.isDynamic()
        ? new ModelExtension(model, x).model()
        : new Restarted(formulation, x);
  }

  /** How many starts led to a solution; with -1, to none. */
  public int timesFound(int solution) {
    return (int) starts.stream().filter(start -> start.solution() == solution).count();
  }

  /** Finds the outcome's point among the solutions, or adds it. */
  private static int place(Outcome outcome, List<Outcome> solutions) {
    for (int k = 0; k < solutions.size(); k++) {
      if (isSamePoint(outcome, solutions.get(k).answer().x())) {
        return k;
      }
    }
    solutions.add(outcome);
    return solutions.size() - 1;
  }

  private static boolean isSamePoint(Outcome outcome, double[] other) {
    ProblemInfo info = outcome.info();
    double[] x = outcome.answer().x();
    for (int j = 0; j < x.length; j++) {
      double width = info.variables().upper()[j] - info.variables().lower()[j];
      double size = Math.min(width, Math.max(1, Math.abs(x[j])));
      if (Math.abs(x[j] - other[j]) > (info.integer()[j] ? 0.5 : SAME_POINT * size)) {
        return false;
      }
    }
    return true;
  }
}
