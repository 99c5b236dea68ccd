package dev.karush.analysis.study;

import dev.karush.derivative.Problems;
import dev.karush.model.Model;
import dev.karush.problem.Formulation;
import dev.karush.problem.ProblemInfo;
import dev.karush.solve.Method;
import dev.karush.solve.Options;
import dev.karush.solve.WarmStart;
import java.nio.charset.StandardCharsets;
import java.util.Arrays;
import java.util.TreeMap;
import java.util.UUID;

/** Codes that change with whatever could change a run, so that no stale row is resumed. */
final class RunCodes {
  private RunCodes() {}

  /** Adds the start, which a fingerprint leaves out. */
  static String ofProblem(String label, String fingerprint, Formulation problem) {
    if (fingerprint.isEmpty()) {
      return digest(label);
    }
    ProblemInfo info =
        problem instanceof Model model ? model.info() : Problems.open(problem).info();
    return digest(label, fingerprint, Arrays.toString(info.start()));
  }

  static String ofSolver(String label, Method method, Options options) {
    StringBuilder start = new StringBuilder();
    WarmStart warm = options.warmStart();
    if (warm != null) {
      start.append(Arrays.toString(warm.point().x()));
      start.append(Arrays.toString(warm.point().y()));
      new TreeMap<>(warm.state())
          .forEach((key, numbers) -> start.append(key).append(Arrays.toString(numbers)));
    }
    return digest(
        label,
        method.toString(),
        options.withThreads(1).withWarmStart(null).toString(),
        start.toString(),
        String.valueOf(RunCodes.class.getPackage().getImplementationVersion()));
  }

  static String digest(String... parts) {
    byte[] text = String.join("\0", parts).getBytes(StandardCharsets.UTF_8);
    return UUID.nameUUIDFromBytes(text).toString();
  }
}
