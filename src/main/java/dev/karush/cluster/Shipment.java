package dev.karush.cluster;

import dev.karush.analysis.study.Restarted;
import dev.karush.problem.Formulation;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.io.NotSerializableException;
import java.io.ObjectOutputStream;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.concurrent.Callable;

/**
 * Turns the tasks of one study into bytes. A task only refers to its problem, which is packed once,
 * into a bundle that is to be broadcast. {@link Delivery} is the way back.
 */
final class Shipment {
  /** Spark's block size. Small problems share a bundle, since each broadcast costs a round trip. */
  private static final int BUNDLE_BYTES = 4 << 20;

  /** Stands for a problem in a task. */
  record Reference(int bundle, int position) implements Serializable {}

  private final IdentityHashMap<Formulation, Reference> packed = new IdentityHashMap<>();
  private final Set<Path> code = new LinkedHashSet<>(CodeFiles.ofKarush());
  private final List<byte[][]> sealed = new ArrayList<>();
  private final List<byte[]> open = new ArrayList<>();
  private long openBytes;
  private int bundles;

  /**
   * @throws IllegalArgumentException with the remedy, if its problem cannot travel
   */
  byte[] pack(Callable<?> task) {
    var bytes = new ByteArrayOutputStream();
    try (var out =
        new ObjectOutputStream(bytes) {
          {
            enableReplaceObject(true);
          }

          @Override
          protected Object replaceObject(Object object) {
            return object instanceof Formulation problem && !(object instanceof Restarted)
                ? packed.computeIfAbsent(problem, Shipment.this::packProblem)
                : object;
          }
        }) {
      out.writeObject(task);
    } catch (IOException e) {
      throw new UncheckedIOException("A task cannot be sent to Spark: " + e, e);
    }
    return bytes.toByteArray();
  }

  /** The bundles filled since the last call. Their numbers run on from one call to the next. */
  List<byte[][]> takeBundles() {
    seal();
    List<byte[][]> taken = List.copyOf(sealed);
    sealed.clear();
    return taken;
  }

  /** The jars and folders of classes that the workers need. */
  List<Path> code() {
    return List.copyOf(code);
  }

  private Reference packProblem(Formulation problem) {
    var bytes = new ByteArrayOutputStream();
    try (var out = new ProblemWriter(bytes, code)) {
      out.writeWhole(problem);
    } catch (IOException e) {
      throw new IllegalArgumentException(refusal(problem, e), e);
    }
    if (openBytes + bytes.size() > BUNDLE_BYTES) {
      seal();
    }
    open.add(bytes.toByteArray());
    openBytes += bytes.size();
    return new Reference(bundles, open.size() - 1);
  }

  private void seal() {
    if (!open.isEmpty()) {
      sealed.add(open.toArray(byte[][]::new));
      open.clear();
      openBytes = 0;
      bundles++;
    }
  }

  private static String refusal(Formulation problem, IOException failure) {
    String type = String.valueOf(failure.getMessage());
    String cause;
    if (!(failure instanceof NotSerializableException)) {
      cause = "serializing it failed with " + failure;
    } else if (type.startsWith("REPL.")) {
      cause = "it has Java code from a notebook's cell, which exists in this kernel alone";
    } else if (type.contains(" ")) { // no class's name, but the problem's own account
      cause = type;
    } else {
      String what = type.contains("$$Lambda") ? "a lambda in " + type.split("\\$\\$", 2)[0] : type;
      cause = "it holds " + what + ", which is not Serializable or is not in a jar";
    }
    return ("%s cannot be sent to Spark: %s. Write it with expressions alone, as a Model; or give"
            + " functions of a Serializable class from a jar; or run this study without onSpark.")
        .formatted(problem.name(), cause);
  }
}
