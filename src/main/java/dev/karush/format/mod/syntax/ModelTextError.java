package dev.karush.format.mod.syntax;

/** A fault at a place in the text. {@link Sources#explain} turns it into the user's message. */
public final class ModelTextError extends RuntimeException {
  final int at;

  public ModelTextError(int at, String cause) {
    super(cause, null, false, false);
    this.at = at;
  }

  public ModelTextError(Node node, String cause) {
    this(node.at(), cause);
  }

  /** The same place, with the cause in other words. */
  public ModelTextError reworded(String cause) {
    return new ModelTextError(at, cause);
  }
}
