package dev.karush.format.mod;

import dev.karush.format.mod.evaluation.ScriptHost;
import dev.karush.method.Methods;
import dev.karush.model.Model;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** Follows files in a folder, and keeps all that they do. */
final class Scripts implements ScriptHost {
  final List<Double> objectives = new ArrayList<>();
  final List<String> notes = new ArrayList<>();

  private final StringBuilder output = new StringBuilder();
  private final Path folder;

  Scripts(Path folder) {
    this.folder = folder;
  }

  Scripts with(String name, String text) {
    try {
      Files.createDirectories(folder.resolve(name).getParent());
      Files.writeString(folder.resolve(name), text);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
    return this;
  }

  Scripts follow(String name, String text, String... dataFiles) {
    with(name, text);
    List<Path> data = List.of(dataFiles).stream().map(folder::resolve).toList();
    ModelText.follow(folder.resolve(name), data, 60, this);
    return this;
  }

  /** Without the line that each solve prints. */
  String output() {
    return output.toString().replaceAll("(?m)^Karush: .*\n", "");
  }

  @Override
  public Outcome solve(Model model, double[] multipliers, double seconds) {
    Outcome outcome = Solver.solve(model, Methods.byId("auto"));
    objectives.add(
        outcome.status().isSolved() || outcome.code() == 1
            ? Math.rint(1e5 * outcome.answer().objective()) / 1e5 + 0.0
            : null);
    return outcome;
  }

  @Override
  public void print(String line) {
    output.append(line).append('\n');
  }

  @Override
  public void note(String note) {
    notes.add(note.replace(folder + "/", ""));
  }
}
