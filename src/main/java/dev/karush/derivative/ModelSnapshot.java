package dev.karush.derivative;

import dev.karush.model.Graph;
import dev.karush.structure.Folding;

/**
 * What is to be compiled.
 *
 * @param roots the node of each function, or -1 for the function zero
 * @param parameterColumns for each parameter, the variable that stands in for it, or -1
 * @param variables how many variables there are, those stand-ins included
 * @param checkpoint run now and then within a derivative that may take long
 */
record ModelSnapshot(
    Graph graph,
    int[] roots,
    double[] parameters,
    int[] parameterColumns,
    int variables,
    ArgumentRanges ranges,
    Runnable checkpoint) {
  ModelSnapshot withRoots(int[] newRoots) {
    return new ModelSnapshot(
        graph, newRoots, parameters, parameterColumns, variables, ranges, checkpoint);
  }

  Folding folded() {
    return new Folding(graph, parameters, parameterColumns);
  }
}
