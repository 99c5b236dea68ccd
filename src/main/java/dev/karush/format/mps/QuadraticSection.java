package dev.karush.format.mps;

import static dev.karush.format.mps.Cards.quoted;

import dev.karush.format.common.FormatException;
import dev.karush.format.mps.MpsProgram.MpsColumn;
import dev.karush.format.mps.MpsProgram.MpsRow;
import dev.karush.format.mps.MpsProgram.Product;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/**
 * Reads one row's matrix Q. QUADOBJ and QSECTION list a triangle, and QMATRIX and QCMATRIX the
 * whole. QCMATRIX adds xᵀQx to its row, and the others ½xᵀQx. Solvers disagree by a factor of two
 * on a matrix that is listed in the other way, so that is refused.
 */
final class QuadraticSection {
  private record Place(MpsColumn first, MpsColumn second) {
    Place mirrored() {
      return new Place(/* first= */ second, /* second= */ first);
    }
  }

  private record Given(double value, int line) {}

  private final Cards cards;
  private final MpsProgram program;
  private final Section section;
  private final MpsRow row;
  private final Map<Place, Given> entries = new LinkedHashMap<>();

  QuadraticSection(Cards cards, MpsProgram program, Section section, MpsRow row) {
    this.cards = cards;
    this.program = program;
    this.section = section;
    this.row = row;
    if (!row.products.isEmpty()) {
      throw cards.error("the row " + quoted(row.name) + " has a second quadratic section");
    }
  }

  void read() {
    List<String> fields = cards.fields(false, program::declares);
    if (fields.size() != 3 && fields.size() != 5) {
      throw cards.error("a line of " + section + " has two columns and a number");
    }
    MpsColumn first = program.column(fields.get(0), cards);
    for (int k = 1; k < fields.size(); k += 2) {
      cards.allowance.take(MpsParser.BYTES_PER_ENTRY);
      Place place = new Place(first, program.column(fields.get(k), cards));
      Given given = new Given(cards.coefficient(fields.get(k + 1)), cards.line());
      // Repeats add up: SCIP writes each square as two halves.
      entries.merge(place, given, (one, more) -> new Given(one.value + more.value, one.line));
    }
  }

  void finish() {
    entries.forEach(this::add);
  }

  private void add(Place place, Given given) {
    int i = place.first.position;
    int j = place.second.position;
    Given mirror = i == j ? null : entries.get(place.mirrored());
    double scale = section == Section.QCMATRIX ? 1 : 0.5;
    double coefficient = scale * given.value;
    if (section == Section.QUADOBJ || section == Section.QSECTION) {
      if (mirror != null) {
        throw error(place, given, "is mirrored on line " + mirror.line + "; list one triangle");
      }
      coefficient *= i == j ? 1 : 2;
    } else if (mirror != null) {
      coefficient = i < j ? coefficient + scale * mirror.value : 0;
    } else if (i != j && given.value != 0) {
      throw error(place, given, "has no mirror image; list both triangles");
    }
    if (!Double.isFinite(coefficient)) {
      throw error(place, given, "is too large");
    }
    if (coefficient != 0) {
      row.products.add(new Product(i, j, coefficient));
    }
  }

  private FormatException error(Place place, Given given, String cause) {
    return FormatException.atLine(
        cards.file,
        given.line,
        "the entry of %s for %s and %s %s"
            .formatted(section, quoted(place.first.name), quoted(place.second.name), cause));
  }
}
