package dev.karush.view.typeset;

import dev.karush.model.Model;
import dev.karush.model.Variable;
import dev.karush.model.time.Timeline;

/** The variables of a model with a time axis: x(t), its rate, its values and integrals. */
final class TimeSymbols {
  private TimeSymbols() {}

  static String of(Variable variable, Model model) {
    Timeline line = model.timeline();
    Timeline.Entry entry = line.entry(variable.position());
    String time = plain(model.variableAt(line.time));
    return switch (entry.role()) {
      case STATIC, TIME -> plain(variable);
      case STATE, CONTROL, ALGEBRAIC, RATE -> curve(variable, model);
      case INITIAL -> at(entry, line.from, model);
      case FINAL -> at(entry, line.to, model);
      case SAMPLE -> at(entry, entry.node(), model);
      case INTEGRAL ->
          "{\\int_{%s}^{%s} \\left(%s\\right) d%s}"
              .formatted(
                  node(line.from, model), node(line.to, model), node(entry.node(), model), time);
    };
  }

  /** The line that says where time runs. */
  static String axis(Model model) {
    Timeline line = model.timeline();
    return "%s \\le %s \\le %s"
        .formatted(
            node(line.from, model), plain(model.variableAt(line.time)), node(line.to, model));
  }

  private static String at(Timeline.Entry entry, int time, Model model) {
    return "{" + curve(model.variableAt(entry.subject()), model) + "(" + node(time, model) + ")}";
  }

  private static String curve(Variable variable, Model model) {
    int state = model.timeline().entry(variable.position()).subject();
    return state < 0 ? plain(variable) : "{\\dot{" + plain(model.variableAt(state)) + "}}";
  }

  private static String node(int node, Model model) {
    return Formula.line(model.expression(node));
  }

  private static String plain(Variable variable) {
    return LatexSymbols.member(variable.array().name(), variable.key());
  }
}
