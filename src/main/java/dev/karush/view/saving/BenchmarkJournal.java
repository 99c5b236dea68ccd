package dev.karush.view.saving;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.gson.Gson;
import com.google.gson.JsonElement;
import com.google.gson.JsonObject;
import com.google.gson.JsonParser;
import dev.karush.analysis.study.BenchmarkEntry;
import dev.karush.analysis.study.FinishedRuns;
import dev.karush.format.common.FormatException;
import dev.karush.format.common.TextFiles;
import java.io.IOException;
import java.io.RandomAccessFile;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import org.jspecify.annotations.Nullable;

/**
 * A benchmark's rows as JSON Lines, each put on the disk as its run ends. The file only grows. Each
 * line has its own checksum, so a torn or edited one costs that run and no other.
 */
public final class BenchmarkJournal implements FinishedRuns {
  private static final String HEADER =
      "{\"format\":\"karush\",\"kind\":\"benchmark journal\",\"version\":1}";
  private static final Gson GSON = SavedFormat.gson();

  /** Closing a second handle on a file would give up this program's lock on it. */
  private static final Set<Path> OPEN = ConcurrentHashMap.newKeySet();

  private final Path path;
  // Not a channel, which would close for good if the writing thread had been interrupted.
  private final RandomAccessFile file;
  private final Map<String, BenchmarkEntry> earlier = new HashMap<>();
  private @Nullable IOException failure;

  /** Opens or creates the file. One that holds anything else is refused, and left as it is. */
  public static BenchmarkJournal open(Path given) {
    try {
      if (Files.isDirectory(given)) {
        throw new IOException("this is a folder, not a file");
      }
      if (!Files.exists(given)) {
        Files.createDirectories(given.toAbsolutePath().resolveSibling(""));
        Files.createFile(given);
      }
      Path path = given.toRealPath();
      if (!OPEN.add(path)) {
        throw new IOException("another benchmark is writing this journal");
      }
      try {
        return new BenchmarkJournal(path);
      } catch (IOException | RuntimeException refused) {
        OPEN.remove(path);
        throw refused;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(given + ": " + TextFiles.reason(e), e);
    }
  }

  private BenchmarkJournal(Path path) throws IOException {
    this.path = path;
    file = new RandomAccessFile(path.toFile(), "rwd");
    try {
      if (file.getChannel().tryLock() == null) {
        throw new IOException("another program is writing this journal");
      }
      resume();
    } catch (IOException | RuntimeException refused) {
      file.close();
      throw refused;
    }
  }

  private void resume() throws IOException {
    if (file.length() > Integer.MAX_VALUE / 2) {
      throw new IOException("this file is too large to be a journal");
    }
    byte[] bytes = new byte[(int) file.length()];
    file.readFully(bytes);
    String text = new String(bytes, UTF_8).replaceFirst("^\uFEFF", "");
    if (HEADER.startsWith(text)) {
      file.write((HEADER.substring(text.length()) + "\n").getBytes(UTF_8));
      return;
    }
    if (!text.startsWith(HEADER)) {
      throw new FormatException(
          path + " is not a benchmark journal that this Karush can read. Name a new file.");
    }
    text.lines().skip(1).forEach(this::read);
    if (!text.endsWith("\n")) {
      file.write('\n');
    }
  }

  private void read(String line) {
    try {
      JsonObject row = JsonParser.parseString(line).getAsJsonObject();
      JsonElement checksum = row.remove("checksum");
      if (checksum != null && checksum.getAsString().equals(Checksum.of(row))) {
        earlier.put(row.get("run").getAsString(), GSON.fromJson(row, BenchmarkEntry.class));
      }
    } catch (RuntimeException damaged) {
      // Its run is made again.
    }
  }

  @Override
  public Optional<BenchmarkEntry> find(String code) {
    return Optional.ofNullable(earlier.get(code));
  }

  /** A full disk does not end the benchmark, whose rows are still in memory; closing reports it. */
  @Override
  public void add(String code, BenchmarkEntry entry) {
    JsonObject row = GSON.toJsonTree(entry).getAsJsonObject();
    row.addProperty("run", code);
    row.addProperty("checksum", Checksum.of(row));
    try {
      file.write(((failure == null ? "" : "\n") + GSON.toJson(row) + "\n").getBytes(UTF_8));
    } catch (IOException e) {
      failure = e;
    }
  }

  @Override
  public void close() {
    try (file) {
      if (failure != null) {
        throw failure;
      }
    } catch (IOException e) {
      throw new UncheckedIOException(
          "%s lacks some rows: %s. Workbench.lastBenchmark() has them all."
              .formatted(path, TextFiles.reason(e)),
          e);
    } finally {
      OPEN.remove(path);
    }
  }
}
