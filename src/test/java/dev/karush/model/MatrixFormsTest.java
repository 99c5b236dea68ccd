package dev.karush.model;

import static dev.karush.Karush.latex;
import static dev.karush.Karush.solve;
import static dev.karush.model.Expressions.dot;
import static dev.karush.model.Expressions.exp;
import static dev.karush.model.Expressions.quadraticForm;
import static dev.karush.model.Expressions.sin;
import static dev.karush.model.Expressions.sqrt;
import static dev.karush.model.Expressions.sum;
import static dev.karush.model.Expressions.sumOfSquares;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.analysis.Fingerprint;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import org.ejml.data.DMatrixRMaj;
import org.ejml.data.DMatrixSparseCSC;
import org.ejml.ops.DConvertMatrixStruct;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.DoubleColumn;
import tech.tablesaw.api.StringColumn;
import tech.tablesaw.api.Table;

class MatrixFormsTest {
  private static double[][] random(int rows, int columns, double zeros) {
    var random = new Random(rows);
    double[][] matrix = new double[rows][columns];
    for (double[] row : matrix) {
      Arrays.setAll(row, j -> random.nextDouble() < zeros ? 0 : random.nextGaussian());
    }
    return matrix;
  }

  /** Of rank 5. */
  private static double[][] covariance(int size) {
    double[][] factors = random(size, 5, 0);
    double[][] matrix = new double[size][size];
    for (int i = 0; i < size; i++) {
      for (int j = 0; j < size; j++) {
        for (int k = 0; k < 5; k++) {
          matrix[i][j] += factors[i][k] * factors[j][k];
        }
      }
    }
    return matrix;
  }

  private static Model mixed(boolean compact) {
    var model = new Model("mixed");
    var x = model.variables("x", 9).startAt(k -> 0.1 * k - 0.3);
    var p = model.parameter("p", 0.7);
    List<Expression> v = new ArrayList<>();
    x.forEach(v::add);
    v.addAll(List.of(x.at(2), sin(x.at(0).times(p)), p, x.at(1).plus(x.at(3))));
    double[][] a = random(4, v.size(), 0.1);
    double[][] q = random(v.size(), v.size(), 0.3);
    List<Expression> rows = compact ? dot(a, v) : Arrays.stream(a).map(row -> dot(row, v)).toList();
    Expression form =
        compact ? quadraticForm(q, v) : sum(0, q.length, i -> v.get(i).times(dot(q[i], v)));
    model.subjectTo("linear", rows.get(0).atMost(1));
    model.subjectTo("product", rows.get(1).times(rows.get(2)).plus(form).atMost(1));
    return model.minimize(exp(form.times(0.1)).plus(sumOfSquares(rows)).plus(v.get(12).squared()));
  }

  @Test
  void derivativesAreThoseOfTheSumsWrittenOut() {
    SameFunctions.check(mixed(true), mixed(false), 1e-11);
  }

  @Test
  void theySurviveAFileAndSerialization(@TempDir Path folder) throws Exception {
    SameFunctions.checkFileAndSerialization(mixed(true), folder);
  }

  @Test
  void everyKindOfMatrixGivesTheSameModel() {
    double[][] q = random(12, 12, 0.2);
    var dense = new DMatrixRMaj(q);
    var sparse = DConvertMatrixStruct.convert(dense, (DMatrixSparseCSC) null, 0);
    var model = new Model("kinds");
    var x = model.variables("x", 12);
    String code = Fingerprint.of(model.minimize(quadraticForm(q, x).plus(sum(dot(q, x)))));
    assertThat(Fingerprint.of(model.minimize(quadraticForm(dense, x).plus(sum(dot(sparse, x))))))
        .isEqualTo(code);
    assertThat(Fingerprint.of(model.minimize(quadraticForm(sparse, x).plus(sum(dot(dense, x))))))
        .isEqualTo(code);
    q[3][3] += 1;
    assertThat(Fingerprint.of(model)).isEqualTo(code);
    assertThat(Fingerprint.of(model.minimize(quadraticForm(q, x).plus(sum(dot(dense, x))))))
        .isNotEqualTo(code);
  }

  @Test
  void aTableIsMatchedByItsNames() {
    var model = new Model("table");
    var w = model.variables("w", Index.of("a", "b"));
    var b = DoubleColumn.create("b", 2, 30);
    var a = DoubleColumn.create("a", 500, 2);
    var named = Table.create(StringColumn.create("asset", "a", "b"), b, a);
    assertThat(model.evaluate(quadraticForm(named, w), 1, 10)).isEqualTo(3540);
    assertThat(model.evaluate(dot(named, w).get(0), 1, 10)).isEqualTo(520);
    var byRows =
        Table.create(
            StringColumn.create("asset", "b", "a"),
            DoubleColumn.create("c1", 30, 2),
            DoubleColumn.create("c2", 2, 500));
    assertThat(model.evaluate(quadraticForm(byRows, w), 1, 10)).isEqualTo(3540);
    var unlabelled =
        Table.create(DoubleColumn.create("b", 30, 2), DoubleColumn.create("a", 2, 500));
    assertThat(model.evaluate(quadraticForm(unlabelled, w), 1, 10)).isEqualTo(3540);
    assertThatThrownBy(() -> dot(Table.create(a, b.copy().setName("B2")), w))
        .hasMessageContaining("no column for b");
    assertThatThrownBy(() -> dot(Table.create(a, b.copy().setMissing(1)), w))
        .hasMessageContaining("Column b")
        .hasMessageContaining("row 2");
  }

  @Test
  void badMatricesAreRefused() {
    var x = new Model("bad").variables("x", 2);
    assertThatThrownBy(() -> dot(new double[][] {{1, 2, 3}}, x))
        .hasMessageContaining("3 columns for 2 terms");
    assertThatThrownBy(() -> dot(new double[][] {{1, 2}, {1}}, x)).hasMessageContaining("Row 1");
    assertThatThrownBy(() -> dot(new double[][] {{1, Double.NaN}}, x))
        .hasMessageContaining("[0][1]");
    assertThatThrownBy(() -> quadraticForm(new double[][] {{1, 2}}, x))
        .hasMessageContaining("square");
  }

  @Test
  void aSingularCovarianceIsProvedConvexAndANearMissIsNot() {
    double[][] q = covariance(60);
    var model = new Model("portfolio");
    var w = model.variables("w", 60).between(0, 1).startAt(1.0 / 60);
    model.subjectTo("budget", sum(w).equalTo(1));
    model.maximize(sum(0, 60, i -> w.at(i).times(i)));
    Model capped = model.copy();
    capped.subjectTo("risk", sqrt(quadraticForm(q, w)).atMost(0.3));
    var solution = solve(capped);
    assertThat(solution.isGlobal()).isTrue();
    assertThat(solution.value(quadraticForm(q, w))).isCloseTo(0.09, within(1e-7));
    q[7][7] -= 1e-6;
    model.minimize(quadraticForm(q, w));
    assertThat(model.convexity().getString(0, "curvature")).isEqualTo("unknown");
  }

  @Test
  void aLargeMatrixTakesANodeForEachRowAndALineOfLatex() {
    var model = new Model("large");
    var x = model.variables("x", 300);
    model.minimize(
        sumOfSquares(dot(random(300, 300, 0), x)).plus(quadraticForm(covariance(300), x)));
    assertThat(model.graph().size()).isLessThan(5 * 300);
    assertThat(latex(model)).contains("x^{\\top} Q_{300 \\times 300}\\,x").hasSizeLessThan(1500);
    assertThat(model.convexity().getString(0, "curvature")).isEqualTo("convex");
  }
}
