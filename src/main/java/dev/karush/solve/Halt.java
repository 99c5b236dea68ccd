package dev.karush.solve;

/** Unwinds a method from any depth when its run must end. Methods let it pass. */
public final class Halt extends RuntimeException {
  private final Stop stop;

  public Halt(Stop stop) {
    super(stop.message(), null, false, false);
    this.stop = stop;
  }

  public Stop stop() {
    return stop;
  }
}
