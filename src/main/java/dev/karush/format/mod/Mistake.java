package dev.karush.format.mod;

/** A fault at a place in the text. {@link Sources#explain} turns it into the user's message. */
final class Mistake extends RuntimeException {
  final int at;

  Mistake(int at, String cause) {
    super(cause, null, false, false);
    this.at = at;
  }

  Mistake(Node node, String cause) {
    this(node.at(), cause);
  }
}
