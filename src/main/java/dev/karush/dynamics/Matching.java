package dev.karush.dynamics;

import dev.karush.model.time.Role;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;

/**
 * Pairs the path equations with the rates and algebraic variables that they determine. Whatever has
 * no equation is an input, like a control; a row that determines nothing is a path constraint. So
 * the constraints of a system of higher index are checked, and not solved.
 */
final class Matching {
  /** The rates and algebraic variables that have an equation. */
  final int[] unknowns;

  /** For each of those, its row among the path functions. */
  final int[] equations;

  private final PathFunctions functions;
  private final int[] rowOf;
  private final BitSet matched = new BitSet();

  Matching(PathFunctions functions) {
    this.functions = functions;
    DynamicModel system = functions.system;
    rowOf = new int[system.roles.length];
    Arrays.fill(rowOf, -1);
    // Rates go first, so that der(x) = z determines the rate.
    for (boolean ratesOnly : new boolean[] {true, false}) {
      for (int row = 0; row < system.pathRows.length; row++) {
        if (!matched.get(row) && system.info.constraints().isEquality(system.pathRows[row])) {
          matched.set(row, augment(row, ratesOnly, new BitSet()));
        }
      }
    }
    unknowns = IntStream.range(0, rowOf.length).filter(j -> rowOf[j] >= 0).toArray();
    equations = Arrays.stream(unknowns).map(j -> rowOf[j]).toArray();
  }

  /** True for a function of time that the equations give, once the inputs are known. */
  boolean determines(int variable) {
    DynamicModel system = functions.system;
    return rowOf[system.roles[variable] == Role.STATE ? system.rateOf[variable] : variable] >= 0;
  }

  /** True for a row among the path functions that determines something. */
  boolean solves(int row) {
    return matched.get(row);
  }

  /** True if the solve chooses a function of time. */
  boolean hasInputs() {
    DynamicModel system = functions.system;
    return Arrays.stream(system.having(Role::hasCurve))
        .anyMatch(j -> !determines(j) && !system.info.variables().isEquality(j));
  }

  private boolean augment(int row, boolean ratesOnly, BitSet visited) {
    for (int j : functions.columns(row)) {
      Role role = functions.system.roles[j];
      if ((role == Role.RATE || (role == Role.ALGEBRAIC && !ratesOnly)) && !visited.get(j)) {
        visited.set(j);
        if (rowOf[j] < 0 || augment(rowOf[j], ratesOnly, visited)) {
          rowOf[j] = row;
          return true;
        }
      }
    }
    return false;
  }
}
