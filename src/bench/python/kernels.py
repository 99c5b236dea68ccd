"""The JMH benchmarks, each reduced to a table."""

import json
import subprocess
import sys
from argparse import Namespace
from pathlib import Path

from common import HERE, OUT, geometric_mean, java, models, report, with_threads

PIVOTS = 64


def jmh(
    pattern: str, seconds: float, *options: str, warm_up: int = 3
) -> dict[tuple[str, ...], float]:
    """The median seconds of a call, by method and then parameters in the order of their names."""
    result = OUT / "jmh.json"
    period = f"{max(1, round(1000 * seconds))}ms"
    command = [*java(), "org.openjdk.jmh.Main", pattern, "-bm", "avgt", "-tu", "s", "-f", "1"]
    command += ["-wi", str(warm_up), "-w", period, "-i", "3", "-r", period, "-foe", "true"]
    command += ["-rf", "json", "-rff", str(result), *options]
    with (OUT / "jmh.log").open("w") as log:
        if subprocess.run(command, stdout=log, stderr=log, check=False).returncode:
            raise SystemExit(f"JMH failed; see {log.name}")
    medians = {}
    for run in json.loads(result.read_text()):
        parameters = [value for _, value in sorted(run["params"].items())]
        method = run["benchmark"].rpartition(".")[2]
        medians[method, *parameters] = run["primaryMetric"]["scorePercentiles"]["50.0"]
    return medians


def factorization(settings: Namespace) -> None:
    options = ("-p", f"grid={','.join(settings.grids)}")
    one = jmh("FactorizationBenchmark", settings.seconds, *options)
    two = jmh("FactorizationBenchmark.factorize", settings.seconds, *options, "-p", "threads=2")
    rows = []
    for grid in settings.grids:
        side, dimensions = map(int, grid.split("^"))
        times = [one[step, grid, "1"] for step in ("analyseAndFactorize", "factorize", "solve")]
        speed_up = times[1] / two["factorize", grid, "2"]
        rows.append([grid, 3 * side**dimensions, *(1000 * time for time in times), speed_up])
    header = ["grid", "rows", "analyse and factorize ms", "factorize ms", "refined solve ms"]
    report("factorization", [*header, "speed-up on two threads"], rows)


def update(settings: Namespace) -> None:
    orders = ",".join(map(str, settings.orders))
    ours = jmh(
        "UpdateBenchmark", settings.seconds, "-p", f"order={orders}", "-p", f"pivots={PIVOTS}"
    )
    rows = []
    for order in settings.orders:
        command = [
            sys.executable,
            str(HERE / "dgemm.py"),
            *map(str, (order, PIVOTS, settings.seconds)),
        ]
        seconds = float(subprocess.check_output(command, env=with_threads(1)))
        theirs = 2 * order * order * PIVOTS / seconds / 1e9
        # Only the triangle counts, though tiles on the diagonal compute more.
        rate = order * (order + 1) * PIVOTS / ours["update", str(order), str(PIVOTS)] / 1e9
        rows.append([order, rate, theirs, f"{rate / theirs:.0%}"])
    report("update", ["order", "Karush GFLOP/s", "OpenBLAS dgemm GFLOP/s", "share"], rows)


def derivatives(settings: Namespace) -> None:
    files = [str(path) for path in models(settings.folder)]
    if any("," in file for file in files):
        raise SystemExit("JMH cannot take a path that has a comma in it")
    times = jmh(
        "DerivativeBenchmark", settings.seconds / 5, "-p", f"file={','.join(files)}", warm_up=5
    )
    pairs = {
        Path(file).stem: (times["functions", file], times["everything", file]) for file in files
    }
    rows: list[list[object]] = [[n, 1e6 * f, 1e6 * e, e / f] for n, (f, e) in pairs.items()]
    rows.append(["geometric mean", "", "", geometric_mean(e / f for f, e in pairs.values())])
    report("derivatives", ["problem", "functions µs", "with all derivatives µs", "ratio"], rows)
