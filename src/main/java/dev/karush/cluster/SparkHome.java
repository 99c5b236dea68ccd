package dev.karush.cluster;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.InvalidPathException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** A folder with Spark's jars in it: a Spark distribution, or the pyspark package. */
record SparkHome(Path folder) {
  static final String ADVICE =
      "Spark was not found. Install it in Karush's Python environment with \"pip install pyspark\","
          + " or set SPARK_HOME to a Spark 4. It must be the version that the cluster runs.";
  private static final long PYTHON_SECONDS = 20;

  /** Without importing it, and not from the working directory. */
  private static final String WHERE_IS_PYSPARK =
      "import sys; sys.path[:] = filter(None, sys.path); import importlib.util as u;"
          + " sys.stdout.buffer.write(u.find_spec('pyspark').origin.encode())";

  static Optional<SparkHome> find(Map<String, String> environment) {
    String named = environment.getOrDefault("SPARK_HOME", "");
    if (!named.isBlank()) {
      SparkHome home = new SparkHome(Path.of(named).toAbsolutePath());
      if (home.coreJar().isEmpty()) {
        throw new IllegalArgumentException(
            "SPARK_HOME is " + named + ", which has no jars/spark-core_*.jar.");
      }
      return Optional.of(home);
    }
    List<Path> path =
        Stream.of(environment.getOrDefault("PATH", "").split(File.pathSeparator, -1))
            .flatMap(entry -> absolute(entry).stream())
            .toList();
    List<Path> pythons = new ArrayList<>();
    absolute(environment.getOrDefault("KARUSH_PYTHON", "")).ifPresent(pythons::add);
    CodeFiles.of(SparkHome.class).ifPresent(jar -> pythons.addAll(pythonsAround(jar)));
    Stream.of("python3", "python", "python.exe")
        .forEach(name -> first(path, name).ifPresent(pythons::add));
    return Stream.concat(
            pythons.stream().filter(Files::isExecutable).map(SparkHome::pysparkOf),
            Stream.of(first(path, "spark-submit").flatMap(SparkHome::distributionOf)))
        .flatMap(Optional::stream)
        .map(SparkHome::new)
        .filter(home -> home.coreJar().isPresent())
        .findFirst();
  }

  /** Of the environment that the kernel is installed in, or of the checkout that built the jar. */
  private static List<Path> pythonsAround(Path jar) {
    Path folder = jar.resolveSibling("");
    Path prefix;
    if (folder.endsWith("share/jupyter/kernels/karush")) {
      prefix = folder.resolve("../../../..").normalize();
    } else if (folder.endsWith("target")) {
      prefix = folder.resolveSibling(".venv");
    } else {
      return List.of();
    }
    return Stream.of("bin/python", "Scripts/python.exe", "python.exe")
        .map(prefix::resolve)
        .toList();
  }

  private static Optional<Path> pysparkOf(Path python) {
    try {
      Process process =
          new ProcessBuilder(python.toString(), "-c", WHERE_IS_PYSPARK)
              .redirectError(ProcessBuilder.Redirect.DISCARD)
              .start();
      if (!process.waitFor(PYTHON_SECONDS, TimeUnit.SECONDS)) {
        process.destroyForcibly();
        return Optional.empty();
      }
      return absolute(new String(process.getInputStream().readAllBytes(), StandardCharsets.UTF_8))
          .map(module -> module.resolveSibling(""));
    } catch (IOException notAPython) {
      return Optional.empty();
    } catch (InterruptedException stopped) {
      Thread.currentThread().interrupt();
      return Optional.empty();
    }
  }

  private static Optional<Path> distributionOf(Path script) {
    try {
      return Optional.of(script.toRealPath().resolve("../..").normalize());
    } catch (IOException dangling) {
      return Optional.empty();
    }
  }

  private static Optional<Path> first(List<Path> folders, String program) {
    return folders.stream()
        .map(folder -> folder.resolve(program))
        .filter(Files::isExecutable)
        .findFirst();
  }

  private static Optional<Path> absolute(String text) {
    try {
      return Optional.of(Path.of(text)).filter(Path::isAbsolute);
    } catch (InvalidPathException notAPath) {
      return Optional.empty();
    }
  }

  List<Path> jars() {
    if (!Files.isDirectory(folder.resolve("jars"))) {
      return List.of();
    }
    try (Stream<Path> files = Files.list(folder.resolve("jars"))) {
      return files.filter(file -> file.toString().endsWith(".jar")).sorted().toList();
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot list Spark's jars in " + folder + ": " + e, e);
    }
  }

  /** The version of Scala that this Spark is built for, as in spark-core_2.13-4.0.1.jar. */
  String scalaVersion() {
    return coreJar().orElseThrow().split("[_-]", -1)[2];
  }

  private Optional<String> coreJar() {
    return jars().stream()
        .map(jar -> String.valueOf(jar.getFileName()))
        .filter(name -> name.startsWith("spark-core_"))
        .findFirst();
  }
}
