package dev.karush.cluster;

import java.lang.invoke.MethodType;
import java.lang.reflect.Constructor;
import java.lang.reflect.Executable;
import java.lang.reflect.InvocationTargetException;
import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * An object of Spark's, called by reflection. In a kernel Spark is loaded after Karush, and by a
 * class loader that ours cannot see, so no class of ours can be linked against it.
 */
record SparkObject(Object target) {

  static Class<?> type(ClassLoader loader, String name) {
    try {
      return Class.forName(name, false, loader);
    } catch (ClassNotFoundException e) {
      throw unsupported(name);
    }
  }

  static SparkObject create(Class<?> type, Object... arguments) {
    Constructor<?> found = find(type.getConstructors(), type.getName(), arguments);
    return new SparkObject(Objects.requireNonNull(attempt(() -> found.newInstance(arguments))));
  }

  /** Calls a method for its effect. */
  void run(String name, Object... arguments) {
    var unused = invoke(name, arguments);
  }

  SparkObject call(String name, Object... arguments) {
    return new SparkObject(Objects.requireNonNull(invoke(name, arguments), name));
  }

  boolean is(String name) {
    return (Boolean) call(name).target;
  }

  private @Nullable Object invoke(String name, Object[] arguments) {
    Method found = find(target.getClass().getMethods(), name, arguments);
    return attempt(() -> found.invoke(target, arguments));
  }

  private static <E extends Executable> E find(E[] members, String name, Object[] arguments) {
    return Stream.of(members)
        .filter(member -> member.getName().equals(name) && takes(member, arguments))
        .findFirst()
        .orElseThrow(() -> unsupported(name));
  }

  private static boolean takes(Executable member, Object[] arguments) {
    MethodType boxed = MethodType.methodType(void.class, member.getParameterTypes()).wrap();
    return boxed.parameterCount() == arguments.length
        && IntStream.range(0, arguments.length)
            .allMatch(k -> boxed.parameterType(k).isInstance(arguments[k]));
  }

  private interface Call {
    @Nullable Object make() throws ReflectiveOperationException;
  }

  private static @Nullable Object attempt(Call call) {
    try {
      return call.make();
    } catch (InvocationTargetException e) {
      Throwable cause = Objects.requireNonNullElse(e.getCause(), e);
      throw new IllegalStateException("Spark failed: " + firstLine(cause), cause);
    } catch (ReflectiveOperationException e) {
      throw new IllegalStateException("Spark cannot be called: " + e, e);
    }
  }

  static String firstLine(Throwable failure) {
    String text = Objects.requireNonNullElse(failure.getMessage(), failure.toString());
    return text.lines().findFirst().orElse("");
  }

  private static IllegalStateException unsupported(String name) {
    return new IllegalStateException("This Spark has no " + name + "; Karush needs Spark 4.");
  }
}
