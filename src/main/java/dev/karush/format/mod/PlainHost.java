package dev.karush.format.mod;

import dev.karush.format.mod.evaluation.ScriptHost;
import dev.karush.method.Methods;
import dev.karush.model.Model;
import dev.karush.solve.Outcome;
import dev.karush.solve.Solver;
import java.util.function.Consumer;

/** Solves a script's problems by the default method, and passes on whatever the script says. */
record PlainHost(Consumer<String> lines) implements ScriptHost {
  @Override
  public Outcome solve(Model model, double[] multipliers, double seconds) {
    return Solver.solve(model, Methods.byId("auto"));
  }

  @Override
  public void print(String line) {
    lines.accept(line);
  }

  @Override
  public void note(String note) {
    lines.accept(note);
  }
}
