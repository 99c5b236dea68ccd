package dev.karush.format.mod;

import dev.karush.format.common.ModelFormat;
import dev.karush.format.common.TextFiles;
import dev.karush.format.mod.evaluation.ScriptHost;
import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.DeepStack;
import dev.karush.model.Model;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.jspecify.annotations.Nullable;

/**
 * Reads models written in the core of the AMPL language.
 *
 * <pre>{@code
 * var model = ModelText.parse("disc", """
 *     var x {1..2};
 *     minimize total: x[1] + x[2];
 *     subject to disc: x[1]^2 + x[2]^2 <= 2;
 *     """).model();
 * solve(model).objective(); // -2
 * }</pre>
 */
public final class ModelText {
  /**
   * What a text gives.
   *
   * @param model the model, ready to solve
   * @param notes a sentence on each thing in the text that was skipped
   * @param multipliers a start for each constraint's multiplier; zero unless the text gives one
   */
  public record Parsed(Model model, List<String> notes, double[] multipliers) {}

  /** A model's name, its text, then the texts of any data files, and the file that it came from. */
  record Text(String name, List<String> labels, List<String> parts, @Nullable Path file) {
    Text(String name, List<String> labels, List<String> parts) {
      this(name, labels, parts, null);
    }

    boolean isScript() {
      return file != null && ModelFormat.of(file) == ModelFormat.RUN;
    }
  }

  private ModelText() {}

  /**
   * Builds a model from a text that holds all its own data.
   *
   * @throws IllegalArgumentException with the line and column, the line itself, and the cause
   */
  public static Parsed parse(String name, String text) {
    return parse(name, text, new Data());
  }

  /**
   * Builds a model from a text and from Java values, whose later changes it follows.
   *
   * @param data values for the sets and parameters that have no formula in the text
   * @throws IllegalArgumentException with the line and column, the line itself, and the cause
   */
  public static Parsed parse(String name, String text, Data data) {
    return expand(new Text(name, List.of(name), List.of(text)), data, true, Budget.standard());
  }

  /** Reads a .mod file, and any .dat files for it. */
  public static Parsed read(Path file, List<Path> dataFiles, Data data) {
    return expand(text(file, dataFiles), data, true, Budget.standard());
  }

  /** The same with every parameter written in as a number, for a model that will not change. */
  public static Parsed readConstant(Path file, List<Path> dataFiles) {
    return expand(text(file, dataFiles), new Data(), false, Budget.standard());
  }

  /**
   * Follows a .run file with the default method, and gives the model of its last solve.
   *
   * @param lines takes what the script prints, and the notes
   */
  public static Parsed readScript(Path file, Consumer<String> lines) {
    return interpret(
        text(file, List.of()), new Data(), true, Budget.standard(), new PlainHost(lines));
  }

  /**
   * Follows a .mod or .run file, whose solves and printing go to a host. It solves once at least.
   *
   * @param timeLimit in seconds, for the reading and the solves together
   */
  public static void follow(Path file, List<Path> dataFiles, double timeLimit, ScriptHost host) {
    if (!dataFiles.isEmpty()) {
      ModelFormat.requireTakesData(file);
    }
    Budget budget = Budget.standard().within(timeLimit);
    interpret(text(file, dataFiles), new Data(), false, budget, host);
  }

  private static Text text(Path file, List<Path> dataFiles) {
    List<Path> files = new ArrayList<>(List.of(file));
    files.addAll(dataFiles);
    return new Text(
        TextFiles.stem(file),
        files.stream().map(Path::toString).toList(),
        files.stream().map(TextFiles::read).toList(),
        file);
  }

  static Parsed expand(Text text, Data data, boolean changeable, Budget budget) {
    return interpret(text, data, changeable, budget, null);
  }

  static Parsed interpret(
      Text text, Data data, boolean changeable, Budget budget, @Nullable ScriptHost host) {
    return DeepStack.call(
        text.labels.get(0), () -> new TextInterpreter(text, data, changeable, budget, host).run());
  }
}
