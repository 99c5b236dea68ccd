"""Karush against other solvers: one table, a summary and a performance profile."""

import csv
import math
import sys
from argparse import Namespace
from dataclasses import astuple
from importlib.metadata import version

from matplotlib.figure import Figure
from pounce import read_nl

from common import OUT, geometric_mean, models, report, text
from solvers import Result, Solver

Results = dict[str, dict[str, Result]]

# An objective this much above the best found, relatively, is marked as another local optimum.
WORSE = 1e-4


def run(settings: Namespace) -> None:
    names = list(dict.fromkeys(["karush", *settings.solvers]))
    results = measure(names, settings)
    names = [n for n in names if any(row[n].verdict != "skipped" for row in results.values())]
    stem = f"peers-{settings.folder.resolve().stem}"
    rows = [[problem, *cells(row, names)] for problem, row in results.items()]
    report(stem, ["problem", *(f"{name} ms" for name in names)], rows)
    summarize(stem, names, results)
    with (OUT / f"{stem}.csv").open("w", newline="", encoding="utf-8") as file:
        out = csv.writer(file)
        out.writerow(["problem", "solver", "verdict", "seconds", "objective"])
        out.writerows([p, n, *astuple(row[n])] for p, row in results.items() for n in names)
    profile(names, results).savefig(OUT / f"{stem}.png", dpi=150)
    print("* a worse objective than another solver found")
    packages = ("casadi", "pounce-solver", "unopy", "highspy", "clarabel")
    print(", ".join(f"{name} {version(name)}" for name in packages))
    print(f"Tables, the profile and each solver's log are in {OUT}")


def measure(names: list[str], settings: Namespace) -> Results:
    """Each problem goes to every solver in turn, and each time another solver is first."""
    solvers = [Solver(name, settings) for name in names]
    results: Results = {}
    try:
        for path in models(settings.folder):
            try:
                model = read_nl(str(path))
            except (ValueError, RuntimeError) as error:
                print(f"Left out {path.name}: {error}", file=sys.stderr)
                continue
            row = results[path.stem] = {s.name: s.solve(path, model) for s in solvers}
            print(path.stem, *cells(row, names), sep="\t", file=sys.stderr)
            solvers.append(solvers.pop(0))
    finally:
        for solver in solvers:
            solver.close()
    if not results:
        raise SystemExit("No model could be read")
    return results


def cells(row: dict[str, Result], names: list[str]) -> list[str]:
    best = min((r.objective for r in row.values() if r.verdict == "solved"), default=0)

    def cell(result: Result) -> str:
        if result.verdict != "solved":
            return result.verdict
        worse = result.objective > best + WORSE * max(1, abs(best))
        return text(1000 * result.seconds) + ("*" if worse else "")

    return [cell(row[name]) for name in names]


def summarize(stem: str, names: list[str], results: Results) -> None:
    times = {name: [row[name].seconds for row in results.values()] for name in names}
    if len(names) > 1:
        peers = zip(*(times[name] for name in names[1:]), strict=True)
        times["fastest peer on each"] = [min(row) for row in peers]
    rows = []
    for name, theirs in times.items():
        pairs = list(zip(times["karush"], theirs, strict=True))
        ratios = [ours / other for ours, other in pairs if math.isfinite(ours + other)]
        ahead = sum(other < ours for ours, other in pairs)
        solved = sum(map(math.isfinite, theirs))
        rows.append(
            [name, f"{solved} of {len(results)}", len(ratios), geometric_mean(ratios), ahead]
        )
    header = ["solver", "solved", "both solve", "Karush's time over its", "ahead of Karush on"]
    report(f"{stem}-summary", header, rows)


def profile(names: list[str], results: Results) -> Figure:
    """Dolan and Moré's performance profile."""
    ratios: dict[str, list[float]] = {name: [] for name in names}
    for row in results.values():
        best = min(result.seconds for result in row.values())
        for name in names:
            if row[name].verdict == "solved":
                ratios[name].append(row[name].seconds / best)
    edge = 2 * max(max(values, default=1) for values in ratios.values())
    figure = Figure(figsize=(7, 4.2), layout="constrained")
    axes = figure.subplots()
    for name, values in ratios.items():
        shares = [count / len(results) for count in (*range(len(values) + 1), len(values))]
        axes.step([1, *sorted(values), edge], shares, where="post", label=name)
    axes.set(xscale="log", xlim=(1, edge), ylim=(0, 1.02))
    axes.set(xlabel="time over the fastest solver's", ylabel="share of problems solved")
    axes.grid(alpha=0.3)
    axes.legend(loc="lower right")
    return figure
