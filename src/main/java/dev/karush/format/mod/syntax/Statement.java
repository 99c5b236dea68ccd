package dev.karush.format.mod.syntax;

import dev.karush.format.mod.syntax.Node.Indexing;
import dev.karush.format.mod.syntax.Node.Reference;
import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** A command or data statement, carried out in the order written. */
public sealed interface Statement {
  int at();

  /** Marks the place of a declaration among the commands. */
  record Declared(int at, Entity declaration) implements Statement {}

  /**
   * @param verb {@code let}, {@code fix}, {@code unfix}, {@code drop}, {@code restore} or {@code
   *     objective}
   * @param target without subscripts, it stands for every element
   */
  record Change(int at, String verb, Indexing indexing, Reference target, @Nullable Node value)
      implements Statement {}

  record For(int at, Indexing indexing, List<Statement> body) implements Statement {}

  /** Each condition, where there is one, must hold for the loop to go on. */
  record Repeat(int at, @Nullable Node before, List<Statement> body, @Nullable Node after)
      implements Statement {}

  record If(int at, Node condition, List<Statement> then, List<Statement> otherwise)
      implements Statement {}

  /**
   * {@code break}, or else {@code continue}.
   *
   * @param loops 1 for the innermost loop, 2 for the one round it, and so on
   */
  record Jump(int at, boolean leavesLoop, int loops) implements Statement {}

  record Quit(int at) implements Statement {}

  record Check(int at, Indexing indexing, Node condition) implements Statement {}

  record DataList(int at, List<Token> tokens) implements Statement {}

  /** {@code model FILE}, {@code data FILE}, {@code include FILE} or {@code commands FILE}. */
  record Open(int at, Node file, boolean isData) implements Statement {}

  /** {@code problem NAME: items}. The items are as those of a {@link Report}. */
  record NewProblem(int at, String name, Indexing indexing, List<Node> items)
      implements Statement {}

  /** {@code problem NAME}, of one that exists. */
  record UseProblem(int at, String name, List<Node> subscripts) implements Statement {}

  /**
   * @param choice picks the problem or the objective that is named, if one is
   */
  record Solve(int at, @Nullable Statement choice) implements Statement {}

  /**
   * @param problem whose option it is; null for the current one
   */
  record Setting(int at, @Nullable String problem, String name, Node value) {}

  record SetOptions(int at, List<Setting> settings) implements Statement {}

  /**
   * @param what {@code all}, {@code options}, {@code data}, or {@code update} for {@code update
   *     data}
   * @param targets none for all
   */
  record Reset(int at, String what, List<Entity> targets) implements Statement {}

  /**
   * {@code display}, {@code print} or {@code printf}.
   *
   * @param items an {@link Node.Iterated} without an operator repeats its body, which may be a
   *     tuple of items; a reference without its subscripts stands for every element
   * @param labels the text of each expression among the items
   * @param file where the output was to go; null for the screen
   */
  record Report(
      int at,
      String verb,
      Indexing indexing,
      List<Node> items,
      IdentityHashMap<Node, String> labels,
      @Nullable Node file)
      implements Statement {}

  /** {@code read items < file}. */
  record Read(int at, Indexing indexing, List<Node> items, Node file) implements Statement {}

  /**
   * Takes data from a CSV file.
   *
   * @param set gets each row's key as a member
   * @param columns for each parameter, the column that holds its values
   */
  record ReadTable(
      int at, Node file, @Nullable Entity set, List<String> keys, Map<Entity, String> columns)
      implements Statement {}

  /** A command that would write files, with their names where they are known. */
  record Write(int at, String command, List<Node> files) implements Statement {}

  /** A command with no bearing on the answer. */
  record PassedOver(int at, String command) implements Statement {}

  /**
   * What could not be parsed, at a place where that may do no harm.
   *
   * @param onlyPrints whether it has no bearing on the answer wherever it stands
   */
  record Faulty(int at, String command, ModelTextError fault, boolean onlyPrints)
      implements Statement {}
}
