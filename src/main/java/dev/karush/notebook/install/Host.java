package dev.karush.notebook.install;

import java.util.Map;

/** The Java kernels that ours can be built on. */
public enum Host {
  JJAVA("JJava", "org.dflib.jjava.distro.JJava", Map.of()),
  IJAVA(
      "IJava",
      "io.github.spencerpark.ijava.IJava",
      Map.of(
          "IJAVA_STARTUP_SCRIPT",
          "{ var kernel = io.github.spencerpark.ijava.IJava.getKernelInstance();"
              + " dev.karush.notebook.IJavaAdapter.install("
              + "kernel, kernel.getMagics(), kernel::evalRaw); }"));

  final String title;
  final String mainClass;

  @SuppressWarnings("ImmutableEnumChecker") // Map.of is immutable
  final Map<String, String> environment;

  Host(String title, String mainClass, Map<String, String> environment) {
    this.title = title;
    this.mainClass = mainClass;
    this.environment = environment;
  }
}
