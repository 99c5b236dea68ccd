package dev.karush.notebook;

import java.io.IOException;
import java.util.List;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import jdk.jshell.JShell;

/**
 * Goes through what a new kernel does, in a JVM that records the classes it loads. The kernel then
 * maps them from that archive, which is faster than loading them.
 */
public final class Rehearsal {
  private static final List<String> CELLS =
      List.of(
          "var m = new Model(\"rehearsal\");",
          "var x = m.variables(\"x\", 2).between(1, 5);",
          "m.minimize(sum(0, 2, i -> x.get(i).squared()))",
          "for (int i = 0; i < 2; i++) { String s = \"x\" + i; }");

  private Rehearsal() {}

  /** The arguments are jars of the host kernel, whose classes cannot be rehearsed by use. */
  public static void main(String[] arguments) throws IOException {
    for (String jar : arguments) {
      try (ZipFile file = new ZipFile(jar)) {
        file.stream()
            .map(ZipEntry::getName)
            .filter(name -> name.endsWith(".class"))
            .forEach(Rehearsal::load);
      }
    }
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      DefaultImports.addAtOnce(shell);
      CELLS.forEach(
          cell -> shell.eval(shell.sourceCodeAnalysis().analyzeCompletion(cell).source()));
    }
    WarmUp.run();
  }

  private static void load(String entry) {
    String name = entry.substring(0, entry.length() - ".class".length()).replace('/', '.');
    try {
      Class.forName(name, false, Rehearsal.class.getClassLoader());
    } catch (ClassNotFoundException | LinkageError optional) {
      // It needs a library that the kernel does not ship, and so is never used.
    }
  }
}
