package dev.karush.view.chart;

import static org.assertj.core.api.Assertions.assertThat;

import dev.karush.analysis.study.LocalWorkers;
import dev.karush.analysis.study.SweepData;
import dev.karush.analysis.study.TaskRunner;
import dev.karush.method.Methods;
import dev.karush.model.Model;
import dev.karush.model.Parameter;
import dev.karush.solve.Options;
import java.util.concurrent.ForkJoinPool;
import org.junit.jupiter.api.Test;

class SweepPlotsTest {
  @Test
  void aSweepIsLabelledFromLeftToRightWhicheverWayItRan() {
    Model model = new Model("ramp");
    Parameter target = model.parameter("target", 0);
    model.minimize(model.variable("x").upperBound(1).minus(target).squared());
    for (double[] values : new double[][] {{0, 2}, {2, 0}}) {
      SweepData data =
          SweepData.of(
              model,
              target,
              values,
              Methods.byId("auto"),
              Options.defaults(),
              new TaskRunner(
                  new LocalWorkers(ForkJoinPool.commonPool(), false), (done, total) -> {}));
      assertThat(new SweepPlots(data).label(data.changes().get(0)))
          .isEqualTo("x reaches its upper bound");
    }
  }
}
