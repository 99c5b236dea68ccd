package dev.karush.cluster;

import java.io.File;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URISyntaxException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.CodeSource;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ojalgo.optimisation.Optimisation;
import tech.tablesaw.api.Table;

/** The jars and folders from which classes were loaded. */
final class CodeFiles {
  private static final Map<Path, Path> ZIPPED = new HashMap<>();

  private CodeFiles() {}

  /** What a solve needs: karush.jar, or in a program built by Maven, ours and the libraries'. */
  static List<Path> ofKarush() {
    return Stream.of(
            CodeFiles.class,
            DMatrixRMaj.class,
            CommonOps_DDRM.class,
            Optimisation.class,
            Table.class)
        .flatMap(type -> of(type).stream())
        .distinct()
        .toList();
  }

  /** Empty for a class that exists in memory alone, as those of a notebook's cells do. */
  static Optional<Path> of(Class<?> type) {
    CodeSource source = type.getProtectionDomain().getCodeSource();
    if (source == null
        || source.getLocation() == null
        || !source.getLocation().getProtocol().equals("file")) {
      return Optional.empty();
    }
    Path path;
    try {
      path = Path.of(source.getLocation().toURI());
    } catch (URISyntaxException | IllegalArgumentException unescaped) {
      path = Path.of(source.getLocation().getPath());
    }
    boolean holdsIt =
        path.toString().toLowerCase(Locale.ROOT).endsWith(".jar")
            || Files.exists(path.resolve(type.getName().replace('.', '/') + ".class"));
    return holdsIt ? Optional.of(path) : Optional.empty();
  }

  /** Spark takes jars only, so the classes of a folder are zipped, once. */
  static synchronized Path asJar(Path code) {
    return Files.isDirectory(code) ? ZIPPED.computeIfAbsent(code, CodeFiles::zip) : code;
  }

  private static Path zip(Path folder) {
    try (Stream<Path> files = Files.walk(folder)) {
      Path jar = Files.createTempFile("karush-classes", ".jar");
      jar.toFile().deleteOnExit();
      try (var out = new ZipOutputStream(Files.newOutputStream(jar))) {
        // Classes alone: the folder may be a working directory, with anything else in it.
        for (Path file : files.filter(path -> path.toString().endsWith(".class")).toList()) {
          String name = folder.relativize(file).toString().replace(File.separatorChar, '/');
          out.putNextEntry(new ZipEntry(name));
          Files.copy(file, out);
        }
      }
      return jar;
    } catch (IOException e) {
      throw new UncheckedIOException("Cannot make a jar of " + folder + ": " + e, e);
    }
  }
}
