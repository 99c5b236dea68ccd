package dev.karush.format.mod.syntax;

import java.math.BigDecimal;
import java.util.concurrent.CancellationException;
import java.util.function.Supplier;

/** The caps on a model's nesting and expanded size, and what it has used of them. */
public final class Budget {
  public static final int NESTING = 5_000;
  public static final int RECURSION = 1_000_000;
  public static final int PASSES = 1_000_000;
  public static final int DIMENSION = 20;
  public static final int STRING_LENGTH = 10_000;

  private static final double STEPS = 1e9;
  private static final double ITEMS = 1e8;

  /** A generous figure for a term, set member or value, so that the heap never runs out first. */
  private static final int BYTES_PER_ITEM = 128;

  private final double stepLimit;
  private final double itemLimit;
  private double steps;
  private double items;
  private double untilPoll;
  private final long begin = System.nanoTime();
  private double timeLimit = Double.POSITIVE_INFINITY;

  /** The time limit has passed. It is no fault of the text, so nothing may pass over it. */
  public static final class TimeUp extends RuntimeException {
    public final ModelTextError place;

    TimeUp(ModelTextError place) {
      super(place.getMessage(), null, false, false);
      this.place = place;
    }
  }

  public Budget(double stepLimit, double itemLimit) {
    this.stepLimit = stepLimit;
    this.itemLimit = itemLimit;
  }

  public static Budget standard() {
    return new Budget(
        STEPS, Math.min(ITEMS, (double) Runtime.getRuntime().maxMemory() / BYTES_PER_ITEM));
  }

  /** Limits the time, counted from when this was made. */
  public Budget within(double seconds) {
    timeLimit = seconds;
    return this;
  }

  public double secondsUsed() {
    return (System.nanoTime() - begin) / 1e9;
  }

  public double secondsLeft() {
    return timeLimit - secondsUsed();
  }

  /** Counts one evaluation or one pass through a loop. */
  public void step(int at) {
    steps(1, at);
  }

  public void steps(double count, int at) {
    steps += count;
    untilPoll -= count;
    if (untilPoll < 0) {
      untilPoll = 4096;
      expectSteps(0, at);
      poll(at);
    }
  }

  /** Looks at the interrupt flag and the clock. */
  public void poll(int at) {
    if (Thread.currentThread().isInterrupted()) {
      throw new CancellationException("reading the model was interrupted");
    }
    if (secondsLeft() <= 0) {
      String limit = BigDecimal.valueOf(timeLimit).stripTrailingZeros().toPlainString();
      throw new TimeUp(
          new ModelTextError(at, "the time limit of " + limit + " s was reached here"));
    }
  }

  /** Runs the expansion for one solve of a script, which leaves the next as much room as it had. */
  public <T> T borrow(Supplier<T> expansion) {
    double held = items;
    T result = expansion.get();
    items = Math.min(items, held);
    steps = 0;
    return result;
  }

  public void expectSteps(double count, int at) {
    if (steps > stepLimit || !(count <= stepLimit)) {
      throw new ModelTextError(
          at, "expanding this takes more than the maximum of %,.0f steps".formatted(stepLimit));
    }
  }

  /** Counts terms, members or values that are kept. */
  public void store(double count, int at) {
    expectItems(count, at);
    items += count;
  }

  public void release(double count) {
    items = Math.max(0, items - count);
  }

  public void expectItems(double count, int at) {
    if (!(items + count <= itemLimit)) {
      String remedy = itemLimit < ITEMS ? "; a larger Java heap (-Xmx) raises it" : "";
      throw new ModelTextError(
          at,
          "the model expands past the maximum of %,.0f terms, members and values%s"
              .formatted(itemLimit, remedy));
    }
  }
}
