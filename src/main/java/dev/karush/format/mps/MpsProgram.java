package dev.karush.format.mps;

import dev.karush.rewrite.SpecialOrderedSets.OrderedSet;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The rows and columns of an MPS file, as its sections fill them in. */
final class MpsProgram {
  /** The term {@code coefficient * x[first] * x[second]}. */
  record Product(int first, int second, double coefficient) {}

  static final class MpsRow {
    final String name;
    final char type;
    final Map<Integer, Double> coefficients = new LinkedHashMap<>();
    final List<Product> products = new ArrayList<>();
    @Nullable Double rightHandSide;
    @Nullable Double range;

    MpsRow(String name, char type) {
      this.name = name;
      this.type = type;
    }

    double lower() {
      return type == 'L' || (type == 'E' && range != null && range < 0) ? farSide(-1) : side();
    }

    double upper() {
      return type == 'G' || (type == 'E' && range != null && range > 0) ? farSide(1) : side();
    }

    double side() {
      return rightHandSide == null ? 0 : rightHandSide;
    }

    private double farSide(int direction) {
      return range == null || range.isInfinite()
          ? direction * Double.POSITIVE_INFINITY
          : side() + direction * Math.abs(range);
    }
  }

  static final class MpsColumn {
    final String name;
    final int position;
    boolean integer;
    boolean semicontinuous;

    /** Null until BOUNDS gives it. */
    @Nullable Double lower;

    @Nullable Double upper;

    MpsColumn(String name, int position) {
      this.name = name;
      this.position = position;
    }
  }

  final Map<String, MpsRow> rows = new LinkedHashMap<>();
  final Map<String, MpsColumn> columns = new LinkedHashMap<>();
  final List<OrderedSet> sets = new ArrayList<>();
  final Set<String> notes = new LinkedHashSet<>();

  /** The columns with a bound that a later line replaced. */
  final Set<String> rebound = new LinkedHashSet<>();

  @Nullable MpsRow objective;
  boolean maximize;

  MpsRow row(String name, Cards at) {
    MpsRow row = rows.get(name);
    if (row == null) {
      throw at.error("the row " + Cards.quoted(name) + " is not declared in ROWS");
    }
    return row;
  }

  MpsColumn column(String name, Cards at) {
    MpsColumn column = columns.get(name);
    if (column == null) {
      throw at.error("the column " + Cards.quoted(name) + " is not declared in COLUMNS");
    }
    return column;
  }

  boolean declares(String name) {
    return rows.containsKey(name) || columns.containsKey(name);
  }
}
