package dev.karush.linalg.frontal;

/**
 * Loads the Vector API's module into a running JVM. Naming it with {@code --add-modules} makes
 * every start print a warning and resolve all modules anew, though few commands need it.
 */
final class VectorModule {
  private static final String NAME = "jdk.incubator.vector";

  private VectorModule() {}

  /**
   * Says whether the module is there. The JDK's loader is internal: the jar's manifest exports it
   * to {@code java -jar}, and any other JVM needs {@code --add-modules}.
   */
  static boolean load() {
    if (ModuleLayer.boot().findModule(NAME).isPresent()) {
      return true;
    }
    try {
      Class.forName("jdk.internal.module.Modules")
          .getMethod("loadModule", String.class)
          .invoke(null, NAME);
      return true;
    } catch (ReflectiveOperationException notExported) {
      return false;
    }
  }
}
