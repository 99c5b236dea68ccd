package dev.karush.notebook;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;

/**
 * Runs the Java blocks of each Markdown page given, in order, as the cells of a new notebook, and
 * renders their results. A block may be a {@code %%model} cell.
 */
public final class ManualPages {
  static final String FAILED = "FAILED ";
  static final String PASSED = "passed ";
  private static final Pattern BLOCK =
      Pattern.compile("(?ms)^ *```(?:java *\\R|text *\\R(?=%%))(.*?)^ *```");

  /** Those of JJava's own imports that pages use. */
  private static final String KERNEL_IMPORTS =
      "import java.util.*; import java.io.*; import java.time.*; import java.util.concurrent.*;"
          + " import static dev.karush.notebook.ManualPages.display;";

  private ManualPages() {}

  public static void main(String[] pages) throws IOException {
    for (String page : pages) {
      List<String> blocks = blocks(Files.readString(Path.of(page)));
      try {
        if (!blocks.isEmpty()) {
          run(blocks);
        }
        System.out.println(PASSED + page);
      } catch (Exception | ModelError e) {
        System.out.println(FAILED + page + "\n" + e.getMessage());
      }
    }
    System.exit(0); // a page may have left an executor running
  }

  /** Stands for the kernel's function of this name. */
  public static void display(Object value) {
    Renderers.bundle(value);
  }

  static List<String> blocks(String markdown) {
    return BLOCK.matcher(markdown).results().map(block -> block.group(1)).toList();
  }

  static void run(List<String> blocks) throws Exception {
    try (Shell shell = new Shell()) {
      shell.addImports(KERNEL_IMPORTS);
      ModelMagic magic = new ModelMagic(shell, (id, bundle, replace) -> {});
      for (String block : blocks) {
        Object result;
        if (block.startsWith("%%" + ModelMagic.NAME)) {
          String[] lines = block.split("\\R", 2);
          List<String> words = List.of(lines[0].split("\\s+", 0));
          result = magic.run(words.subList(1, words.size()), lines[1]);
        } else {
          result = shell.evaluate(block);
        }
        if (result != null) {
          Renderers.bundle(result);
        }
      }
    }
  }
}
