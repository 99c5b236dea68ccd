package dev.karush.analysis.study;

import dev.karush.analysis.Fingerprint;
import dev.karush.problem.Formulation;
import dev.karush.solve.Method;
import dev.karush.solve.Options;
import java.io.Serializable;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/**
 * Problems under solvers, an entry for each pair that was tried.
 *
 * @param optima the objectives known from elsewhere, by problem
 * @param settings of each of our solvers, as text
 * @param fingerprints of each of our problems
 */
public record BenchmarkData(
    List<BenchmarkEntry> entries,
    Map<String, Double> optima,
    Map<String, String> settings,
    Map<String, String> fingerprints)
    implements Serializable {
  public static final BenchmarkData EMPTY =
      new BenchmarkData(List.of(), Map.of(), Map.of(), Map.of());

  /** Sends back the figures alone, so that many large solves do not fill the memory. */
  private record Task(Job job) implements Callable<BenchmarkEntry>, Serializable {
    @Override
    public BenchmarkEntry call() {
      return BenchmarkEntry.of("", "", job.call());
    }
  }

  public static BenchmarkData of(
      List<? extends Formulation> problems,
      List<Method> methods,
      Options options,
      TaskRunner batch) {
    if (problems.isEmpty() || methods.isEmpty()) {
      throw new IllegalArgumentException("A benchmark needs at least one problem and one method.");
    }
    List<String> names = Labels.distinct(problems.stream().map(Formulation::name).toList());
    List<String> solvers = Labels.distinct(methods.stream().map(Method::id).toList());
    Map<String, String> settings = new LinkedHashMap<>();
    for (int s = 0; s < methods.size(); s++) {
      settings.put(solvers.get(s), methods.get(s) + "; " + options);
    }
    Map<String, String> fingerprints = new LinkedHashMap<>();
    List<Task> tasks = new ArrayList<>();
    for (int p = 0; p < problems.size(); p++) {
      fingerprints.put(names.get(p), Fingerprint.of(problems.get(p)));
      for (Method method : methods) {
        tasks.add(new Task(new Job(problems.get(p), method, options, 0)));
      }
    }
    List<BenchmarkEntry> entries = new ArrayList<>();
    for (BenchmarkEntry entry : batch.run(tasks, trial -> BenchmarkEntry.of("", "", trial))) {
      int k = entries.size();
      entries.add(entry.as(names.get(k / solvers.size()), solvers.get(k % solvers.size())));
    }
    return new BenchmarkData(entries, Map.of(), settings, fingerprints);
  }

  public List<String> problems() {
    return entries.stream().map(BenchmarkEntry::problem).distinct().toList();
  }

  public List<String> solvers() {
    return entries.stream().map(BenchmarkEntry::solver).distinct().toList();
  }

  /** The solvers' own counts, in the order in which they first appear. */
  public List<Measure> counts() {
    return entries.stream()
        .flatMap(entry -> entry.ownCounts().keySet().stream())
        .distinct()
        .map(Measure::count)
        .toList();
  }

  public Measure measure(String name) {
    List<Measure> measures = Stream.concat(Measure.COSTS.stream(), counts().stream()).toList();
    List<String> labels = measures.stream().map(Measure::label).toList();
    if (!labels.contains(name)) {
      throw new IllegalArgumentException(
          "There is no measure \"%s\". Choose from %s.".formatted(name, String.join(", ", labels)));
    }
    return measures.get(labels.indexOf(name));
  }

  public BenchmarkData where(Predicate<BenchmarkEntry> kept) {
    return new BenchmarkData(
        entries.stream().filter(kept).toList(), optima, settings, fingerprints);
  }

  public BenchmarkData withSolved(Predicate<BenchmarkEntry> solved) {
    List<BenchmarkEntry> judged =
        entries.stream().map(entry -> entry.asSolved(solved.test(entry))).toList();
    return new BenchmarkData(judged, optima, settings, fingerprints);
  }

  /** Adds the solvers of another benchmark, with what it knows of them and of the problems. */
  public BenchmarkData with(BenchmarkData other) {
    BenchmarkData both = with(other.entries);
    List<String> added = both.solvers().subList(solvers().size(), both.solvers().size());
    Map<String, String> allSettings = new LinkedHashMap<>(settings);
    allSettings.putAll(other.withLabels(added).settings);
    Map<String, String> allFingerprints = new LinkedHashMap<>(other.fingerprints);
    allFingerprints.putAll(fingerprints);
    return new BenchmarkData(both.entries, other.optima, allSettings, allFingerprints)
        .withOptima(optima);
  }

  /** Adds the results of other solvers; one whose name is taken gets a number. */
  public BenchmarkData with(List<BenchmarkEntry> others) {
    Map<String, List<String>> ours = bySpelling(entries);
    Map<String, List<String>> foreign = bySpelling(others);
    List<String> theirs = others.stream().map(BenchmarkEntry::solver).distinct().toList();
    List<String> all = new ArrayList<>(solvers());
    int known = all.size();
    all.addAll(theirs);
    List<String> labels = Labels.distinct(all);
    List<BenchmarkEntry> merged = new ArrayList<>(entries);
    for (BenchmarkEntry other : others) {
      String spelling = spelling(other.problem());
      List<String> namesakes = ours.getOrDefault(spelling, List.of());
      boolean plain =
          namesakes.size() == 1 && foreign.getOrDefault(spelling, List.of()).size() == 1;
      String problem = plain ? namesakes.get(0) : other.problem();
      merged.add(other.as(problem, labels.get(known + theirs.indexOf(other.solver()))));
    }
    return new BenchmarkData(merged, optima, settings, fingerprints);
  }

  private static Map<String, List<String>> bySpelling(List<BenchmarkEntry> entries) {
    return entries.stream()
        .map(BenchmarkEntry::problem)
        .distinct()
        .collect(Collectors.groupingBy(BenchmarkData::spelling));
  }

  /** Collections differ in case and in padding: HS6 is hs006. */
  private static String spelling(String problem) {
    return problem.toLowerCase(Locale.ROOT).replaceAll("(?<=\\p{L})0+(?=\\d)", "");
  }

  /** Renames the solvers, in their order. */
  public BenchmarkData withLabels(List<String> wanted) {
    List<String> solvers = solvers();
    if (wanted.size() != solvers.size()) {
      throw new IllegalArgumentException(
          "Give one label for each of " + solvers + ", not " + wanted + ".");
    }
    List<String> labels = Labels.distinct(wanted);
    Map<String, String> renamed = new LinkedHashMap<>();
    for (int k = 0; k < solvers.size(); k++) {
      String text = settings.get(solvers.get(k));
      if (text != null) {
        renamed.put(labels.get(k), text);
      }
    }
    List<BenchmarkEntry> rows =
        entries.stream()
            .map(entry -> entry.as(entry.problem(), labels.get(solvers.indexOf(entry.solver()))))
            .toList();
    return new BenchmarkData(rows, optima, renamed, fingerprints);
  }

  public BenchmarkData withOptima(Map<String, Double> known) {
    Map<String, Double> merged = new LinkedHashMap<>(optima);
    merged.putAll(known);
    return new BenchmarkData(entries, merged, settings, fingerprints);
  }
}
