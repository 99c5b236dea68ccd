package dev.karush.method.integer.tree;

import dev.karush.method.shared.IntegerBounds;
import dev.karush.problem.Point;
import dev.karush.solve.Assessment;
import dev.karush.solve.Halt;
import dev.karush.solve.Notes;
import dev.karush.solve.Run;
import dev.karush.solve.Stop;
import dev.karush.subproblem.miqp.Box;
import dev.karush.subproblem.miqp.PseudoCosts;
import dev.karush.subproblem.miqp.Relaxation.Minimum;
import dev.karush.subproblem.miqp.TreeSearch;
import java.util.Locale;

/** One run of branch and bound: the main tree, its heuristics, its budget and its history. */
public final class BranchAndBoundSearch {
  private static final int FRUITLESS_TREES = 20;

  /** Probes times the entries of the matrix: a fraction of a second. */
  private static final long PROBING_WORK = 20_000_000;

  private final Run run;
  private final double allowedGap;
  private final int nodeLimit;
  private final double reserve;
  private final double[] start;
  private final Incumbent incumbent;
  private final NonlinearRelaxation relaxation;
  private final Box root;
  private final TreeSearch tree;
  private final Heuristics heuristics;
  private int heuristicSolves;
  private int nextRow;
  private double reported = Double.POSITIVE_INFINITY;

  public BranchAndBoundSearch(Run run, double allowedGap, int nodeLimit) {
    this.run = run;
    this.allowedGap = allowedGap;
    this.nodeLimit = nodeLimit;
    reserve = Math.min(1, run.secondsLeft() / 50);
    start = run.start();
    incumbent = new Incumbent(run, allowedGap);
    relaxation = new NonlinearRelaxation(run, incumbent, start);
    root = IntegerBounds.box(run.problem().info());
    PseudoCosts costs = new PseudoCosts(start.length);
    tree = new TreeSearch(relaxation, root, null, costs, TreeSearch.Aim.BOUND);
    heuristics = new Heuristics(relaxation, incumbent, root, costs);
  }

  public Stop search() {
    try {
      report();
      polishIncumbent();
      if (relaxation.isLinear()) {
        Probing.narrow(
            relaxation, root, PROBING_WORK / (1 + run.problem().jacobianPattern().entries()));
      }
      searchMainTree();
      if (relaxation.isNonconvex()) {
        searchAgain();
      }
      report();
    } catch (Halt halt) {
      if (halt.stop().reason() != Stop.Reason.TIME_LIMIT || incumbent.point() == null) {
        throw halt;
      }
    } finally {
      run.summarize(notes().and("convexity", relaxation.isNonconvex() ? "refuted" : "assumed"));
    }
    return incumbent.point() == null ? emptyEnding() : ending();
  }

  private void polishIncumbent() {
    Point known = incumbent.point();
    if (known != null) {
      relaxation.polish(root, new Minimum(Double.NaN, known.x(), new double[0]));
    }
  }

  private void searchMainTree() {
    double heuristicShare = relaxation.isNonconvex() ? 0.6 : 0.3;
    while (tree.isOpen() && hasBudget()) {
      tree.step();
      reportIfDue();
      Minimum guide = tree.latest();
      if (guide != null
          && tree.isOpen()
          && heuristicSolves <= heuristicShare * relaxation.solves()) {
        runHeuristic(guide);
      }
    }
  }

  private boolean hasBudget() {
    return relaxation.solves() < nodeLimit && run.secondsLeft() > reserve;
  }

  private void runHeuristic(Minimum guide) {
    int before = relaxation.solves();
    TreeSearch small = heuristics.next(guide);
    int nodes = 20 + 2 * run.problem().info().integerCount();
    // A linear tree soon has incumbents of its own, so no one heuristic may outgrow it.
    explore(small, relaxation.isLinear() ? Math.min(nodes, 20 + before / 4) : nodes);
    heuristics.learn(small);
    heuristicSolves += Math.max(1, relaxation.solves() - before);
  }

  private void explore(TreeSearch other, int nodes) {
    while (other.isOpen() && other.nodes() < nodes && hasBudget()) {
      other.step();
      reportIfDue();
    }
  }

  /** A local minimum may have closed a node wrongly, so other starts get trees of their own. */
  private void searchAgain() {
    int limit = 2 * relaxation.solves() + 400;
    int fruitless = 0;
    while (fruitless++ < FRUITLESS_TREES && relaxation.solves() < limit && hasBudget()) {
      double before = incumbent.cutoff();
      Point best = incumbent.point();
      if (best != null) {
        Box fixed = root.fixedAt(best.x(), relaxation.integer());
        relaxation.polish(fixed, relaxation.randomStart(fixed));
        runHeuristic(relaxation.randomStart(root));
      }
      PseudoCosts costs = new PseudoCosts(start.length);
      Minimum from = relaxation.randomStart(root);
      explore(
          new TreeSearch(relaxation, root, from, costs, TreeSearch.Aim.BOUND), tree.nodes() + 50);
      fruitless = incumbent.value() < before ? 0 : fruitless;
    }
  }

  /** A row for every new incumbent, and otherwise ever fewer. */
  private void reportIfDue() {
    if (incumbent.value() < reported || relaxation.solves() >= nextRow) {
      report();
    }
  }

  private void report() {
    reported = incumbent.value();
    nextRow = relaxation.solves() + 1 + relaxation.solves() / 10;
    Point best = incumbent.point();
    if (best != null) {
      run.report(best.x(), best.y(), notes());
      return;
    }
    Minimum latest = tree.latest();
    double[] x = latest == null ? start : latest.x();
    Assessment assessment = run.report(x, notes());
    incumbent.observe(assessment.objective());
    if (assessment.isFeasible()) {
      incumbent.offer(new Point(x, new double[run.problem().info().constraintCount()]));
    }
  }

  private Notes notes() {
    return incumbent.notes(tree.bound()).and("nodes", relaxation.solves());
  }

  private Stop ending() {
    String caveat =
        relaxation.isNonconvex()
            ? " The bound is a proof for convex problems only, and this one is not convex."
            : "";
    double gap = incumbent.gap(tree.bound());
    if (gap <= allowedGap * (1 + 1e-6)) {
      return new Stop(Stop.Reason.SEARCH_COMPLETE, "No node is left to search." + caveat);
    }
    String cause = tree.isOpen() ? "The search used up its " + budget() : unresolved();
    String distance =
        Double.isFinite(gap)
            ? String.format(Locale.ROOT, ", and a gap of %.3g%% remains.", 100 * gap) + caveat
            : ", and no bound is known.";
    return new Stop(Stop.Reason.GAP_OPEN, cause + distance);
  }

  private Stop emptyEnding() {
    if (tree.isOpen()) {
      boolean nodes = relaxation.solves() >= nodeLimit;
      return new Stop(
          nodes ? Stop.Reason.ITERATION_LIMIT : Stop.Reason.TIME_LIMIT,
          "The search used up its " + budget() + " before it found a feasible point.");
    }
    return tree.unresolved() > 0
        ? Stop.stalled(unresolved() + ", and no feasible point was found.")
        : new Stop(
            Stop.Reason.INFEASIBLE,
            "Every node was infeasible, which is a proof for convex problems only.");
  }

  private String budget() {
    return relaxation.solves() >= nodeLimit ? nodeLimit + " nodes" : "time";
  }

  private String unresolved() {
    return "The relaxation failed at " + tree.unresolved() + " of the leaves";
  }
}
