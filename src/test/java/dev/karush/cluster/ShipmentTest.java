package dev.karush.cluster;

import static dev.karush.Karush.linspace;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

import dev.karush.analysis.study.BenchmarkData;
import dev.karush.analysis.study.BenchmarkEntry;
import dev.karush.analysis.study.FinishedRuns;
import dev.karush.analysis.study.MultistartData;
import dev.karush.analysis.study.SweepData;
import dev.karush.analysis.study.TaskRunner;
import dev.karush.analysis.study.Workers;
import dev.karush.blackbox.BlackBox;
import dev.karush.method.Methods;
import dev.karush.model.Expressions;
import dev.karush.model.Model;
import dev.karush.problem.Formulation;
import dev.karush.solve.Method;
import dev.karush.solve.Options;
import java.io.IOException;
import java.io.Serializable;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.Future;
import java.util.function.ToDoubleFunction;
import org.junit.jupiter.api.Test;

/** All that happens to a task but Spark's own part, which .ci/cluster tests. */
class ShipmentTest {
  private static final Method SQP = Methods.byId("sqp");

  private final Shipment shipment = new Shipment();
  private final List<byte[][]> bundles = new ArrayList<>();
  private final List<byte[]> sent = new ArrayList<>();
  private final TaskRunner runner = new TaskRunner(new ByBytes(), (done, total) -> {});

  @Test
  void aModelTravelsOnceForAllTheTasksAndRoundsOfAStudy() {
    Model model = new Model("wide");
    var x = model.variable("x").between(-9, 9);
    var p = model.parameter("p", 1);
    model.minimize(Expressions.sum(0, 2000, k -> x.minus(p).squared().times(k + 1)));

    var sweep = SweepData.of(model, p, linspace(1, 3, 17), SQP, Options.defaults(), runner);
    var starts = MultistartData.of(model, 3, 1, SQP, Options.defaults(), runner);

    assertThat(sweep.stages()).hasSize(17).allMatch(stage -> stage.trial().isSolved());
    assertThat(starts.timesFound(0)).isEqualTo(3);
    assertThat(bundles).singleElement().matches(bundle -> bundle.length == 1);
    assertThat(sent).hasSize(7).allMatch(task -> 20 * task.length < bundles.get(0)[0].length);
  }

  @Test
  void aBlackBoxArrivesWithItsSerializableFunctions() {
    BlackBox box = box().minimize((ToDoubleFunction<double[]> & Serializable) x -> x[0] * x[0]);
    box.subjectTo("floor", (ToDoubleFunction<double[]> & Serializable) x -> x[0]).atLeast(3);
    BlackBox aimless = box();
    aimless.subjectTo("floor", (ToDoubleFunction<double[]> & Serializable) x -> x[0]).atLeast(3);

    assertThat(benchmark(box, aimless))
        .extracting(entry -> entry.status() + " " + Math.round(entry.objective()))
        .containsExactly("optimal 9", "optimal 0");
    assertThat(shipment.code()).contains(CodeFiles.of(ShipmentTest.class).orElseThrow());
  }

  @Test
  void aFunctionThatWouldBeLeftBehindIsRefusedBeforeAnythingRuns() {
    BlackBox box = box().minimize((ToDoubleFunction<double[]> & Serializable) x -> x[0], x -> x);

    assertThatIllegalArgumentException()
        .isThrownBy(() -> benchmark(box))
        .withMessageContainingAll(
            "box cannot be sent", "a lambda in " + getClass().getName(), "as a Model");
    assertThat(bundles).isEmpty();
  }

  @Test
  void whatASolveThrowsIsItsRow() {
    BlackBox box =
        box()
            .minimize(
                (ToDoubleFunction<double[]> & Serializable)
                    x -> {
                      throw new UnsatisfiedLinkError("no solver.so");
                    });

    assertThat(benchmark(box))
        .extracting(entry -> entry.status() + ": " + entry.message())
        .containsExactly("error: java.lang.UnsatisfiedLinkError: no solver.so");
  }

  private static BlackBox box() {
    BlackBox box = new BlackBox("box");
    box.variable("x");
    return box;
  }

  private List<BenchmarkEntry> benchmark(Formulation... problems) {
    return BenchmarkData.of(
            List.of(problems), List.of(SQP), Options.defaults(), runner, FinishedRuns.NONE)
        .entries();
  }

  private final class ByBytes implements Workers {
    @Override
    public <R> List<Future<R>> submit(List<? extends Callable<R>> tasks) {
      List<byte[]> packed = tasks.stream().map(shipment::pack).toList();
      sent.addAll(packed);
      bundles.addAll(shipment.takeBundles());
      return packed.stream().map(this::<R>deliver).toList();
    }

    private <R> Future<R> deliver(byte[] task) {
      var future = new CompletableFuture<R>();
      try {
        Delivery.complete(future, Delivery.run(task, bundles::get));
      } catch (IOException e) {
        throw new UncheckedIOException(e);
      }
      return future;
    }

    @Override
    public void close() {}
  }
}
