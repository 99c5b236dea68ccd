package dev.karush.format.mod.evaluation;

import dev.karush.model.Model;
import dev.karush.solve.Outcome;

/** What a text's commands may ask of the program that reads it, and all that they may. */
public interface ScriptHost {
  /**
   * @param multipliers a start for each constraint's
   * @param seconds what is left of the time limit
   */
  Outcome solve(Model model, double[] multipliers, double seconds);

  /** A line from {@code display} or {@code printf}, without its line break. */
  void print(String line);

  /** A sentence on something that was passed over. */
  void note(String note);
}
