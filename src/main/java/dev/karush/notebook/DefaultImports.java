package dev.karush.notebook;

import java.util.List;
import jdk.jshell.JShell;
import jdk.jshell.Snippet;

/**
 * What a cell can name without an import. Whole packages, so that a user's own type may hide ours.
 */
final class DefaultImports {
  static final List<String> LINES =
      List.of(
          "import static dev.karush.Karush.*;",
          "import static dev.karush.model.Expressions.*;",
          "import dev.karush.model.*;",
          "import dev.karush.solve.*;",
          "import dev.karush.blackbox.*;",
          "import dev.karush.operator.*;",
          "import dev.karush.catalog.*;",
          "import dev.karush.method.auto.*;",
          "import dev.karush.method.interior.*;",
          "import dev.karush.method.sqp.*;",
          "import dev.karush.method.trins.*;",
          "import dev.karush.method.classical.*;",
          "import dev.karush.method.integer.*;",
          "import dev.karush.asktell.*;",
          "import dev.karush.problem.Formulation;",
          "import dev.karush.format.*;",
          "import dev.karush.format.mod.*;",
          "import dev.karush.view.*;",
          "import dev.karush.view.study.*;",
          "import java.nio.file.*;",
          "import tech.tablesaw.api.*;",
          "import org.knowm.xchart.*;");

  private DefaultImports() {}

  /**
   * Adds them all as one snippet, for one run of the compiler in place of one for each. JShell does
   * not promise to take that, so false means that they must be added one by one.
   */
  static boolean addAtOnce(JShell shell) {
    return shell.eval(source()).stream().allMatch(event -> event.status() == Snippet.Status.VALID);
  }

  static String source() {
    return String.join("\n", LINES);
  }
}
