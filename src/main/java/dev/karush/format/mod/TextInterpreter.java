package dev.karush.format.mod;

import dev.karush.format.mod.evaluation.Commands;
import dev.karush.format.mod.evaluation.EvaluationContext;
import dev.karush.format.mod.evaluation.Scope;
import dev.karush.format.mod.evaluation.ScriptHost;
import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.Entity.Kind;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Sources;
import dev.karush.format.mod.syntax.Statement;
import dev.karush.format.mod.syntax.StatementParser;
import dev.karush.format.mod.syntax.SymbolTable;
import dev.karush.solve.Outcome;
import dev.karush.solve.Status;
import java.util.List;
import java.util.Objects;
import org.jspecify.annotations.Nullable;

/**
 * Follows a text from its first statement to its answer. That of a script is its last solve. That
 * of a model is its first, and what comes after can only report on it.
 */
final class TextInterpreter {
  private final ModelText.Text text;
  private final Data data;
  private final boolean changeable;
  private final Budget budget;
  private final @Nullable ScriptHost host;
  private final Sources sources = new Sources();
  private final SymbolTable names = new SymbolTable();
  private final EvaluationContext store;
  private final StatementParser.Context parsing;
  private final Commands commands;
  private @Nullable Expansion expansion;
  private @Nullable Outcome outcome;
  private boolean ignoresOwnData;
  private int notesTold;

  /**
   * @param host null to stop short of solving and printing
   */
  TextInterpreter(
      ModelText.Text text,
      Data data,
      boolean changeable,
      Budget budget,
      @Nullable ScriptHost host) {
    this.text = text;
    this.data = data;
    this.changeable = changeable;
    this.budget = budget;
    this.host = host;
    store = new EvaluationContext(sources, budget, text.file());
    parsing = new StatementParser.Context(names, budget, store.files, text.isScript());
    commands = new Commands(store, parsing, this::solve, host == null ? null : this::print);
  }

  ModelText.Parsed run() {
    try {
      if (text.isScript()) {
        commands.run(part(0), false);
      } else {
        runModel(statements());
      }
      if (expansion == null) {
        solveAtEnd();
      }
    } catch (ModelTextError mistake) {
      if (store.isMathProg
          && store.values.hasClashed()
          && text.parts().size() > 1
          && !ignoresOwnData) {
        return withoutOwnData();
      }
      throw sources.explain(mistake);
    } catch (Budget.TimeUp late) {
      // A verdict on a problem along a script's way must not pass for the script's answer.
      if (outcome == null
          || (text.isScript()
              && outcome.status() != Status.LIMIT
              && outcome.code() != Status.LIMIT.code() + 1)) {
        throw sources.explain(late.place);
      }
      commands.passOver("the rest", late.place);
    } finally {
      commands.endLine();
      tellNotes();
    }
    return Objects.requireNonNull(expansion).parsed();
  }

  private ModelText.Parsed withoutOwnData() {
    store.notes.clear();
    TextInterpreter again = new TextInterpreter(text, data, changeable, budget, host);
    again.ignoresOwnData = true;
    return again.run();
  }

  private Sources.Part part(int position) {
    return sources.add(text.labels().get(position), text.parts().get(position));
  }

  private List<Statement> statements() {
    ModelStatements statements = new ModelStatements(store, parsing);
    boolean looksLikeMathProg = statements.add(part(0), false);
    if (ignoresOwnData) {
      statements.dropData();
    }
    for (int k = 1; k < text.parts().size(); k++) {
      statements.add(part(k), true);
    }
    store.isMathProg = looksLikeMathProg && !names.amplOnly;
    return statements.inOrder();
  }

  /** Values from Java come after the text's data, and before its commands. */
  private void runModel(List<Statement> statements) {
    int next = 0;
    while (next < statements.size() && !isCommand(statements.get(next))) {
      commands.run(statements.get(next++));
    }
    new DataBinder(store).bind(names, data);
    boolean goesOn = true;
    for (Statement statement : statements.subList(next, statements.size())) {
      if (expansion != null) {
        noteIfLate(statement, goesOn);
      }
      goesOn = goesOn && runOrNote(statement);
    }
  }

  private static boolean isCommand(Statement statement) {
    return !(statement instanceof Statement.DataList
        || statement instanceof Statement.Declared
        || statement instanceof Statement.Check
        || statement instanceof Statement.Report
        || statement instanceof Statement.Faulty
        || statement instanceof Statement.SetOptions
        || statement instanceof Statement.PassedOver);
  }

  private boolean runOrNote(Statement statement) {
    try {
      if (outcome != null && statement instanceof Statement.Check check) {
        commands.verify(check, Scope.TOP);
        return true;
      }
      return commands.run(statement);
    } catch (ModelTextError fault) {
      if (outcome == null) {
        throw fault;
      }
      commands.passOver("a statement after 'solve'", fault);
      return true;
    }
  }

  private void noteIfLate(Statement statement, boolean isFollowed) {
    if (statement instanceof Statement.Declared late) {
      Entity declaration = late.declaration();
      if (declaration.kind == Kind.CONSTRAINT
          || declaration.kind == Kind.OBJECTIVE
          || declaration.isDecisionVariable()) {
        store.noteOnce(
            "late " + declaration.name,
            late.at(),
            declaration.name
                + " is declared after the first 'solve', and so has no part in the model");
      }
    } else if (!isFollowed && host == null) {
      store.noteOnce(
          "after solve",
          statement.at(),
          "commands after the first 'solve' are passed over; the model is as it stood there");
    }
  }

  private void solveAtEnd() {
    int end = sources.endOfFirst();
    if (text.isScript()) {
      store.noteOnce(
          "no solve", end, "no 'solve' was reached; the model is taken as it stands at the end");
    }
    if (host == null) {
      expand();
    } else {
      solve(end);
    }
  }

  /** Tells whether to go on. */
  private boolean solve(int at) {
    if (outcome != null && !text.isScript()) {
      store.noteOnce(
          "second solve",
          at,
          "this 'solve' and what follows are passed over: the answer is that of the first; a .run file is followed to its end");
      return false;
    }
    budget.poll(at);
    Expansion built = expand();
    if (host == null) {
      store.noteOnce("solve", at, "'solve' is passed over");
      return false;
    }
    commands.endLine();
    tellNotes();
    double seconds = budget.secondsLeft();
    budget.poll(at);
    Outcome solved = host.solve(built.model, built.multipliers, seconds);
    outcome = solved;
    if (built.model.isDynamic()) {
      if (at != sources.endOfFirst()) {
        store.noteOnce(
            "dynamic",
            at,
            "what follows this 'solve' is passed over, since commands cannot use functions of time; a notebook has the trajectories");
      }
      return false;
    }
    store.results.accept(solved, built.builder, at);
    if (text.isScript()) {
      commands.say(store.results.message(), at);
    }
    return true;
  }

  private Expansion expand() {
    Expansion built = budget.borrow(() -> new Expansion(text, data, store, commands, changeable));
    expansion = built;
    return built;
  }

  private void print(String line) {
    tellNotes();
    Objects.requireNonNull(host).print(line);
  }

  private void tellNotes() {
    while (host != null && notesTold < store.notes.size()) {
      host.note(store.notes.get(notesTold++));
    }
  }
}
