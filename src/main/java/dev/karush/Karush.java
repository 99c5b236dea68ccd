package dev.karush;

import dev.karush.blackbox.BlackBox;
import dev.karush.catalog.Catalog;
import dev.karush.format.ModelFiles;
import dev.karush.format.TableFiles;
import dev.karush.format.mod.Data;
import dev.karush.method.Methods;
import dev.karush.model.Model;
import dev.karush.problem.Formulation;
import dev.karush.solve.Method;
import dev.karush.solve.Options;
import dev.karush.view.Listings;
import dev.karush.view.LiveSolve;
import dev.karush.view.Solution;
import java.nio.file.Path;
import java.util.List;
import tech.tablesaw.api.Table;

/** The functions of a notebook cell. A program gets them by {@code import static}. */
public final class Karush {
  private static final String DEFAULT_METHOD = "auto";

  private Karush() {}

  /** Solves with a method chosen to suit the model. Look at the status of what comes back. */
  public static Solution solve(Formulation model) {
    return solve(model, options());
  }

  /** Solves with the method of this id, such as {@code "pdb"} or {@code "sqp"}. */
  public static Solution solve(Formulation model, String methodId) {
    return solve(model, methodId, options());
  }

  /** Solves with a method that carries its own settings. */
  public static Solution solve(Formulation model, Method method) {
    return solve(model, method, options());
  }

  public static Solution solve(Formulation model, Options options) {
    return solve(model, DEFAULT_METHOD, options);
  }

  public static Solution solve(Formulation model, String methodId, Options options) {
    return solve(model, Methods.byId(methodId), options);
  }

  /**
   * Gives back the best point and the history however the run ends.
   *
   * @throws IllegalArgumentException if the method does not fit the model, saying why
   */
  public static Solution solve(Formulation model, Method method, Options options) {
    return LiveSolve.solve(model, method, options);
  }

  /** Starts from an earlier solution's point and multipliers. */
  public static Solution solve(Formulation model, Solution warmStart) {
    return solve(model, startingFrom(warmStart));
  }

  public static Solution solve(Formulation model, String methodId, Solution warmStart) {
    return solve(model, methodId, startingFrom(warmStart));
  }

  public static Solution solve(Formulation model, Method method, Solution warmStart) {
    return solve(model, method, startingFrom(warmStart));
  }

  /** The default options, to be changed as in {@code options().withTimeLimit(60)}. */
  public static Options options() {
    return Options.defaults();
  }

  /** The default options with a warm start, to be changed further. */
  public static Options startingFrom(Solution earlier) {
    return options().withWarmStart(earlier.outcome().warmStart());
  }

  /** Reads a {@code .nl} or {@code .mod} file. */
  public static Model read(String path) {
    return read(Path.of(path));
  }

  public static Model read(Path path) {
    return ModelFiles.read(path, List.of(), System.out::println);
  }

  /** Reads a {@code .mod} file with its {@code .dat} file. */
  public static Model read(String path, String dataPath) {
    return ModelFiles.read(Path.of(path), List.of(Path.of(dataPath)), System.out::println);
  }

  /** Reads a {@code .mod} file, with sets and parameters from Java values. */
  public static Model read(String path, Data data) {
    return ModelFiles.read(Path.of(path), data);
  }

  /** Reads a CSV or TSV file, working out its encoding, separator and decimal mark. */
  public static Table readTable(String path) {
    return readTable(Path.of(path));
  }

  public static Table readTable(Path path) {
    return TableFiles.read(path);
  }

  /** For a file whose decimal mark, {@code '.'} or {@code ','}, cannot be told from its numbers. */
  public static Table readTable(String path, char decimalMark) {
    return TableFiles.read(Path.of(path), decimalMark);
  }

  /** The ready-made problems; {@code Catalog.model(name)} gives one. */
  public static Table catalog() {
    return Listings.catalog(Catalog.entries());
  }

  public static Table catalog(String familyOrTag) {
    return Listings.catalog(Catalog.entries(familyOrTag));
  }

  /**
   * The given gradients beside differences, disagreements first, at a point or else at the start.
   */
  public static Table checkDerivatives(BlackBox box, double... point) {
    return Listings.derivatives(box.compareDerivatives(point));
  }

  /** The solution of the latest solve, even one whose cell was stopped. */
  public static Solution lastSolution() {
    return LiveSolve.last();
  }
}
