package dev.karush.format.common;

import java.nio.file.Path;

/** The kinds of model file, told apart by their extensions. */
public enum ModelFormat {
  NL,
  MPS,
  MOD;

  public static ModelFormat of(Path file) {
    if (isMps(file)) {
      return MPS;
    }
    return switch (TextFiles.extension(file)) {
      case "nl" -> NL;
      case "mod", "ampl" -> MOD;
      case "dat" -> throw new FormatException(file + ": name a data file after its .mod file");
      default ->
          throw new FormatException(
              file
                  + ": a model file's name ends in .nl or .mod, or in .mps or .qps with or without .gz");
    };
  }

  public static boolean isMps(Path file) {
    return String.valueOf(file.getFileName()).matches("(?is).+\\.[mq]ps(\\.gz)?");
  }

  public static void requireTakesData(Path file) {
    if (of(file) != MOD) {
      throw new FormatException(file + ": only a .mod file takes data");
    }
  }
}
