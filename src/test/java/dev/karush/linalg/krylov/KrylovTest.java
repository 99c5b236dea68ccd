package dev.karush.linalg.krylov;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;

import dev.karush.linalg.Vectors;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.junit.jupiter.api.Test;

class KrylovTest {
  private static final int SIZE = 12;

  @Property(seed = "1", tries = 30)
  void solversTrackTheirResidualAndSolveIndefiniteSystems(
      @ForAll long seed, @ForAll boolean preconditioned, @ForAll boolean singular) {
    Random random = new Random(seed);
    DMatrixRMaj factor = random(SIZE, singular ? SIZE / 2 : 3 * SIZE, random);
    double[] signs = new double[factor.getNumCols()];
    Arrays.setAll(signs, k -> k % 2 == 0 ? 1 : -1);
    DMatrixRMaj matrix = times(times(factor, CommonOps_DDRM.diag(signs)), transposed(factor));
    double[] b = times(matrix, random(SIZE, 1, random)).data;
    double[] guess = random.doubles(SIZE).toArray();
    LinearOperator preconditioner =
        preconditioned
            ? of(CommonOps_DDRM.diag(random.doubles(SIZE, 0.5, 2).toArray()))
            : LinearOperator.IDENTITY;
    double first = residual(matrix, guess, b);
    for (KrylovSolver solver :
        List.of(
            new Minres(SIZE, of(matrix), preconditioner),
            new Gmres(SIZE, SIZE, of(matrix), preconditioner))) {
      double[] z = new double[SIZE];
      solver.start(b, guess);
      for (int k = 0; k < 3 * SIZE && solver.relativeResidual() > 1e-10 && solver.advance(); k++) {
        solver.copySolution(z);
        if (!preconditioned) {
          assertThat(solver.relativeResidual())
              .isCloseTo(residual(matrix, z, b) / first, within(1e-8));
        }
      }
      assertThat(residual(matrix, z, b)).isLessThan(1e-8 * first);
    }
  }

  @Test
  void gmresConvergesAcrossRestarts() {
    Random random = new Random(2);
    DMatrixRMaj matrix = random(SIZE, SIZE, random);
    CommonOps_DDRM.addEquals(matrix, 6, CommonOps_DDRM.identity(SIZE));
    double[] b = random.doubles(SIZE).toArray();
    double[] z = new double[SIZE];
    Gmres solver = new Gmres(SIZE, 3, of(matrix), LinearOperator.IDENTITY);
    solver.start(b, z);
    for (int k = 0; k < 100 && solver.advance(); k++) {
      solver.copySolution(z);
    }
    assertThat(residual(matrix, z, b)).isLessThan(1e-10);
  }

  @Property(seed = "1", tries = 30)
  void lsqrFindsTheShortestLeastSquaresSolutionOrStopsAtTheRadius(@ForAll long seed) {
    Random random = new Random(seed);
    DMatrixRMaj matrix = times(random(8, 4, random), random(4, SIZE, random));
    DMatrixRMaj b = random(8, 1, random);
    DMatrixRMaj inverse = new DMatrixRMaj(SIZE, 8);
    CommonOps_DDRM.pinv(matrix.copy(), inverse);
    double[] shortest = times(inverse, b).data;
    double[] v = new double[SIZE];
    Lsqr lsqr = new Lsqr(8, SIZE, of(matrix), of(transposed(matrix)));

    Lsqr.Result free = lsqr.solve(b.data, LinearOperator.IDENTITY, 1e9, 1e-12, 50, v);
    assertThat(free.ending()).isEqualTo(Lsqr.Ending.LEAST_SQUARES);
    assertThat(v).containsExactly(shortest, within(1e-6));

    double radius = Vectors.norm2(shortest) / 2;
    Lsqr.Result cut = lsqr.solve(b.data, LinearOperator.IDENTITY, radius, 1e-12, 50, v);
    assertThat(cut.ending()).isEqualTo(Lsqr.Ending.BOUNDARY);
    assertThat(Vectors.norm2(v)).isCloseTo(radius, withinPercentage(1e-8));
    assertThat(residual(matrix, v, b.data)).isLessThan(Vectors.norm2(b.data));
  }

  private static DMatrixRMaj random(int rows, int columns, Random random) {
    return new DMatrixRMaj(
        rows, columns, true, random.doubles((long) rows * columns, -1, 1).toArray());
  }

  private static LinearOperator of(DMatrixRMaj matrix) {
    return (v, result) -> Vectors.copy(times(matrix, new DMatrixRMaj(v)).data, result);
  }

  private static double residual(DMatrixRMaj matrix, double[] z, double[] b) {
    double[] image = times(matrix, new DMatrixRMaj(z)).data;
    Vectors.addScaled(-1, b, image);
    return Vectors.norm2(image);
  }

  private static DMatrixRMaj times(DMatrixRMaj a, DMatrixRMaj b) {
    return CommonOps_DDRM.mult(a, b, null);
  }

  private static DMatrixRMaj transposed(DMatrixRMaj a) {
    return CommonOps_DDRM.transpose(a, null);
  }
}
