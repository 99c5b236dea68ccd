"""How time and memory grow with the size of an optimal-control model."""

import json
import subprocess
from argparse import Namespace
from typing import Any

from common import java, report


def run(settings: Namespace) -> None:
    runs = [measure(size, settings) for size in settings.sizes]
    rows = [list(figures.values()) for figures in runs]
    first, last = runs[0], runs[-1]
    growth = [last[k] / v if v and not isinstance(v, str) else "" for k, v in first.items()]
    growth[1] = "last over first"
    report("scale", [name.replace("_", " ") for name in first], [*rows, growth])


def measure(size: int, settings: Namespace) -> dict[str, Any]:
    command = [*java(f"-Xmx{settings.heap}"), "dev.karush.bench.OptimalControl"]
    done = subprocess.run(
        [*command, str(size), str(settings.threads)], capture_output=True, text=True, check=False
    )
    if done.returncode:
        raise SystemExit(f"The model of {size} variables failed:\n{done.stderr}")
    figures: dict[str, Any] = json.loads(done.stdout)
    return figures | {"ms_an_iteration": 1000 * figures["solve_s"] / max(1, figures["iterations"])}
