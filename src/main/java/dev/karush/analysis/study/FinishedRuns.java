package dev.karush.analysis.study;

import java.util.Optional;

/** The runs of benchmarks that have ended, each under a code for all that determines it. */
public interface FinishedRuns extends AutoCloseable {
  /** Keeps nothing. */
  FinishedRuns NONE = new FinishedRuns() {};

  default Optional<BenchmarkEntry> find(String code) {
    return Optional.empty();
  }

  default void add(String code, BenchmarkEntry entry) {}

  @Override
  default void close() {}
}
