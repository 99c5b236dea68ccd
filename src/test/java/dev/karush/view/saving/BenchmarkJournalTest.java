package dev.karush.view.saving;

import static dev.karush.Karush.options;
import static dev.karush.Karush.workbench;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.karush.blackbox.BlackBox;
import dev.karush.view.study.Workbench;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Executors;
import java.util.concurrent.locks.LockSupport;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.Timeout;
import org.junit.jupiter.api.io.TempDir;

class BenchmarkJournalTest {
  private final Set<String> solved = ConcurrentHashMap.newKeySet();
  private Path file;
  private Workbench bench;

  @BeforeEach
  void nameAFile(@TempDir Path folder) {
    file = folder.resolve("runs").resolve("rows.jsonl");
    bench = workbench().withMethods("sqp").withJournal(file);
  }

  @Test
  void afterACrashAtAnyByteOnlyTheMissingRunsAreMade() throws IOException {
    List<BlackBox> problems = List.of(box("α", 0), box("b", 0), box("c", 0));
    String whole = TableExport.csv(bench.benchmark(problems).table());
    byte[] bytes = Files.readAllBytes(file);

    for (int cut = 0; cut < bytes.length; cut += 41) {
      Files.write(file, Arrays.copyOf(bytes, cut));
      long kept = new String(bytes, 0, cut + 1, UTF_8).chars().filter(c -> c == '\n').count();
      solved.clear();
      assertThat(bench.benchmark(problems).table().stringColumn("status")).containsOnly("optimal");
      assertThat(solved).hasSize((int) Math.min(3, 4 - kept));
      solved.clear();
      bench.benchmark(problems);
      assertThat(solved).isEmpty();
    }
    Files.write(file, bytes);
    assertThat(TableExport.csv(bench.benchmark(problems).table())).isEqualTo(whole);
  }

  @Test
  void aRowIsNotTakenForAnotherRunOrAfterAnEdit() throws IOException {
    bench.benchmark(List.of(box("a", 0)));

    assertThat(solves(bench.withOptions(options().withTimeLimit(60).withThreads(7)), 0)).isFalse();
    assertThat(solves(bench, 5)).isTrue();
    assertThat(solves(bench.withMethods("ipm"), 0)).isTrue();
    assertThat(solves(bench.withOptions(options().withTolerance(1e-3)), 0)).isTrue();
    Files.writeString(file, Files.readString(file).replace("optimal", "stalled"));
    assertThat(solves(bench, 0)).isTrue();
  }

  @Test
  @Timeout(60)
  void aRowIsWrittenWhileAnEarlierRunGoesOn() {
    BlackBox slow =
        box("slow", 0)
            .minimize(
                x -> {
                  while (file.toFile().length() < 200 && !Thread.currentThread().isInterrupted()) {
                    LockSupport.parkNanos(1_000_000);
                  }
                  return x[0] * x[0];
                });
    var threads = Executors.newFixedThreadPool(2);
    var runs = bench.withExecutor(threads).benchmark(List.of(slow, box("quick", 0)));
    threads.shutdown();

    assertThat(runs.table().stringColumn("problem")).containsExactly("slow", "quick");
    assertThat(file).content().containsSubsequence("quick", "slow");
  }

  @Test
  void anErrorIsTriedAgain() {
    BlackBox broken =
        box("a", 0)
            .minimize(
                x -> {
                  throw new AssertionError("no licence");
                });
    bench.benchmark(List.of(broken));

    assertThat(file).content().contains("no licence");
    assertThat(solves(bench, 0)).isTrue();
  }

  @Test
  @SuppressWarnings("try") // It is held open for its lock.
  void anotherFileOrOneInUseIsRefusedAndLeftAlone() throws IOException {
    try (var held = BenchmarkJournal.open(file)) {
      assertThatThrownBy(() -> solves(bench, 0))
          .isInstanceOf(UncheckedIOException.class)
          .hasMessageContaining("another benchmark");
    }
    Files.writeString(file, "problem,status");
    assertThatIllegalArgumentException()
        .isThrownBy(() -> solves(bench, 0))
        .withMessageContaining("rows.jsonl is not a benchmark journal");
    assertThat(file).hasContent("problem,status");
  }

  private boolean solves(Workbench settings, double start) {
    solved.clear();
    settings.benchmark(List.of(box("a", start)));
    return !solved.isEmpty();
  }

  private BlackBox box(String name, double start) {
    BlackBox box = new BlackBox(name);
    box.variable("x").startAt(start);
    return box.minimize(
        x -> {
          solved.add(name);
          return (x[0] - 2) * (x[0] - 2);
        });
  }
}
