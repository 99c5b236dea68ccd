package dev.karush.notebook.install;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;

/** The options that a kernel's speed and room depend on. The benchmarks take them from here too. */
public final class JvmTuning {
  private static final List<String> ON_ANY_SYSTEM =
      List.of(
          "-XX:+UseParallelGC",
          "-XX:MaxRAMPercentage=50",
          // Left to itself, the collector sets a fifth of the heap aside for survivors.
          "-XX:MinSurvivorRatio=16",
          "-XX:InitialSurvivorRatio=16",
          // Much of a solve runs once, and would stay in the interpreter for many solves.
          "-XX:Tier0InvokeNotifyFreqLog=4",
          "-XX:Tier3InvocationThreshold=20",
          "-XX:Tier3MinInvocationThreshold=10",
          "-XX:Tier3CompileThreshold=200",
          "-XX:Tier3BackEdgeThreshold=7000",
          // With more inlining, one method of the factorization holds up the JIT for a second.
          "-XX:FreqInlineSize=100",
          "-XX:InlineSmallCode=1000");

  private JvmTuning() {}

  public static void main(String[] arguments) {
    System.out.println(String.join(" ", options()));
  }

  static List<String> options() {
    List<String> options = new ArrayList<>(ON_ANY_SYSTEM);
    if (offersHugePages()) {
      options.add("-XX:+UseTransparentHugePages");
    }
    return options;
  }

  /** They spare a large solve most of its page faults, but Linux may give them only on request. */
  private static boolean offersHugePages() {
    try {
      return Files.readString(Path.of("/sys/kernel/mm/transparent_hugepage/enabled"))
          .contains("[madvise]");
    } catch (IOException absent) {
      return false;
    }
  }
}
