package dev.karush.notebook.install;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class KernelInstallerTest {
  @TempDir Path folder;

  @ParameterizedTest
  @EnumSource(Host.class)
  void theKernelNamesNothingOutsideItsFolderButJava(Host host) throws IOException {
    Path own = jar("checkout.jar", "dev.karush.Karush");
    var installer =
        new KernelInstaller(host, jar("host.jar", host.mainClass), folder.resolve("a b"));

    Path kernel = installer.install(own);

    String text = Files.readString(kernel.resolve("kernel.json"));
    JsonObject spec = JsonParser.parseString(text).getAsJsonObject();
    var command =
        spec.getAsJsonArray("argv").asList().stream().map(JsonElement::getAsString).toList();
    assertThat(text).doesNotContain(folder.getFileName().toString());
    assertThat(command).endsWith(host.mainClass, "{connection_file}");
    for (String entry : command.get(command.indexOf("-cp") + 1).split(File.pathSeparator, -1)) {
      assertThat(Path.of(entry.replace("{resource_dir}", kernel.toString()))).isRegularFile();
    }
    assertThat(kernel.resolve("karush.jar")).hasSameBinaryContentAs(own);
  }

  @Test
  void aWrongJarIsRefusedBeforeAnythingIsWritten() throws IOException {
    Path other = jar("other.jar", "some.Other");
    Path data = folder.resolve("data");
    assertThatThrownBy(() -> new KernelInstaller(Host.IJAVA, other, data).install(other))
        .hasMessageEndingWith("other.jar is not the jar of IJava.");
    assertThatThrownBy(() -> new KernelInstaller(Host.JJAVA, data, data).install(other))
        .hasMessageEndingWith("does not exist.");
    assertThat(data).doesNotExist();
  }

  @Test
  void theUsersFolderIsJupytersOnEachSystem() {
    assertThat(JupyterFolders.ofUser("Windows 11", Map.of("APPDATA", "roaming")))
        .isEqualTo(Path.of("roaming", "jupyter"));
    assertThat(JupyterFolders.ofUser("Mac OS X", Map.of("HOME", "me")))
        .isEqualTo(Path.of("me", "Library", "Jupyter"));
    assertThat(JupyterFolders.ofUser("Linux", Map.of("HOME", "me")))
        .isEqualTo(Path.of("me", ".local", "share", "jupyter"));
    assertThat(JupyterFolders.ofUser("Linux", Map.of("JUPYTER_DATA_DIR", "chosen")))
        .isEqualTo(Path.of("chosen"));
  }

  private Path jar(String name, String className) throws IOException {
    Path file = folder.resolve(name);
    try (var zip = new ZipOutputStream(Files.newOutputStream(file))) {
      zip.putNextEntry(new ZipEntry(className.replace('.', '/') + ".class"));
    }
    return file;
  }
}
