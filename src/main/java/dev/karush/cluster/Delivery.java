package dev.karush.cluster;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.ObjectInputStream;
import java.io.ObjectOutputStream;
import java.io.ObjectStreamClass;
import java.io.Serializable;
import java.util.Map;
import java.util.WeakHashMap;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.function.IntFunction;

/** Runs a task of a {@link Shipment} on a worker, and brings its result back. */
final class Delivery {
  /** A problem is read once on each worker, and is let go with its bundle. */
  private static final Map<byte[], Object> PROBLEMS = new WeakHashMap<>();

  /** What a task threw, as text, since the driver may lack its class. */
  private record Thrown(String text) implements Serializable {}

  private Delivery() {}

  /** Whatever the task throws is its result, so that Spark does not try it again. */
  static byte[] run(byte[] task, IntFunction<byte[][]> bundles) throws IOException {
    Object result;
    try (var in = new Reader(task, bundles)) {
      result = ((Callable<?>) in.readObject()).call();
    } catch (FetchFailure transit) {
      throw new IOException(transit);
    } catch (Exception | LinkageError | VirtualMachineError | AssertionError failure) {
      result = new Thrown(failure.toString());
    }
    var bytes = new ByteArrayOutputStream();
    try (var out = new ObjectOutputStream(bytes)) {
      out.writeObject(result);
    }
    return bytes.toByteArray();
  }

  @SuppressWarnings("unchecked") // The bytes are the result of this future's own task.
  static <R> void complete(CompletableFuture<R> future, byte[] result) {
    try (var in = new ObjectInputStream(new ByteArrayInputStream(result))) {
      Object value = in.readObject();
      if (value instanceof Thrown thrown) {
        future.completeExceptionally(new RemoteFailure(thrown.text()));
      } else {
        future.complete((R) value);
      }
    } catch (IOException | ClassNotFoundException e) {
      future.completeExceptionally(e);
    }
  }

  /** A bundle did not arrive, which is no fault of the task, and is worth a retry. */
  private static final class FetchFailure extends RuntimeException {
    FetchFailure(RuntimeException cause) {
      super(cause);
    }
  }

  private static final class Reader extends ObjectInputStream {
    private final IntFunction<byte[][]> bundles;

    Reader(byte[] bytes, IntFunction<byte[][]> bundles) throws IOException {
      super(new ByteArrayInputStream(bytes));
      this.bundles = bundles;
      enableResolveObject(true);
    }

    /** Spark puts the user's jars in the thread's class loader. */
    @Override
    protected Class<?> resolveClass(ObjectStreamClass type)
        throws IOException, ClassNotFoundException {
      try {
        return super.resolveClass(type);
      } catch (ClassNotFoundException notOurs) {
        return Class.forName(type.getName(), false, Thread.currentThread().getContextClassLoader());
      }
    }

    @Override
    protected Object resolveObject(Object object) throws IOException {
      if (!(object instanceof Shipment.Reference reference)) {
        return object;
      }
      byte[] bytes;
      try {
        bytes = bundles.apply(reference.bundle())[reference.position()];
      } catch (RuntimeException e) {
        throw new FetchFailure(e);
      }
      synchronized (PROBLEMS) {
        Object problem = PROBLEMS.get(bytes);
        if (problem == null) {
          problem = readProblem(bytes);
          PROBLEMS.put(bytes, problem);
        }
        return problem;
      }
    }

    private Object readProblem(byte[] bytes) throws IOException {
      try (var in = new Reader(bytes, bundles)) {
        Object problem = in.readObject();
        while (in.readObject() instanceof ProblemWriter.Attachment attachment) {
          attachment.restore();
        }
        return problem;
      } catch (ReflectiveOperationException e) {
        throw new IOException("The worker cannot read the problem: " + e, e);
      }
    }
  }
}
