package dev.karush.dynamics;

import static dev.karush.Karush.load;
import static dev.karush.Karush.options;
import static dev.karush.Karush.solve;
import static dev.karush.Karush.sweep;
import static dev.karush.model.Expressions.spline;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.format.ModelFiles;
import dev.karush.format.mod.ModelText;
import dev.karush.model.Model;
import dev.karush.solve.Status;
import dev.karush.view.Solution;
import java.nio.file.Path;
import org.apache.commons.math3.analysis.solvers.BrentSolver;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class CollocationTest {
  private static Model model(String text) {
    return ModelText.parse("test", text).model();
  }

  private static Solution solved(Model model) {
    Solution solution = solve(model);
    assertThat(solution.status()).as(solution::toString).isEqualTo(Status.OPTIMAL);
    assertThat(solution.outcome().summary().number("integration error")).isLessThanOrEqualTo(1e-6);
    return solution;
  }

  private static Model brysonDenham() {
    var model = new Model("Bryson and Denham");
    var reach = model.parameter("reach", 1.0 / 9);
    var t = model.time("t", 0, 1);
    var x = t.state("x", 0).upperBound(reach);
    var v = t.state("v", 1);
    var u = t.control("u");
    t.rate(x, v);
    t.rate(v, "u");
    model.subjectTo("returns", t.atEnd(x).equalTo(0));
    model.subjectTo("reversed", "final(v) = -1");
    return model.minimize(t.integral(u.squared().times(0.5)));
  }

  @Test
  void theBrachistochroneIsACycloid() {
    Solution bead =
        solved(
            model(
                """
                var T >= 0;
                time t in [0, T];
                state x initial 0, final 2;
                state y initial 0, final 1;
                state v initial 0;
                control angle in [0, pi];
                minimize duration: T;
                across: der(x) = v * sin(angle);
                down:   der(y) = v * cos(angle);
                faster: der(v) = 9.81 * cos(angle);
                """));
    double turn =
        new BrentSolver(1e-14).solve(99, a -> a - Math.sin(a) - 2 * (1 - Math.cos(a)), 1, 6);
    double radius = 1 / (1 - Math.cos(turn));
    double pace = Math.sqrt(9.81 / radius);
    assertThat(bead.objective()).isCloseTo(turn / pace, within(1e-5));
    for (double t = 0; t < 0.8; t += 0.037) {
      assertThat(bead.value("x", t))
          .isCloseTo(radius * (pace * t - Math.sin(pace * t)), within(1e-5));
      assertThat(bead.value("y", t)).isCloseTo(radius * (1 - Math.cos(pace * t)), within(1e-5));
    }
  }

  /** The switch lies at no simple fraction of the horizon, so that no mesh has it as a node. */
  @Test
  void theDoubleIntegratorIsBangBang() {
    Solution car =
        solved(
            model(
                """
                var T;
                time t in [0, T];
                state x initial 1, final 0;
                state v initial 0.2, final 0;
                control u in [-1, 1];
                minimize duration: T;
                move: der(x) = v;
                push: der(v) = u;
                """));
    double root = Math.sqrt(1.02);
    double end = 0.2 + 2 * root;
    assertThat(car.objective()).isCloseTo(end, within(1e-5));
    assertThat(car.value("x", 1)).isCloseTo(0.7, within(1e-5));
    assertThat(car.value("v", 2)).isCloseTo(2 - end, within(1e-5));
    assertThat(car.value("u", 1.2)).isCloseTo(-1, within(1e-3));
    assertThat(car.value("u", 1.22)).isCloseTo(1, within(1e-3));
    assertThat(car.costate("x", 0.5)).isCloseTo(1 / root, within(1e-5));
  }

  @Test
  void brysonAndDenhamKeepTheirPathConstraint(@TempDir Path folder) {
    Model model = brysonDenham();
    Solution turn = solved(model);
    assertThat(turn.objective()).isCloseTo(4, within(1e-5));
    for (double t = 0; t <= 1; t += 0.013) {
      double left = Math.max(0, 1 - 3 * Math.min(t, 1 - t));
      assertThat(turn.value("x", t)).isCloseTo((1 - Math.pow(left, 3)) / 9, within(1e-5));
    }
    assertThat(turn.costate("x", 0.2)).isCloseTo(18, within(1e-2));
    assertThat(turn.multiplier("x")).isCloseTo(-36, within(1e-2));
    var reach = model.findParameter("reach");
    assertThat(turn.sensitivity(reach).ofObjective(reach)).isCloseTo(-36, within(1e-2));
    assertThat(turn.trajectories(0, 1).columnNames())
        .containsExactly("t", "x", "v", "u", "costate x", "costate v");
    assertThat(turn.plotTrajectories("x").getSeriesMap()).containsKeys("x", "upper bound on x");
    assertThat(turn.plotCostates().getSeriesMap()).containsKeys("x", "v");

    String file = folder.resolve("turn.json").toString();
    turn.save(file);
    assertThat(load(file).value("x", 0.2)).isEqualTo(turn.value("x", 0.2));
    assertThat(load(file, model).costate("v", 0.2)).isEqualTo(turn.costate("v", 0.2));

    var speed = model.findVariable("v");
    assertThat(turn.value(model.time().integral(speed.squared())))
        .isCloseTo(2.0 / 15, within(1e-5));
    assertThat(solve(model, turn).objective()).isCloseTo(4, within(1e-5));
  }

  @Test
  void goddardsRocketHasASingularArcWithoutChatter() {
    Solution flight =
        solved(
            model(
                """
                var T >= 0, := 0.2;
                time t in [0, T];
                state h >= 1, initial 1;
                state v >= 0, initial 0;
                state m in [0.6, 1], initial 1, final 0.6;
                control F in [0, 3.5], := 1.75;
                maximize summit: final(h);
                climb: der(h) = v;
                speed: der(v) = (F - 310 * v^2 * exp(-500 * (h - 1))) / m - 1 / h^2;
                burn:  der(m) = -F / 0.5;
                """));
    assertThat(flight.objective()).isCloseTo(1.01283, within(1e-5));
    for (double t = 0.03; t < 0.06; t += 0.001) {
      assertThat(flight.value("F", t)).isBetween(1.8, 2.9);
    }
  }

  @Test
  void theParticleIsSteeredInTheTimeOfCops() {
    Model particle =
        model(
            """
            var T >= 0;
            time t in [0, T];
            state y{1..2} initial 0;
            state v{i in 1..2} initial 0, final if i = 1 then 45 else 0;
            control u in [-pi/2, pi/2];
            minimize duration: T;
            move{i in 1..2}: der(y[i]) = v[i];
            along: der(v[1]) = 100 * cos(u);
            up: der(v[2]) = 100 * sin(u);
            height: final(y[2]) = 5;
            """);
    assertThat(solved(particle).objective()).isCloseTo(0.554571, within(1e-6));
  }

  @Test
  void aSweepFollowsTheClosedForm() {
    Model model = brysonDenham();
    var table = sweep(model, model.findParameter("reach"), 0.1, 0.3).table();
    assertThat(table.doubleColumn("objective").asDoubleArray())
        .containsExactly(new double[] {4 / 0.9, 2}, within(1e-5));
  }

  @Test
  void aNamedMethodSolvesAnImplicitEquationWithAnAlgebraicVariable() {
    Model model =
        model(
            """
            time t in [0, 1], intervals 3, tolerance 1e-4;
            state x initial 1; control u; algebraic z;
            move: 2 * der(x) = z; link: z = 2 * u;
            minimize cost: integral(x^2 + u^2);
            """);
    Solution regulated = solve(model, "sqp");
    assertThat(regulated.isSolved()).isTrue();
    assertThat(regulated.objective()).isCloseTo(Math.tanh(1), within(1e-6));
    assertThat(regulated.costate("x", 0)).isCloseTo(2 * Math.tanh(1), within(1e-3));
  }

  /** Each has a feature that the first mesh, or any mesh's points, would miss. */
  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          state x initial 0; a: der(x) = if 0.4103 < t < 0.4104 then 1e4 else 0; minimize f: final(x); | 1
          state x initial 0; a: der(x) = 1e-9 * exp(-(300 * (t - 0.63))^2); minimize f: 3e11 * final(x); | 1.7724539
          state x initial 1; control u; a: der(x) = u; minimize f: integral(100 * x^2 + u^2 / 100); | 1
          state x initial 1; control u; a: der(x) = 40 * (x + u); minimize f: 40 * integral(x^2 + u^2); | 2.4142136
          state x initial 1e6; a: der(x) = 20 * cos(20 * t); minimize f: at(x, 0.3) - 1e6; | -0.2794155
          """)
  void aCoarseMeshIsRefined(String text, double objective) {
    Solution solution = solved(model("time t in [0, 1], intervals 1;" + text));
    assertThat(solution.objective()).isCloseTo(objective, within(1e-5));
  }

  @Test
  void aMeshThatWasNotRefinedIsNotOptimal() {
    Solution cut = solve(brysonDenham(), options().withMaxIterations(12));
    assertThat(cut.status()).isEqualTo(Status.LIMIT);
    assertThat(cut.toString()).contains("The mesh is too coarse");
  }

  @Test
  void aSplineOfTimeIsAForcingTerm() {
    var model = new Model("tank");
    var t = model.time("t", 0, 3);
    var inflow = spline(new double[] {0, 1, 2, 3}, new double[] {1, 3, 5, 7});
    var level = t.state("level", 0);
    t.rate(level, inflow.at(t.now()).minus(level));
    assertThat(solved(model).value(level, 2)).isCloseTo(3 + Math.exp(-2), within(1e-5));
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      textBlock =
          """
          time t in [0, 1]; state x; state y; a: der(x) = y; | y has no differential equation
          time t in [0, 1]; state x; a: der(x) = 1; minimize f: x; | changes with time
          time t in [0, 1]; control u; a: der(u) = 1; | Only a state has a rate
          time t in [0, 1]; control u binary; | cannot be integer
          time t in [0, 1]; state x; a: der(x) = 1; b: at(x, 2) = 0; | outside
          time t in [0, 1]; var s; state x; a: der(x) = if t < s then 1; | smooth step
          time t in [1, 1]; state x; | must end after it starts
          time t in [0, 1]; state x = 3; | takes no '='
          time t; | in [start, end]
          state x; | no time axis
          var x; a: der(x) = 1; | time axis
          """)
  void mistakesAreNamed(String text, String message) {
    assertThatThrownBy(() -> solve(model(text)))
        .isInstanceOf(IllegalArgumentException.class)
        .hasMessageContaining(message);
  }

  @Test
  void theNewWordsAreStillFreeAsNames() {
    Model plain =
        model(
            "var state; var final; time: state >= 1; control{1..2}: final >= state; minimize at: final;");
    assertThat(solve(plain).objective()).isCloseTo(1, within(1e-6));
  }

  @Test
  void functionsOfTimeAreNotWrittenAsNumbers(@TempDir Path folder) {
    assertThatThrownBy(() -> ModelFiles.write(brysonDenham(), folder.resolve("turn.nl")))
        .hasMessageContaining("has a time axis");
  }
}
