package dev.karush.view.chart;

import dev.karush.analysis.Curves;
import dev.karush.problem.Limits;
import dev.karush.solve.Outcome;
import dev.karush.view.render.Axes;
import dev.karush.view.render.Charts;
import dev.karush.view.text.NameSearch;
import dev.karush.view.text.Phrases;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.ToLongFunction;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.knowm.xchart.XYChart;

/**
 * Arrays of variables against their subscripts. It goes by the variables' names, so that it serves
 * a solution from a file too.
 */
public final class TrajectoryPlot {
  private static final int MOST_LINES = 10;
  private static final Pattern SUBSCRIPT = Pattern.compile("(?:'[^']*+')++|[^,']++");
  private static final Pattern NUMBER = Pattern.compile("-?\\d+(\\.\\d+)?(E-?\\d+)?");

  private record Member(int variable, List<String> subscripts) {}

  private record Line(String name, int[] variables, double[] positions) {}

  private TrajectoryPlot() {}

  public static XYChart of(Outcome outcome, List<String> wanted) {
    Optional<Curves> curves = Curves.in(outcome);
    if (curves.isPresent()) {
      return new TimePlots(curves.get()).trajectories(wanted);
    }
    Limits bounds = outcome.info().variables();
    Map<String, List<Member>> arrays = arrays(bounds.names());
    List<String> names = List.copyOf(arrays.keySet());
    List<Line> lines = new ArrayList<>();
    for (String name : wanted.isEmpty() ? names : wanted) {
      String array = names.get(NameSearch.position(names, name, "array of variables"));
      lines.addAll(lines(array, arrays.getOrDefault(array, List.of())));
    }
    String title = "Trajectories of " + outcome.info().name();
    if (lines.isEmpty()) {
      return Charts.message(title, "The problem has no indexed variables.");
    }
    int shown = Math.min(lines.size(), MOST_LINES);
    XYChart chart =
        Charts.xy(
            title + (shown < lines.size() ? ": " + shown + " of " + lines.size() : ""),
            "index",
            wanted.size() == 1 ? wanted.get(0) : "value");
    for (int k = 0; k < shown; k++) {
      Line line = lines.get(shown == 1 ? 0 : k * (lines.size() - 1) / (shown - 1));
      double[] values =
          IntStream.of(line.variables).mapToDouble(j -> outcome.answer().x()[j]).toArray();
      Charts.line(chart, line.name, line.positions, values)
          .setMarkerColor(Charts.color(k))
          .setLineColor(Charts.color(k));
      drawIfTouched(chart, line, values, bounds.lower(), bounds, k);
      drawIfTouched(chart, line, values, bounds.upper(), bounds, k);
    }
    Axes.roundTicks(chart);
    if (lines.stream()
        .flatMapToDouble(line -> Arrays.stream(line.positions))
        .allMatch(t -> t == Math.rint(t))) {
      Axes.wholeNumberX(chart);
    }
    return chart;
  }

  private static void drawIfTouched(
      XYChart chart, Line line, double[] values, double[] side, Limits bounds, int colour) {
    double[] bound =
        IntStream.of(line.variables)
            .mapToDouble(j -> bounds.isEquality(j) ? Double.NaN : side[j])
            .toArray();
    if (IntStream.range(0, bound.length)
        .anyMatch(k -> Math.abs(values[k] - bound[k]) <= 1e-5 * Math.max(1, Math.abs(values[k])))) {
      boolean isFirst = !chart.getSeriesMap().containsKey("bound on " + line.name);
      // XChart begins the dashes anew at every point, so a level bound gets only two.
      double[] known = Arrays.stream(bound).filter(Double::isFinite).distinct().toArray();
      double[] ends = {line.positions[0], line.positions[bound.length - 1]};
      boolean level = known.length == 1 && Arrays.stream(bound).noneMatch(Double::isInfinite);
      double[] y = level ? new double[] {known[0], known[0]} : bound;
      Charts.guide(Charts.line(chart, "bound on " + line.name, level ? ends : line.positions, y))
          .setLineColor(Charts.color(colour))
          .setShowInLegend(isFirst && chart.getSeriesMap().size() <= MOST_LINES);
    }
  }

  private static Map<String, List<Member>> arrays(List<String> names) {
    Map<String, List<Member>> arrays = new LinkedHashMap<>();
    for (int j = 0; j < names.size(); j++) {
      String name = names.get(j);
      String family = Phrases.family(name);
      if (name.length() > family.length() + 2) {
        String inside = name.substring(family.length() + 1, name.length() - 1);
        List<String> subscripts =
            SUBSCRIPT.matcher(inside).results().map(MatchResult::group).toList();
        List<Member> members = arrays.computeIfAbsent(family, absent -> new ArrayList<>());
        if (!subscripts.isEmpty()
            && (members.isEmpty() || members.get(0).subscripts.size() == subscripts.size())) {
          members.add(new Member(j, subscripts));
        }
      }
    }
    return arrays;
  }

  /** The subscript with the most values runs along the axis; the others tell the lines apart. */
  private static List<Line> lines(String array, List<Member> members) {
    ToLongFunction<Integer> spread =
        d -> members.stream().map(member -> member.subscripts.get(d)).distinct().count();
    int dimension = members.isEmpty() ? 0 : members.get(0).subscripts.size();
    int axis =
        IntStream.range(0, dimension).boxed().max(Comparator.comparingLong(spread)).orElse(0);
    boolean numeric =
        members.stream().allMatch(member -> NUMBER.matcher(member.subscripts.get(axis)).matches());
    Map<String, List<Member>> groups = new LinkedHashMap<>();
    for (Member member : members) {
      List<String> others = new ArrayList<>(member.subscripts);
      others.set(axis, "·");
      String name = others.size() == 1 ? array : array + "[" + String.join(",", others) + "]";
      groups.computeIfAbsent(name, absent -> new ArrayList<>()).add(member);
    }
    List<Line> lines = new ArrayList<>();
    ToDoubleFunction<Member> place = member -> Double.parseDouble(member.subscripts.get(axis));
    groups.forEach(
        (name, group) -> {
          if (numeric) {
            group.sort(Comparator.comparingDouble(place));
          }
          double[] positions = new double[group.size()];
          Arrays.setAll(positions, k -> numeric ? place.applyAsDouble(group.get(k)) : k);
          lines.add(new Line(name, group.stream().mapToInt(Member::variable).toArray(), positions));
        });
    return lines;
  }
}
