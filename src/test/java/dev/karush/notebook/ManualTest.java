package dev.karush.notebook;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.File;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class ManualTest {
  /** In a JVM of its own, on a copy of the pages, so that what they save litters nothing. */
  @Test
  void everyJavaBlockRuns(@TempDir Path folder) throws Exception {
    List<String> pages = copyPages(folder);
    String classPath =
        Stream.of(System.getProperty("java.class.path").split(File.pathSeparator, -1))
            .map(entry -> Path.of(entry).toAbsolutePath().toString())
            .collect(Collectors.joining(File.pathSeparator));
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.addAll(List.of("-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC", "-cp", classPath));
    command.addAll(
        List.of("-ea:dev.karush...", "-Dfile.encoding=UTF-8", "-Djava.awt.headless=true"));
    command.add(ManualPages.class.getName());
    command.addAll(pages);

    Process java =
        new ProcessBuilder(command).directory(folder.toFile()).redirectErrorStream(true).start();
    String output = new String(java.getInputStream().readAllBytes(), StandardCharsets.UTF_8);

    assertThat(output)
        .doesNotContain(ManualPages.FAILED)
        .contains(pages.stream().map(page -> ManualPages.PASSED + page).toList());
  }

  @Test
  void aBrokenBlockIsNoticed() {
    List<String> blocks = ManualPages.blocks("```text\nprose\n```\n```java\nsolve(42)\n```\n");
    assertThat(blocks).containsExactly("solve(42)\n");
    assertThatThrownBy(() -> ManualPages.run(blocks)).hasMessageContaining("solve(42)");
  }

  private static List<String> copyPages(Path folder) throws IOException {
    List<String> pages = new ArrayList<>();
    for (String root :
        Stream.of("README.md", "docs", "notebooks")
            .filter(name -> Files.exists(Path.of(name)))
            .toList()) {
      try (Stream<Path> files = Files.walk(Path.of(root))) {
        for (Path file : files.filter(Files::isRegularFile).sorted().toList()) {
          Files.createDirectories(folder.resolve(file).getParent());
          Files.copy(file, folder.resolve(file));
          if (file.toString().endsWith(".md")) {
            pages.add(file.toString());
          }
        }
      }
    }
    return pages;
  }
}
