"""What the benchmarks share: paths, the JVM's command line and tables."""

import math
import os
import subprocess
from collections.abc import Iterable, Sequence
from pathlib import Path

HERE = Path(__file__).resolve().parent
ROOT = HERE.parents[2]
OUT = ROOT / "target" / "bench"


def java(*flags: str) -> list[str]:
    """The start of a command that runs a class of the benchmark, with the kernel's options."""
    libraries = (OUT / "build" / "classpath.txt").read_text()
    path = f"{OUT / 'build' / 'classes'}{os.pathsep}{libraries}"
    tuning = ["java", "-cp", path, "dev.karush.notebook.install.JvmTuning"]
    options = subprocess.run(tuning, capture_output=True, text=True, check=True).stdout.split()
    return ["java", "--add-modules=jdk.incubator.vector", *options, *flags, "-cp", path]


def with_threads(threads: int) -> dict[str, str]:
    """An environment in which native libraries use this many threads, and pick their own kernels."""
    kept = {name: value for name, value in os.environ.items() if not name.startswith("OPENBLAS_")}
    names = ("OPENBLAS_NUM_THREADS", "OMP_NUM_THREADS", "RAYON_NUM_THREADS")
    return kept | dict.fromkeys(names, str(threads))


def models(path: Path) -> list[Path]:
    found = [path] if path.is_file() else sorted(path.glob("*.nl"))
    if not found:
        raise SystemExit(f"No .nl file at {path}")
    return [file.resolve() for file in found]


def geometric_mean(values: Iterable[float]) -> float:
    logs = [math.log(value) for value in values]
    return math.exp(sum(logs) / len(logs)) if logs else math.nan


def report(name: str, header: Sequence[str], rows: Iterable[Sequence[object]]) -> None:
    """Prints a Markdown table, and keeps it as NAME.md."""
    cells = [[text(cell) for cell in row] for row in (header, *rows)]
    widths = [max(map(len, column)) for column in zip(*cells, strict=True)]
    cells.insert(1, ["-" * width for width in widths])
    table = "".join(f"| {' | '.join(map(str.ljust, row, widths))} |\n" for row in cells)
    print(table)
    (OUT / f"{name}.md").write_text(table, encoding="utf-8")


def text(cell: object) -> str:
    if isinstance(cell, float):
        return f"{cell:.0f}" if cell >= 100 else f"{cell:.3g}"
    return str(cell).replace("|", "\\|")
