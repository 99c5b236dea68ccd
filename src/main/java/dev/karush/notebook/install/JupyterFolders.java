package dev.karush.notebook.install;

import com.google.gson.JsonElement;
import com.google.gson.JsonParser;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where Jupyter keeps its kernels. */
public final class JupyterFolders {
  private JupyterFolders() {}

  /** The data folder of a Python environment. */
  public static Path under(Path prefix) {
    return prefix.resolve("share").resolve("jupyter");
  }

  /** The user's own data folder, which every Jupyter of theirs reads. */
  public static Path ofUser() {
    return ofUser(System.getProperty("os.name"), System.getenv());
  }

  static Path ofUser(String system, Map<String, String> environment) {
    String home = System.getProperty("user.home");
    String chosen = environment.getOrDefault("JUPYTER_DATA_DIR", "");
    if (!chosen.isEmpty()) {
      return Path.of(chosen);
    }
    if (system.startsWith("Windows")) {
      String roaming = Path.of(home, "AppData", "Roaming").toString();
      return Path.of(environment.getOrDefault("APPDATA", roaming), "jupyter");
    }
    // Python goes by HOME, where Java goes by the password file.
    home = environment.getOrDefault("HOME", home);
    if (system.startsWith("Mac")) {
      return Path.of(home, "Library", "Jupyter");
    }
    String shared = environment.getOrDefault("XDG_DATA_HOME", "");
    return shared.isEmpty()
        ? Path.of(home, ".local", "share", "jupyter")
        : Path.of(shared, "jupyter");
  }

  /**
   * Looks in the given data folder and in those of the {@code jupyter} on the path. The copy made
   * by an earlier install comes last, so that an upgrade of JJava is taken up.
   */
  public static Path findJJava(Path data) {
    if (Files.isRegularFile(jar(data, "java"))) {
      return jar(data, "java");
    }
    return Stream.concat(
            dataFolders().stream().map(folder -> jar(folder, "java")),
            Stream.of(jar(data, KernelInstaller.NAME)))
        .filter(Files::isRegularFile)
        .findFirst()
        .orElseThrow(
            () ->
                new IllegalArgumentException(
                    "JJava is not among Jupyter's kernels: run \"pip install jjava==1.0a8\" in"
                        + " Jupyter's environment, or give --jjava JAR."));
  }

  private static Path jar(Path data, String kernel) {
    return data.resolve("kernels").resolve(kernel).resolve("jjava.jar");
  }

  private static List<Path> dataFolders() {
    List<Path> folders = new ArrayList<>();
    try {
      var command = new ProcessBuilder("jupyter", "--paths", "--json");
      Process jupyter = command.redirectError(ProcessBuilder.Redirect.DISCARD).start();
      String json = new String(jupyter.getInputStream().readAllBytes(), StandardCharsets.UTF_8);
      for (JsonElement folder :
          JsonParser.parseString(json).getAsJsonObject().getAsJsonArray("data")) {
        folders.add(Path.of(folder.getAsString()));
      }
      return folders;
    } catch (IOException | RuntimeException noWorkingJupyter) {
      return List.of();
    }
  }
}
