package dev.karush.cluster;

import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.OutputStream;
import java.io.Serializable;
import java.lang.reflect.Field;
import java.lang.reflect.Modifier;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.Set;

/**
 * Serializes a problem with the user's functions in it, and notes the jars that define them. Karush
 * holds such functions in transient fields, so that a result can be saved without them; a problem
 * that arrived without one would be another problem, so they follow it or it is refused.
 */
final class ProblemWriter extends ObjectOutputStream {
  /** A function, and the field that it goes back into. */
  record Attachment(Object owner, Class<?> declaring, String field, Object function)
      implements Serializable {

    void restore() throws ReflectiveOperationException {
      Field target = declaring.getDeclaredField(field);
      target.setAccessible(true);
      target.set(owner, function);
    }
  }

  private static final ClassValue<List<Field>> FUNCTION_FIELDS =
      new ClassValue<>() {
        @Override
        protected List<Field> computeValue(Class<?> type) {
          List<Field> fields = new ArrayList<>();
          if (type.getName().startsWith("dev.karush.") && type.getSuperclass() != null) {
            fields.addAll(get(type.getSuperclass()));
            for (Field field : type.getDeclaredFields()) {
              if (Modifier.isTransient(field.getModifiers())
                  && field.getType().isAnnotationPresent(FunctionalInterface.class)) {
                field.setAccessible(true);
                fields.add(field);
              }
            }
          }
          return fields;
        }
      };

  private final Set<Path> code;
  private final Queue<Attachment> attachments = new ArrayDeque<>();

  ProblemWriter(OutputStream out, Set<Path> code) throws IOException {
    super(out);
    this.code = code;
    enableReplaceObject(true);
  }

  /** Writes the problem, its attachments, and null. */
  void writeWhole(Object problem) throws IOException {
    writeObject(problem);
    while (!attachments.isEmpty()) {
      writeObject(attachments.remove());
    }
    writeObject(null);
  }

  @Override
  protected Object replaceObject(Object object) throws IOException {
    for (Field field : FUNCTION_FIELDS.get(object.getClass())) {
      try {
        Object function = field.get(object);
        if (function != null) {
          attachments.add(
              new Attachment(object, field.getDeclaringClass(), field.getName(), function));
        }
      } catch (IllegalAccessException e) {
        throw new IOException(e);
      }
    }
    return object;
  }

  /** A serializable lambda comes here too, as the class in which it is written. */
  @Override
  protected void annotateClass(Class<?> type) throws IOException {
    ClassLoader loader = type.getClassLoader();
    if (!type.isArray() && loader != null && loader != ClassLoader.getPlatformClassLoader()) {
      code.add(CodeFiles.of(type).orElseThrow(() -> new NotSerializableException(type.getName())));
    }
  }
}
