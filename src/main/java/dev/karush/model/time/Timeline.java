package dev.karush.model.time;

import java.io.Serializable;
import java.util.HashMap;
import java.util.Map;

/**
 * A model's time axis, and which of its variables are more than numbers. Rates, samples and
 * integrals are variables of the model too, which collocation replaces by formulas.
 */
public final class Timeline implements Serializable {
  /**
   * What one variable stands for.
   *
   * @param subject the position of the variable that it is a rate or a value of, or -1
   * @param node in the model's graph: the time of a sample, an integrand, or -1
   */
  public record Entry(Role role, int subject, int node) implements Serializable {}

  private static final Entry STATIC = new Entry(Role.STATIC, -1, -1);

  private final Map<Integer, Entry> entries = new HashMap<>();

  /** The position of the variable for time. */
  public int time;

  /** The nodes of the two ends. */
  public int from;

  public int to;

  public double tolerance = 1e-6;
  public int intervals = 20;

  public Timeline copy() {
    Timeline copy = new Timeline();
    copy.entries.putAll(entries);
    copy.time = time;
    copy.from = from;
    copy.to = to;
    copy.tolerance = tolerance;
    copy.intervals = intervals;
    return copy;
  }

  public Entry entry(int position) {
    return entries.getOrDefault(position, STATIC);
  }

  public Role role(int position) {
    return entry(position).role;
  }

  public void put(int position, Entry entry) {
    entries.put(position, entry);
  }

  /** Makes a variable a plain number again. */
  public void forget(int position) {
    entries.remove(position);
  }
}
