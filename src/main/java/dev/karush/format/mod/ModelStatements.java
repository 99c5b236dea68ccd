package dev.karush.format.mod;

import dev.karush.format.mod.evaluation.Commands;
import dev.karush.format.mod.evaluation.EvaluationContext;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Sources;
import dev.karush.format.mod.syntax.Statement;
import dev.karush.format.mod.syntax.Statement.DataList;
import dev.karush.format.mod.syntax.StatementParser;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;

/**
 * The statements of a model and its data files, all parsed before any is run. MathProg puts the
 * data last, even after {@code solve}, so it is moved to where the commands need it.
 */
final class ModelStatements {
  private final EvaluationContext store;
  private final StatementParser.Context parsing;
  private final List<Statement> statements = new ArrayList<>();
  private boolean solves;
  private boolean ended;
  private boolean hasLateData;

  ModelStatements(EvaluationContext store, StatementParser.Context parsing) {
    this.store = store;
    this.parsing = parsing;
  }

  /**
   * Returns whether the text is laid out as MathProg's are: data after {@code solve}, or an {@code
   * end}.
   */
  boolean add(Sources.Part source, boolean isData) {
    StatementParser parser = new StatementParser(source, parsing, isData);
    ended = false;
    while (!ended) {
      Statement statement = parser.next();
      if (statement == null) {
        break;
      }
      add(statement);
    }
    Commands.noteEnd(parser, store);
    return parser.endsWithEnd() || hasLateData;
  }

  private void add(Statement statement) {
    if (statement instanceof Statement.Open open
        && open.file() instanceof Node.Literal name
        && !solves) {
      store.files.within(name.value().toString(), open.at(), part -> add(part, open.isData()));
      return;
    }
    if (statement instanceof Statement.Quit) {
      ended = true;
      return;
    }
    hasLateData |= solves && statement instanceof DataList;
    solves |= holds(statement, Statement.Solve.class::isInstance);
    if (statement instanceof Statement.Reset reset && reset.what().equals("all")) {
      ended = solves;
      if (solves) {
        store.noteOnce(
            "reset",
            reset.at(),
            "what follows 'reset' is passed over; a .run file is followed to its end");
        return;
      }
      parsing.names().clear();
      statements.removeIf(earlier -> !(earlier instanceof Statement.SetOptions));
      return;
    }
    statements.add(statement);
  }

  /** As MathProg does when it is given a data file. */
  void dropData() {
    statements.stream()
        .filter(DataList.class::isInstance)
        .findFirst()
        .ifPresent(
            data ->
                store.noteOnce(
                    "own data",
                    data.at(),
                    "the model's own data is passed over for the data file's"));
    statements.removeIf(DataList.class::isInstance);
  }

  /**
   * The data goes as far up as it can without passing a command that changes values. What stands
   * between two solves is for the second, and stays.
   */
  List<Statement> inOrder() {
    int firstSolve = statements.size();
    int lastSolve = -1;
    int place = 0;
    for (int k = 0; k < statements.size(); k++) {
      if (holds(statements.get(k), Statement.Solve.class::isInstance)) {
        firstSolve = Math.min(firstSolve, k);
        lastSolve = k;
      } else if (k < firstSolve && holds(statements.get(k), ModelStatements::changesValues)) {
        place = k + 1;
      }
    }
    List<Statement> ordered = new ArrayList<>(statements.subList(0, place));
    List<Statement> rest = new ArrayList<>();
    for (int k = place; k < statements.size(); k++) {
      Statement statement = statements.get(k);
      boolean moves = statement instanceof DataList && (k < firstSolve || k > lastSolve);
      (moves ? ordered : rest).add(statement);
    }
    ordered.addAll(rest);
    return ordered;
  }

  static boolean changesValues(Statement statement) {
    return statement instanceof Statement.Change
        || statement instanceof Statement.Reset
        || statement instanceof Statement.Read
        || statement instanceof Statement.Open;
  }

  /** Whether a statement, or any within it, passes a test. */
  private static boolean holds(Statement statement, Predicate<Statement> test) {
    List<Statement> inner = new ArrayList<>();
    if (statement instanceof Statement.For loop) {
      inner.addAll(loop.body());
    } else if (statement instanceof Statement.Repeat loop) {
      inner.addAll(loop.body());
    } else if (statement instanceof Statement.If choice) {
      inner.addAll(choice.then());
      inner.addAll(choice.otherwise());
    }
    return test.test(statement) || inner.stream().anyMatch(each -> holds(each, test));
  }
}
