package dev.karush.notebook;

import dev.karush.format.mod.Data;
import dev.karush.format.mod.ModelText;
import dev.karush.model.Model;
import dev.karush.view.render.Bundle;
import dev.karush.view.render.Displayable;
import dev.karush.view.render.Screen;
import java.util.List;
import java.util.Objects;
import java.util.UUID;
import java.util.concurrent.atomic.AtomicReference;
import javax.lang.model.SourceVersion;
import org.jspecify.annotations.Nullable;

/** {@code %%model NAME [DATA]}: reads the cell as a model, and declares a Java variable for it. */
public final class ModelMagic {
  static final String NAME = "model";

  /** Carries the model into the snippet that declares its variable. */
  private static final AtomicReference<@Nullable Model> PENDING = new AtomicReference<>();

  private final CellEvaluator evaluator;
  private final Screen screen;

  ModelMagic(CellEvaluator evaluator, Screen screen) {
    this.evaluator = evaluator;
    this.screen = screen;
  }

  /** For the declaring snippet alone. */
  public static Model take() {
    return Objects.requireNonNull(PENDING.getAndSet(null));
  }

  /** Gives what the cell shows. After a mistake, the variable is as it was. */
  Object run(List<String> arguments, String body) throws Exception {
    ModelText.Parsed parsed;
    try {
      if (arguments.isEmpty()
          || arguments.size() > 2
          || !arguments.stream().allMatch(ModelMagic::isVariableName)) {
        throw new IllegalArgumentException(
            "Write %%model NAME or %%model NAME DATA, each the name of a Java variable.");
      }
      Data data = arguments.size() == 2 ? data(arguments.get(1)) : new Data();
      // The first line is the magic's own, and errors should count lines as the editor does.
      parsed = ModelText.parse(arguments.get(0), "\n" + body, data);
    } catch (IllegalArgumentException mistake) {
      throw new ModelError(mistake);
    }
    PENDING.set(parsed.model());
    evaluator.evaluate(
        "%s %s = %s.take();"
            .formatted(Model.class.getName(), arguments.get(0), ModelMagic.class.getName()));
    List<String> notes = parsed.notes();
    if (notes.isEmpty()) {
      return parsed.model();
    }
    screen.show(UUID.randomUUID().toString(), Renderers.bundle(parsed.model()), false);
    return (Displayable) () -> CellHooks.remarks(notes);
  }

  /** For a kernel that drops what a magic returns. */
  void runAndShow(List<String> arguments, String body) throws Exception {
    Bundle result = Renderers.bundle(run(arguments, body));
    screen.show(UUID.randomUUID().toString(), result, false);
  }

  private static boolean isVariableName(String name) {
    return SourceVersion.isIdentifier(name) && !SourceVersion.isKeyword(name);
  }

  private Data data(String name) {
    String wanted = name + " is not a Java variable of type Data.";
    Object value;
    try {
      value = evaluator.evaluate(name);
    } catch (Exception undeclared) {
      throw new IllegalArgumentException(wanted + " Run the cell that declares it first.");
    }
    if (value instanceof Data data) {
      return data;
    }
    throw new IllegalArgumentException(wanted);
  }
}
