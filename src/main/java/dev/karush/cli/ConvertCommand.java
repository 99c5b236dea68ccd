package dev.karush.cli;

import dev.karush.format.ModelFiles;
import dev.karush.format.common.TextFiles;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.ParameterException;
import picocli.CommandLine.Parameters;
import picocli.CommandLine.Spec;

/** Writes a model for other solvers to read. */
@Command(
    name = "convert",
    customSynopsis = "karush convert IN [DATA.dat...] OUT.nl",
    description = "Writes a model as .nl, with its names in .col and .row files.")
final class ConvertCommand implements Runnable {
  @Spec CommandSpec spec = CommandSpec.create();

  @Parameters(paramLabel = "FILE", arity = "2..*", hidden = true)
  List<Path> files = new ArrayList<>();

  @Override
  public void run() {
    Path target = files.get(files.size() - 1);
    List<Input> inputs = Input.of(files.subList(0, files.size() - 1));
    if (inputs.size() > 1 || !TextFiles.extension(target).equals("nl")) {
      throw new ParameterException(
          spec.commandLine(), "Give one model, any data for it, and an .nl file to write.");
    }
    Input input = inputs.get(0);
    if (input.file().toAbsolutePath().normalize().equals(target.toAbsolutePath().normalize())) {
      throw new ParameterException(spec.commandLine(), target + " would replace its own source.");
    }
    ModelFiles.write(input.read(spec.commandLine().getErr()).model(), target);
  }
}
