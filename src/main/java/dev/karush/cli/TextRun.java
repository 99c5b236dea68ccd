package dev.karush.cli;

import dev.karush.format.mod.ModelText;
import dev.karush.format.mod.evaluation.ScriptHost;
import dev.karush.format.nl.NlFile;
import dev.karush.model.Model;
import dev.karush.solve.Outcome;
import java.io.PrintWriter;
import java.util.List;
import java.util.Objects;
import java.util.function.BiFunction;
import org.jspecify.annotations.Nullable;

/** Follows a .mod or .run file, and keeps the result of the solve that counts as its answer. */
final class TextRun implements ScriptHost {
  private final PrintWriter out;
  private final PrintWriter err;
  private final BiFunction<NlFile, Double, Result> solving;

  /** The model whose solve is under way. */
  private @Nullable NlFile unsolved;

  private @Nullable Result last;

  /**
   * @param solving solves a model within some seconds
   */
  TextRun(PrintWriter out, PrintWriter err, BiFunction<NlFile, Double, Result> solving) {
    this.out = out;
    this.err = err;
    this.solving = solving;
  }

  Result follow(Input input, double timeLimit) {
    try {
      ModelText.follow(input.file(), input.data(), timeLimit, this);
      return Objects.requireNonNull(last);
    } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
      return Result.refused(unsolved, e);
    }
  }

  static NlFile asInput(Model model, double[] multipliers, List<String> notes) {
    return new NlFile(
        model,
        model.variableCount(),
        model.constraintCount(),
        NlFile.HeaderOptions.DEFAULT,
        multipliers,
        List.of(),
        notes);
  }

  @Override
  public Outcome solve(Model model, double[] multipliers, double seconds) {
    NlFile input = asInput(model, multipliers, List.of());
    unsolved = input;
    Result result = solving.apply(input, seconds);
    Outcome outcome = result.outcome();
    if (outcome == null) {
      throw new IllegalArgumentException(result.message());
    }
    unsolved = null;
    last = result;
    return outcome;
  }

  @Override
  public void print(String line) {
    out.println(line);
  }

  @Override
  public void note(String note) {
    err.println("note: " + note);
  }
}
