package dev.karush.notebook;

import dev.karush.format.mod.ModelText;
import dev.karush.method.auto.Auto;
import dev.karush.model.Model;
import dev.karush.solve.Monitor;
import dev.karush.solve.Options;
import dev.karush.solve.Solver;
import java.util.List;

/**
 * Solves a few sparse models again and again, until the JIT has compiled the solver's loops. They
 * differ in what the factorization meets: a chain, a grid, a dense block and a linear program.
 */
public final class Training {
  private static final int ROUNDS = 12;

  private static final List<String> MODELS =
      List.of(
          """
          param n := 120;
          var angle{0..n} := 0.1; var speed{0..n} >= -2, <= 2; var torque{1..n} >= -1, <= 1;
          var span >= 1, <= 20, := 6; var friction >= 0.01, := 0.1;
          minimize cost: span + (friction - 0.2)^2 + sum{k in 1..n} torque[k]^2 / n;
          subject to turn{k in 1..n}: angle[k] - angle[k-1] = span / n * (speed[k] + speed[k-1]) / 2;
          subject to swing{k in 1..n}: speed[k] - speed[k-1]
            = span / n * (torque[k] - 0.5 * sin(angle[k]) - friction * speed[k] / exp(angle[k] / 9));
          subject to power{k in 1..n}: torque[k] * speed[k] <= 0.6;
          subject to first: angle[0] = 0; subject to rest: speed[0] = 0;
          subject to last: angle[n] = 3;
          """,
          """
          param n := 16;
          var u{0..n, 0..n} >= 0, := 0.5; var heat{1..n-1, 1..n-1} >= 0, <= 9, := 1;
          minimize miss: sum{i in 0..n, j in 0..n} sqrt(1 + (u[i,j] - i * j / n^2)^2)
            + sum{i in 1..n-1, j in 1..n-1} heat[i,j]^2 / 100;
          subject to balance{i in 1..n-1, j in 1..n-1}: 4 * u[i,j] - u[i-1,j] - u[i+1,j] - u[i,j-1]
            - u[i,j+1] + u[i,j]^3 / n^2 = heat[i,j] / n^2;
          """,
          """
          param n := 36;
          var x{i in 1..n} := cos(i * i) * i / n; var y{i in 1..n} := sin(i * i) * i / n;
          minimize crowding: sum{i in 1..n, j in 1..i-1} -log(0.1 + (x[i] - x[j])^2 + (y[i] - y[j])^2);
          subject to disc{i in 1..n}: x[i]^2 + 2 * y[i]^2 <= 1;
          """,
          """
          param n := 18;
          var ship{1..n, 1..n} >= 0;
          minimize freight: sum{i in 1..n, j in 1..n} (2 + sin(i * j)) * ship[i,j];
          subject to supply{i in 1..n}: sum{j in 1..n} ship[i,j] <= 2 * i;
          subject to demand{j in 1..n}: sum{i in 1..n} ship[i,j] >= j;
          """);

  private Training() {}

  /** The monitor sees every iterate, and may hold the training up there. */
  public static void run(Monitor monitor) {
    Options options = Options.defaults().withThreads(1).withMaxIterations(40);
    List<Model> models = models();
    for (int round = 0; round < ROUNDS; round++) {
      models.forEach(model -> Solver.solve(model, new Auto(), options, monitor));
    }
  }

  static List<Model> models() {
    return MODELS.stream().map(text -> ModelText.parse("training", text).model()).toList();
  }
}
