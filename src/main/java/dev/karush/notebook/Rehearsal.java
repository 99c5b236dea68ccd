package dev.karush.notebook;

import java.util.List;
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

  public static void main(String[] arguments) {
    try (JShell shell = JShell.builder().executionEngine("local").build()) {
      DefaultImports.addAtOnce(shell);
      CELLS.forEach(
          cell -> shell.eval(shell.sourceCodeAnalysis().analyzeCompletion(cell).source()));
    }
    WarmUp.run();
  }
}
