package dev.karush.view.study;

import dev.karush.analysis.DiagnosisData;
import dev.karush.view.Solution;
import dev.karush.view.render.Html;
import dev.karush.view.render.Numbers;
import dev.karush.view.study.Findings.Finding;
import java.util.List;
import tech.tablesaw.api.Table;

/** Whether a solution is well posed: independence, degeneracy, curvature, scaling, convergence. */
public final class Diagnosis extends Reported {
  private final String subject;
  private final DiagnosisData data;
  private final List<Finding> findings;

  Diagnosis(Solution solution) {
    subject = solution.outcome().outline().name();
    data = DiagnosisData.of(solution.formulation().orElse(null), solution.outcome());
    findings = new Findings(data, solution.outcome(), solution.formulation().isPresent()).all();
  }

  /** A row for each check: check, result (ok, warning, note or skipped), finding. */
  public Table table() {
    return new Columns("diagnosis", findings.size())
        .text("check", k -> findings.get(k).check())
        .text("result", k -> findings.get(k).result().label())
        .text("finding", k -> findings.get(k).text())
        .table();
  }

  /** The findings that call for attention; empty if there are none. */
  public List<String> warnings() {
    return findings.stream().filter(Finding::isWarning).map(Finding::text).toList();
  }

  /** The observed order of convergence of the KKT error; NaN if the history shows none. */
  public double order() {
    return data.rate() == null ? Double.NaN : data.rate().order();
  }

  @Override
  Report report() {
    int warnings = warnings().size();
    Report report =
        new Report(
            warnings == 0 ? Html.GOOD : Html.DOUBTFUL,
            "Diagnosis",
            subject + ", " + (warnings == 0 ? "no warnings" : Numbers.count(warnings, "warning")));
    for (Finding finding : findings) {
      report.section(Words.capitalized(finding.check()) + ": " + finding.result().label());
      report.say(finding.text());
    }
    return report;
  }
}
