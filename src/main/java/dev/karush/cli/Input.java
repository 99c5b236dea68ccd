package dev.karush.cli;

import dev.karush.format.common.ModelFormat;
import dev.karush.format.common.TextFiles;
import dev.karush.format.mod.ModelText;
import dev.karush.format.mps.MpsFile;
import dev.karush.format.nl.NlFile;
import dev.karush.format.nl.NlReader;
import java.io.PrintWriter;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

/**
 * A model file named on the command line, with the data files named after it.
 *
 * @param name under which its results are reported; no two inputs share one
 */
record Input(String name, Path file, List<Path> data) {

  static List<Input> of(List<Path> files) {
    Set<String> reserved = new HashSet<>();
    files.forEach(file -> reserved.add(folded(TextFiles.stem(file))));
    Set<String> taken = new HashSet<>();
    List<Input> inputs = new ArrayList<>();
    for (Path file : files) {
      if (TextFiles.extension(file).equals("dat") && !inputs.isEmpty()) {
        inputs.get(inputs.size() - 1).data.add(file);
        continue;
      }
      String name = TextFiles.stem(file);
      if (!taken.add(folded(name))) {
        int copy = 2;
        while (!reserved.add(folded(name + "-" + copy))) {
          copy++;
        }
        name += "-" + copy;
      }
      inputs.add(new Input(name, file, new ArrayList<>()));
    }
    return inputs;
  }

  /** Some file systems do not tell upper case from lower. */
  private static String folded(String name) {
    return name.toLowerCase(Locale.ROOT);
  }

  NlFile read(PrintWriter notes) {
    if (!name.equals(TextFiles.stem(file))) {
      notes.println("note: " + file + " is reported as " + name + ", since its name is taken");
    }
    NlFile input =
        data.isEmpty() && ModelFormat.of(file) == ModelFormat.NL ? NlReader.read(file) : readText();
    input.notes().forEach(note -> notes.println("note: " + note));
    return input;
  }

  private NlFile readText() {
    if (data.isEmpty() && ModelFormat.of(file) == ModelFormat.MPS) {
      MpsFile mps = MpsFile.read(file);
      return new NlFile(
          mps.model(),
          mps.variables(),
          mps.constraints(),
          NlFile.HeaderOptions.DEFAULT,
          null,
          List.of(),
          mps.notes());
    }
    ModelFormat.requireTakesData(file);
    ModelText.Parsed parsed = ModelText.readConstant(file, data);
    return new NlFile(
        parsed.model(),
        parsed.model().variableCount(),
        parsed.model().constraintCount(),
        NlFile.HeaderOptions.DEFAULT,
        parsed.multipliers(),
        List.of(),
        parsed.notes());
  }
}
