package dev.karush.format.mod;

import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;

/** The parts that work together on one expansion of a text, and the notes that they leave. */
final class Store {
  final Budget budget;
  final Recursion recursion;
  final Arithmetic arithmetic;
  final Values values = new Values(this);
  final Sets sets = new Sets(this);
  final Loops loops = new Loops(this);
  final Functions functions = new Functions(this);
  final List<String> notes = new ArrayList<>();

  private final Sources sources;
  private final Evaluator numbers;
  private final Set<String> topics = new HashSet<>();

  Store(Sources sources, Budget budget) {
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
