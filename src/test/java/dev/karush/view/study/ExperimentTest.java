package dev.karush.view.study;

import static dev.karush.Karush.plotAgainst;
import static dev.karush.Karush.readFolder;
import static dev.karush.Karush.workbench;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.karush.catalog.Catalog;
import dev.karush.format.ModelFiles;
import dev.karush.method.interior.PenaltyBarrier;
import dev.karush.model.Model;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import tech.tablesaw.api.IntColumn;
import tech.tablesaw.api.Table;

/** What it takes to repeat a published experiment. */
class ExperimentTest {
  @Test
  void aFolderGivesItsNlFilesByName(@TempDir Path folder) {
    assertThatThrownBy(() -> readFolder(folder.toString())).hasMessageContaining("no .nl file");
    assertThatThrownBy(() -> readFolder(folder + "-absent")).hasMessageContaining("no such folder");
    ModelFiles.write(Catalog.model("hs71"), folder.resolve("b.nl"));
    ModelFiles.write(Catalog.model("hs6"), folder.resolve("a.nl"));
    assertThat(readFolder(folder.toString())).extracting(Model::name).containsExactly("a", "b");
  }

  @Test
  void settingsOfOneMethodGetTheirOwnLabels() {
    Benchmark both =
        workbench()
            .withMethods(PenaltyBarrier.published(), new PenaltyBarrier())
            .benchmark(List.of(Catalog.model("hs6"), Catalog.model("hs71")));
    Table rows = both.withLabels("published", "default").table();
    assertThat(rows.stringColumn("method"))
        .containsExactly("published", "default", "published", "default");
    assertThat(rows.intColumn("iterations").asList())
        .isEqualTo(both.table().intColumn("iterations").asList());
    assertThat(both.where("method", "pdb").withLabels("ours").table().stringColumn("method"))
        .containsExactly("ours", "ours");
    assertThatThrownBy(() -> both.withLabels("one")).hasMessageContaining("one label for each");
  }

  @Test
  void aParityPlotLeavesOutRowsWithoutBothFigures() {
    Table table =
        Table.create(
            "costs",
            IntColumn.create("paper", 2, 8, 0).appendMissing(),
            IntColumn.create("ours").append(4).appendMissing().append(3).append(5));
    var points = plotAgainst(table, "paper", "ours").getSeriesMap().get("ours");
    assertThat(points.getXData()).containsExactly(new double[] {1}, within(1e-12));
    assertThat(points.getYData()).containsExactly(new double[] {2}, within(1e-12));
    assertThat(plotAgainst(table.dropRange(1), "paper", "ours").getSeriesMap())
        .doesNotContainKey("ours");
  }
}
