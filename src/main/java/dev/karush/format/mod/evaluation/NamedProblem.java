package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Entity;
import java.util.HashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** What AMPL calls a problem: the variables that are free and the rows that count, with options. */
final class NamedProblem {
  record Element(Entity declaration, Tuple key) {
    String name() {
      return key.of(declaration.name);
    }
  }

  final Map<String, String> options;

  /** Null for the first one that counts. */
  @Nullable Element objective;

  private final Map<Entity, Boolean> wholes = new HashMap<>();
  private final Map<Entity, Map<Tuple, Boolean>> exceptions = new HashMap<>();

  NamedProblem(Map<String, String> options) {
    this.options = new HashMap<>(options);
  }

  /** Holds for the elements that its index set gains later, too. */
  void set(Entity declaration, boolean included) {
    wholes.put(declaration, included);
    exceptions.remove(declaration);
  }

  void set(Entity declaration, Tuple key, boolean included) {
    exceptions.computeIfAbsent(declaration, unused -> new HashMap<>()).put(key, included);
  }

  boolean includes(Entity declaration, Tuple key) {
    Boolean exception = exceptions.getOrDefault(declaration, Map.of()).get(key);
    return exception != null ? exception : wholes.getOrDefault(declaration, false);
  }

  boolean includesAll(Entity declaration) {
    return wholes.getOrDefault(declaration, false) && !exceptions.containsKey(declaration);
  }

  boolean includesAny(Entity declaration) {
    return wholes.getOrDefault(declaration, false)
        || exceptions.getOrDefault(declaration, Map.of()).containsValue(true);
  }

  /** False for what belongs to other problems only. */
  boolean knows(Entity declaration) {
    return wholes.containsKey(declaration) || exceptions.containsKey(declaration);
  }

  double option(String name, double otherwise) {
    String value = options.get(name);
    return value == null ? otherwise : Double.parseDouble(value);
  }
}
