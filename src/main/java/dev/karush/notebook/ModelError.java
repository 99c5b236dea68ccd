package dev.karush.notebook;

/**
 * A mistake in a {@code %%model} cell. It is an Error without a trace because kernels wrap a
 * magic's exceptions, and would show the message twice among their own frames.
 */
final class ModelError extends Error {
  ModelError(IllegalArgumentException mistake) {
    super(mistake.getMessage(), null, false, false);
  }
}
