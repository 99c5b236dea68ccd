package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.Sources;
import dev.karush.model.Model;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;

/** The parts that work together on one expansion of a text, and the notes that they leave. */
public final class EvaluationContext {
  final Budget budget;
  final Recursion recursion;
  final Arithmetic arithmetic;
  public final Values values = new Values(this);
  final Sets sets = new Sets(this);
  public final IndexingLoops loops = new IndexingLoops(this);
  final Functions functions = new Functions(this);
  public final List<String> notes = new ArrayList<>();

  /** The model that formulas are being built in, once there is one. */
  @Nullable Model model;

  private final Sources sources;
  private final Evaluator numbers;
  private final Set<String> topics = new HashSet<>();

  public EvaluationContext(Sources sources, Budget budget) {
    this.sources = sources;
    this.budget = budget;
    recursion = new Recursion(budget);
    arithmetic = new Arithmetic(budget);
    numbers = new Evaluator(this, values::of);
  }

  /** The evaluator for which a variable stands for its starting value. */
  Evaluator numbers() {
    return numbers;
  }

  void noteOnce(String topic, int at, String note) {
    if (topics.add(topic)) {
      notes.add(sources.locate(at) + ": " + note);
    }
  }
}
