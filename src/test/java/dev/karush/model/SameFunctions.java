package dev.karush.model;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.karush.derivative.Problems;
import dev.karush.format.ModelFiles;
import dev.karush.problem.Problem;
import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Compares two ways to write one model, at its start. */
final class SameFunctions {
  private SameFunctions() {}

  /** Values, derivatives and products, in the variables and in the parameters. */
  static void check(Model model, Model plain, double tolerance) {
    assertThat(numbers(model)).containsExactly(numbers(plain), within(tolerance));
  }

  private static double[] numbers(Model model) {
    List<Parameter> parameters =
        IntStream.range(0, model.parameterCount()).mapToObj(model::parameterAt).toList();
    return Stream.of(Problems.open(model), Problems.openWithParameters(model, parameters))
        .flatMapToDouble(problem -> Arrays.stream(numbers(problem)))
        .toArray();
  }

  private static double[] numbers(Problem problem) {
    double[] x = problem.info().start();
    int rows = problem.info().constraintCount();
    double[] v = new Random(1).doubles(x.length).toArray();
    double[] y = new Random(2).doubles(rows).toArray();
    double[] values = new double[rows];
    double[] objective = {problem.evaluate(x, values)};
    double[] gradient = new double[x.length];
    double[] jacobian = new double[problem.jacobianPattern().entries()];
    double[] hessian = new double[problem.hessianPattern().entries()];
    problem.differentiate(x, gradient, jacobian);
    problem.hessian(x, 0.5, y, hessian);
    double[][] products = {new double[rows], new double[x.length], new double[x.length]};
    problem.jacobianPattern().multiply(jacobian, v, products[0]);
    problem.hessianPattern().multiplySymmetric(hessian, v, products[1]);
    problem.hessianProduct(x, 0.5, y, v, products[2]);
    return Stream.of(objective, values, gradient, products[0], products[1], products[2])
        .flatMapToDouble(Arrays::stream)
        .toArray();
  }

  static void checkFileAndSerialization(Model model, Path folder) throws Exception {
    check(sent(model), model, 0);
    Path file = folder.resolve("model.nl");
    ModelFiles.write(model, file);
    Model read = ModelFiles.read(file);
    assertThat(read.evaluate(read.objective().orElseThrow(), read.info().start()))
        .isCloseTo(
            model.evaluate(model.objective().orElseThrow(), model.info().start()), within(1e-11));
    for (int i = 0; i < model.constraintCount(); i++) {
      assertThat(slack(read.findConstraint(model.constraintAt(i).name()), read))
          .isCloseTo(slack(model.constraintAt(i), model), within(1e-11));
    }
  }

  private static double slack(Constraint constraint, Model model) {
    return model.evaluate(constraint.upper().minus(constraint.body()), model.info().start());
  }

  static Model sent(Model model) throws IOException, ClassNotFoundException {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(model);
    }
    try (var in = new ObjectInputStream(new ByteArrayInputStream(bytes.toByteArray()))) {
      return (Model) in.readObject();
    }
  }
}
