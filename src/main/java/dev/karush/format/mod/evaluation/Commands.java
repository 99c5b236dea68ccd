package dev.karush.format.mod.evaluation;

import dev.karush.format.mod.syntax.Budget;
import dev.karush.format.mod.syntax.Entity;
import dev.karush.format.mod.syntax.ModelTextError;
import dev.karush.format.mod.syntax.Node;
import dev.karush.format.mod.syntax.Sources;
import dev.karush.format.mod.syntax.Statement;
import dev.karush.format.mod.syntax.Statement.Check;
import dev.karush.format.mod.syntax.StatementParser;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import org.jspecify.annotations.Nullable;

/** Carries out data statements and commands. */
public final class Commands {
  /**
   * How a statement ends.
   *
   * @param loops how many loops it cuts short
   * @param leaves whether the outermost of those ends, or goes on to its next pass
   */
  private record Flow(int loops, boolean leaves) {
    static final Flow NEXT = new Flow(0, false);
    static final Flow STOP = new Flow(Integer.MAX_VALUE, true);

    boolean endsLoop() {
      return loops > 1 || leaves;
    }

    Flow outsideLoop() {
      return loops <= 1 ? NEXT : equals(STOP) ? STOP : new Flow(loops - 1, leaves);
    }
  }

  /** Checks outside any command wait for all the data, as in AMPL. */
  public final List<Check> checks = new ArrayList<>();

  private final EvaluationContext store;
  private final StatementParser.Context parsing;
  private final IntPredicate solving;
  private final @Nullable Reports reports;
  private final Changes changes;
  private final OutsideData outside;

  /**
   * @param solving solves at a place in the text, and tells whether to go on
   * @param lines takes what is printed; null to pass the printing commands over
   */
  public Commands(
      EvaluationContext store,
      StatementParser.Context parsing,
      IntPredicate solving,
      @Nullable Consumer<String> lines) {
    this.store = store;
    this.parsing = parsing;
    this.solving = solving;
    reports = lines == null ? null : new Reports(store, lines);
    changes = new Changes(store);
    outside = new OutsideData(store);
  }

  /** Runs a statement that stands outside any command, and tells whether to go on. */
  public boolean run(Statement statement) {
    if (statement instanceof Check check) {
      return checks.add(check);
    }
    return run(statement, Scope.TOP).equals(Flow.NEXT);
  }

  /** Runs each statement of a text as soon as it is parsed, and tells whether to go on. */
  public boolean run(Sources.Part source, boolean isData) {
    StatementParser parser = new StatementParser(source, parsing, isData);
    for (Statement statement = parser.next(); statement != null; statement = parser.next()) {
      if (!run(statement)) {
        return false;
      }
    }
    noteEnd(parser, store);
    return true;
  }

  public static void noteEnd(StatementParser parser, EvaluationContext store) {
    for (int at : parser.missingSemicolon()) {
      store.noteOnce(
          "end " + at, at, "the last semicolon is missing; see that the text is not cut short");
    }
  }

  public void say(String line, int at) {
    if (reports != null && store.session.current().option("solver_msg", 1) != 0) {
      reports.endLine();
      reports.write(line + "\n", at);
    }
  }

  public void endLine() {
    if (reports != null) {
      reports.endLine();
    }
  }

  /** Goes on after a fault that has no bearing on the answer. */
  public void passOver(String what, ModelTextError fault) {
    store.recursion.unwind();
    store.noteOnce("fault " + fault.at, fault.at, what + " is passed over: " + fault.getMessage());
  }

  private Flow run(List<Statement> block, Scope scope) {
    for (Statement statement : block) {
      Flow flow = run(statement, scope);
      if (!flow.equals(Flow.NEXT)) {
        return flow;
      }
    }
    return Flow.NEXT;
  }

  private Flow run(Statement statement, Scope scope) {
    store.budget.step(statement.at());
    if (statement instanceof Statement.For loop) {
      return forLoop(loop, scope);
    } else if (statement instanceof Statement.Repeat loop) {
      return repeat(loop, scope);
    } else if (statement instanceof Statement.If choice) {
      boolean holds = store.numbers().holds(choice.condition(), scope);
      return run(holds ? choice.then() : choice.otherwise(), scope);
    } else if (statement instanceof Statement.Jump jump) {
      return new Flow(jump.loops(), jump.leavesLoop());
    } else if (statement instanceof Statement.Quit) {
      return Flow.STOP;
    } else if (statement instanceof Statement.Open open) {
      String file = store.text(open.file(), scope);
      return flow(store.files.within(file, open.at(), source -> run(source, open.isData())));
    } else if (statement instanceof Statement.Solve solve) {
      if (solve.choice() != null) {
        act(solve.choice(), scope);
      }
      return flow(solving.test(solve.at()));
    }
    act(statement, scope);
    return Flow.NEXT;
  }

  private static Flow flow(boolean goesOn) {
    return goesOn ? Flow.NEXT : Flow.STOP;
  }

  private void act(Statement statement, Scope scope) {
    if (statement instanceof Statement.Change change) {
      changes.apply(change, scope);
    } else if (statement instanceof Statement.Declared declared) {
      store.session.declare(declared.declaration());
    } else if (statement instanceof Statement.DataList data) {
      DataStatement.apply(data.tokens(), parsing.names(), store);
    } else if (statement instanceof Check check) {
      verify(check, scope);
    } else if (statement instanceof Statement.NewProblem problem) {
      store.session.define(problem, scope);
    } else if (statement instanceof Statement.UseProblem problem) {
      store.session.use(problem, scope);
    } else if (statement instanceof Statement.SetOptions options) {
      options.settings().forEach(setting -> store.session.set(setting, scope));
    } else if (statement instanceof Statement.Reset reset) {
      reset(reset);
    } else if (statement instanceof Statement.Read read) {
      outside.read(read, scope);
    } else if (statement instanceof Statement.ReadTable table) {
      outside.table(table, scope);
    } else if (statement instanceof Statement.Report report) {
      report(report, scope);
    } else if (statement instanceof Statement.Write write) {
      withhold(write, scope);
    } else if (statement instanceof Statement.Faulty faulty) {
      if (!faulty.onlyPrints()) {
        throw faulty.fault();
      }
      passOver("'" + faulty.command() + "'", faulty.fault());
    } else if (statement instanceof Statement.PassedOver command) {
      if (command.command().equals("close")) {
        outside.close();
      } else {
        note(command.command(), command.at(), "");
      }
    }
  }

  private void note(String command, int at, String why) {
    store.noteOnce(command + why, at, "'" + command + "' is passed over" + why);
  }

  private void report(Statement.Report report, Scope scope) {
    if (report.file() != null) {
      withhold(new Statement.Write(report.at(), report.verb(), List.of(report.file())), scope);
    } else if (reports == null) {
      note(report.verb(), report.at(), "");
    } else {
      Reports printer = reports;
      try {
        store.values.aside(() -> printer.run(report, scope));
      } catch (ModelTextError fault) {
        passOver("'" + report.verb() + "'", fault);
      }
    }
  }

  private void withhold(Statement.Write write, Scope scope) {
    note(write.command(), write.at(), ", since no command may write a file");
    for (Node file : write.files()) {
      String name;
      try {
        name = store.values.aside(() -> store.text(file, scope));
      } catch (ModelTextError nameless) {
        store.recursion.unwind();
        continue;
      }
      store.files.withhold(name, store.budget, write.at());
    }
  }

  private void reset(Statement.Reset reset) {
    List<Entity> targets = reset.targets().isEmpty() ? store.session.declared : reset.targets();
    switch (reset.what()) {
      case "data" -> targets.forEach(store.values::discard);
      case "update" -> targets.forEach(store.values::reopen);
      case "options" -> store.session.current().options.clear();
      default -> {
        if (parsing.isScript()) {
          parsing.names().clear();
        }
        store.values.clear();
        store.session.reset();
        store.results.reset();
        outside.close();
        checks.clear();
      }
    }
  }

  public void verify(Check check, Scope scope) {
    store.loops.until(
        check.indexing(),
        scope,
        (inner, key) -> {
          if (!store.numbers().holds(check.condition(), inner)) {
            throw new ModelTextError(
                check.at(), "this check fails" + (key.size() > 0 ? " for " + key : ""));
          }
          return false;
        });
  }

  private Flow forLoop(Statement.For loop, Scope scope) {
    for (Scope inner : store.loops.scopes(loop.indexing(), scope)) {
      Flow flow = run(loop.body(), inner);
      if (flow.endsLoop()) {
        return flow.outsideLoop();
      }
    }
    return Flow.NEXT;
  }

  private Flow repeat(Statement.Repeat loop, Scope scope) {
    for (int pass = 0; pass < Budget.PASSES; pass++) {
      store.budget.step(loop.at());
      if (!holds(loop.before(), scope)) {
        return Flow.NEXT;
      }
      Flow flow = run(loop.body(), scope);
      if (flow.endsLoop() || !holds(loop.after(), scope)) {
        return flow.outsideLoop();
      }
    }
    throw new ModelTextError(
        loop.at(), "this loop has not ended after %,d passes".formatted(Budget.PASSES));
  }

  private boolean holds(@Nullable Node condition, Scope scope) {
    return condition == null || store.numbers().holds(condition, scope);
  }
}
