package dev.karush.format.mps;

import java.util.HashMap;
import java.util.Locale;
import java.util.Map;
import org.jspecify.annotations.Nullable;

/** The sections of an MPS file, and of the solvers' extensions to it. */
enum Section {
  NAME,
  OBJSENSE,
  OBJNAME,
  ROWS,
  LAZYCONS,
  USERCUTS,
  COLUMNS,
  RHS,
  RANGES,
  BOUNDS,
  SOS,
  QUADOBJ,
  QMATRIX,
  QSECTION,
  QCMATRIX,
  ENDATA,
  INDICATORS("indicator constraints"),
  CSECTION("cones"),
  GENCONS("general constraints"),
  PWLOBJ("piecewise-linear objectives"),
  PWLCON("piecewise-linear constraints"),
  PWLNAM("piecewise-linear constraints"),
  SCENARIOS("scenarios"),
  SETS("special ordered sets in this form"),
  DELAYEDROWS("delayed rows"),
  MODELCUTS("model cuts");

  private static final Map<String, Section> BY_WORD =
      new HashMap<>(Map.of("OBJSENS", OBJSENSE, "QUADS", QUADOBJ));

  static {
    for (Section section : values()) {
      BY_WORD.put(section.name(), section);
    }
  }

  /** What the section holds, if it is not supported. */
  final @Nullable String refused;

  Section() {
    refused = null;
  }

  Section(String refused) {
    this.refused = refused;
  }

  static @Nullable Section named(String word) {
    return BY_WORD.get(word.toUpperCase(Locale.ROOT));
  }

  boolean isQuadratic() {
    return this == QUADOBJ || this == QMATRIX || this == QSECTION || this == QCMATRIX;
  }

  /** Whether more may stand on the line that opens it. */
  boolean takesArgument() {
    return switch (this) {
      case NAME, OBJSENSE, OBJNAME, QSECTION, QCMATRIX, CSECTION -> true;
      default -> false;
    };
  }
}
