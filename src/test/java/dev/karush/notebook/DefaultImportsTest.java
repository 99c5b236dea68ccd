package dev.karush.notebook;

import static org.assertj.core.api.Assertions.assertThat;

import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import dev.karush.Karush;
import java.lang.reflect.Modifier;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

class DefaultImportsTest {
  private static final List<String> PACKAGES =
      Stream.concat(
              Stream.of(
                      "lang", "util", "io", "math", "net", "time", "util.concurrent", "util.regex")
                  .map(name -> "java." + name),
              DefaultImports.LINES.stream()
                  .filter(line -> line.endsWith(".*;") && !line.contains("static"))
                  .map(line -> line.replaceAll("import |\\.\\*;", "")))
          .toList();

  @Test
  void noNameOfOursIsAmbiguousInACell() {
    var ours = Karush.class.getProtectionDomain().getCodeSource().getLocation();
    List<String> names =
        new ClassFileImporter()
            .importUrl(ours).stream()
                .filter(type -> type.isTopLevelClass() && PACKAGES.contains(type.getPackageName()))
                .filter(type -> type.getModifiers().contains(JavaModifier.PUBLIC))
                .map(JavaClass::getSimpleName)
                .toList();
    assertThat(names).contains("Model");
    assertThat(names.stream().filter(name -> packagesWith(name) > 1)).isEmpty();
  }

  private static long packagesWith(String name) {
    return PACKAGES.stream().filter(prefix -> isPublic(prefix + "." + name)).count();
  }

  private static boolean isPublic(String className) {
    try {
      ClassLoader loader = Karush.class.getClassLoader();
      return Modifier.isPublic(Class.forName(className, false, loader).getModifiers());
    } catch (ClassNotFoundException absent) {
      return false;
    }
  }
}
