package dev.karush.linalg.frontal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Path;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class VectorModuleTest {
  @ParameterizedTest
  @CsvSource({"--add-exports=java.base/jdk.internal.module=ALL-UNNAMED, true", "-Dplain, false"})
  void aJvmWithoutTheModuleLoadsItWhereItMay(String option, String loads) throws IOException {
    String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
    String classPath = System.getProperty("java.class.path");
    Process jvm = new ProcessBuilder(java, option, "-cp", classPath, Probe.class.getName()).start();

    assertThat(new String(jvm.getInputStream().readAllBytes(), UTF_8)).isEqualTo(loads);
  }

  static final class Probe {
    private Probe() {}

    public static void main(String[] arguments) throws ClassNotFoundException {
      boolean loaded = VectorModule.load();
      if (loaded) {
        Class.forName("jdk.incubator.vector.DoubleVector");
      }
      System.out.print(loaded);
    }
  }
}
