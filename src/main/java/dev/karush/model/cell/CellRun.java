package dev.karush.model.cell;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Supplier;

/**
 * One run of a notebook's cell. A kernel's adapter says when one begins and ends, so that a model
 * can tell a cell that is run again from a name that is repeated.
 *
 * @param cell the same for every run of a cell
 * @param number counted from 1
 */
public record CellRun(String cell, int number) implements Serializable {
  private static final CellRun OUTSIDE = new CellRun("", 0);
  private static final int NOTES_SHOWN = 5;
  private static final Map<String, Integer> LATEST = new ConcurrentHashMap<>();
  private static final List<Supplier<Optional<String>>> NOTES = new ArrayList<>();
  private static volatile CellRun current = OUTSIDE;
  private static int count;

  public static CellRun current() {
    return current;
  }

  public static boolean isUnderWay() {
    return current.number != 0;
  }

  public static synchronized void begin(String cell) {
    NOTES.clear();
    current = new CellRun(cell, ++count);
    LATEST.put(cell, count);
  }

  /** Ends the run, and gives what the user should know of what it replaced. */
  public static synchronized List<String> end() {
    current = OUTSIDE;
    List<String> all = NOTES.stream().flatMap(note -> note.get().stream()).toList();
    NOTES.clear();
    List<String> shown = new ArrayList<>(all.subList(0, Math.min(all.size(), NOTES_SHOWN)));
    if (all.size() > NOTES_SHOWN) {
      shown.add("… and " + (all.size() - NOTES_SHOWN) + " more.");
    }
    return shown;
  }

  /** The note is asked for when the run ends, since the rest of the cell may make it needless. */
  public static synchronized void note(Supplier<Optional<String>> note) {
    NOTES.add(note);
  }

  /** True if another run is under way now. Never so outside a notebook. */
  public boolean isEarlier() {
    CellRun now = current;
    return now.number != 0 && now.number != number;
  }

  /** True if its cell has been run again since. */
  public boolean isSuperseded() {
    return LATEST.getOrDefault(cell, number) != number;
  }
}
