package dev.karush.cluster;

import java.io.IOException;
import java.io.Reader;
import java.io.UncheckedIOException;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Properties;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * Spark's classes in this JVM.
 *
 * @param configuration the folder of spark-defaults.conf, if there is one
 */
public record SparkLibrary(ClassLoader loader, @Nullable Path configuration) {
  /** What Spark reaches into. The jar's manifest opens the same. */
  public static final List<String> JVM_OPTIONS =
      Stream.of(
              "java.lang",
              "java.lang.invoke",
              "java.net",
              "java.nio",
              "java.util",
              "sun.nio.ch",
              "sun.util.calendar")
          .map(name -> "--add-opens=java.base/" + name + "=ALL-UNNAMED")
          .toList();

  private static final String CONTEXT = "org/apache/spark/SparkContext.class";
  private static @Nullable SparkLibrary found;

  /** That on the class path, or else an installed one. */
  static synchronized SparkLibrary find() {
    if (found == null) {
      found = load(System.getenv());
    }
    return found;
  }

  private static SparkLibrary load(Map<String, String> environment) {
    Optional<Path> named = folder(environment, "SPARK_CONF_DIR");
    Optional<ClassLoader> present =
        Stream.of(
                SparkLibrary.class.getClassLoader(), Thread.currentThread().getContextClassLoader())
            .filter(loader -> loader != null && loader.getResource(CONTEXT) != null)
            .findFirst();
    if (present.isPresent()) {
      requireOpenJdk();
      return new SparkLibrary(present.get(), named.orElse(null));
    }
    SparkHome home =
        SparkHome.find(environment)
            .orElseThrow(() -> new IllegalArgumentException(SparkHome.ADVICE));
    requireOpenJdk();
    Path configuration = named.orElse(home.folder().resolve("conf"));
    List<Path> entries = new ArrayList<>(List.of(configuration));
    folder(environment, "HADOOP_CONF_DIR").ifPresent(entries::add);
    folder(environment, "YARN_CONF_DIR").ifPresent(entries::add);
    entries.addAll(home.jars());
    try {
      List<URL> urls = new ArrayList<>();
      for (Path entry : entries) {
        urls.add(entry.toUri().toURL());
      }
      return new SparkLibrary(new Isolated(urls.toArray(URL[]::new)), configuration);
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  private static void requireOpenJdk() {
    if (!Object.class.getModule().isExported("sun.nio.ch", SparkLibrary.class.getModule())) {
      throw new IllegalArgumentException(
          "Spark needs these options of Java, which the karush command and its kernel have: "
              + String.join(" ", JVM_OPTIONS));
    }
  }

  private static Optional<Path> folder(Map<String, String> environment, String variable) {
    return Optional.ofNullable(environment.get(variable))
        .filter(name -> !name.isBlank())
        .map(Path::of);
  }

  Map<String, String> defaults() {
    Map<String, String> settings = new HashMap<>();
    Path file = configuration == null ? null : configuration.resolve("spark-defaults.conf");
    if (file != null && Files.exists(file)) {
      try (Reader text = Files.newBufferedReader(file)) {
        Properties read = new Properties();
        read.load(text);
        read.forEach((key, value) -> settings.put(key.toString(), value.toString().strip()));
      } catch (IOException e) {
        throw new UncheckedIOException("Cannot read " + file + ": " + e, e);
      }
    }
    return settings;
  }

  /**
   * Spark sees its own Guava, ICU and SLF4J, and not those in karush.jar. It sees Karush's classes,
   * for a master that runs the tasks in this JVM.
   */
  private static final class Isolated extends URLClassLoader {
    static {
      registerAsParallelCapable();
    }

    Isolated(URL[] urls) {
      super("spark", urls, ClassLoader.getPlatformClassLoader());
    }

    @Override
    protected Class<?> findClass(String name) throws ClassNotFoundException {
      return name.startsWith("dev.karush.")
          ? Class.forName(name, false, SparkLibrary.class.getClassLoader())
          : super.findClass(name);
    }

    /** Without a configuration of the user's, Spark would log each task. */
    @Override
    public @Nullable URL findResource(String name) {
      URL own = super.findResource(name);
      return own == null && name.equals("log4j2.properties")
          ? Objects.requireNonNull(SparkLibrary.class.getResource(name))
          : own;
    }
  }
}
