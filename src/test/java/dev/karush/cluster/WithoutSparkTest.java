package dev.karush.cluster;

import static dev.karush.Karush.workbench;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class WithoutSparkTest {
  @Test
  void whatIsNoMasterIsRefusedBeforeSparkIsLookedFor() {
    for (String url :
        List.of("", "127.0.0.1:7077", "spark://127.0.0.1", "spark://127.0.0.1:99999", "local[0]")) {
      assertThatIllegalArgumentException()
          .isThrownBy(() -> workbench().onSpark(url))
          .withMessageContaining("spark://HOST:PORT");
    }
    assertThatIllegalArgumentException()
        .isThrownBy(() -> workbench().onSpark(7077))
        .withMessageContainingAll("SparkSession", "java.lang.Integer");
  }

  @Test
  void theDriverListensOnLoopbackForAMasterThere() {
    assertThat(List.of("local", "local[*]", "spark://localhost:1", "spark://127.0.0.1:7077"))
        .allMatch(url -> MasterUrl.parse(url).isLoopback());
    assertThat(List.of("yarn", "spark://127.example:7077", "spark://localhost:1,b.example:1"))
        .noneMatch(url -> MasterUrl.parse(url).isLoopback());
  }

  @Test
  void sparkHomeMustHoldSpark(@TempDir Path folder) throws IOException {
    var environment = Map.of("SPARK_HOME", folder.toString());
    assertThatIllegalArgumentException()
        .isThrownBy(() -> SparkHome.find(environment))
        .withMessageContaining("no jars/spark-core");

    Path jars = Files.createDirectory(folder.resolve("jars"));
    Files.createFile(jars.resolve("spark-core_2.13-4.0.1.jar"));
    assertThat(SparkHome.find(environment).map(SparkHome::scalaVersion)).contains("2.13");
  }

  @Test
  void theManifestOpensWhatTheKernelOpens() throws IOException {
    String packages =
        SparkLibrary.JVM_OPTIONS.stream()
            .map(option -> option.split("=", -1)[1])
            .collect(Collectors.joining(" "));
    assertThat(Files.readString(Path.of("pom.xml"))).contains("<Add-Opens>" + packages);
  }
}
