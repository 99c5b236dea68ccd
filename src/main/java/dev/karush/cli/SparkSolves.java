package dev.karush.cli;

import dev.karush.analysis.study.ProgressListener;
import dev.karush.analysis.study.TaskRunner;
import dev.karush.analysis.study.Workers;
import dev.karush.format.nl.NlFile;
import java.io.PrintWriter;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Function;

/** Reads files here and solves them on a cluster, which needs none of them. */
final class SparkSolves {
  private SparkSolves() {}

  /**
   * @param ended hears of each input, in the order in which they end
   */
  static void run(
      Workers workers,
      List<Input> inputs,
      Function<NlFile, TimedSolve> solve,
      BiConsumer<Input, Result> ended,
      PrintWriter notes) {
    List<Input> readable = new ArrayList<>();
    List<NlFile> files = new ArrayList<>();
    for (Input input : inputs) {
      try {
        files.add(input.read(notes));
        readable.add(input);
      } catch (RuntimeException | OutOfMemoryError | StackOverflowError | AssertionError e) {
        ended.accept(input, Result.refused(null, e));
      }
    }
    Set<String> told = new HashSet<>();
    ProgressListener delays =
        (done, total) ->
            workers.delay().filter(told::add).ifPresent(why -> notes.println("note: " + why));
    new TaskRunner(workers, delays)
        .run(
            files.stream().map(solve).toList(),
            lost -> new TimedSolve.Fastest(null, 0, lost.message()),
            (fastest, k) -> ended.accept(readable.get(k), Result.of(files.get(k), fastest)));
  }
}
