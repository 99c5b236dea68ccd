package dev.karush.view.table;

import dev.karush.model.Model;
import dev.karush.problem.ProblemInfo;
import dev.karush.rewrite.BoundTightening;
import dev.karush.structure.Convexity;
import dev.karush.structure.ConvexityProof;
import dev.karush.structure.Structure;
import java.util.List;
import java.util.stream.IntStream;
import tech.tablesaw.api.Table;

/** What is proved of the objective and of each constraint, and where a proof fails. Internal. */
public final class ConvexityTable implements Model.ConvexityReport {
  @Override
  public Table of(Model model) {
    model.requireNoTimeAxis("the table of convexity");
    ProblemInfo info = model.info();
    BoundTightening tightening = new BoundTightening(model, info);
    var box = tightening.contradiction().isEmpty() ? tightening.bounds() : info.variables();
    ConvexityProof proof = new ConvexityProof(Structure.over(model, box), info);

    // The objective comes first here, and last in the proof.
    int last = info.constraintCount();
    int[] rows =
        IntStream.range(model.objective().isPresent() ? -1 : 0, last)
            .map(k -> k < 0 ? last : k)
            .toArray();
    List<String> names = info.constraints().names();
    return new TableBuilder("convexity of " + model.name(), rows.length)
        .text("name", k -> rows[k] == last ? model.objectiveName() : names.get(rows[k]))
        .text("curvature", k -> proof.curvature(rows[k]).label())
        .text("needed", k -> proof.needed(rows[k]).map(Convexity::label).orElse("any"))
        .flag("proved", k -> proof.holds(rows[k]))
        .number("lowest", k -> proof.range(rows[k]).lower() + 0.0)
        .number("highest", k -> proof.range(rows[k]).upper() + 0.0)
        .text("fails at", k -> proof.holds(rows[k]) ? "" : proof.obstacle(rows[k]))
        .table();
  }
}
