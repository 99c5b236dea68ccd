"""A new kernel's first solve, over its warm time. Runs in the project's own Python environment."""

import json
import sys
import time
from pathlib import Path
from typing import Any

from jupyter_client.manager import start_new_kernel

from common import geometric_mean, models, report

SOLVES = """
var model = read(%s);
var times = new ArrayList<Double>();
for (long end = System.nanoTime() + 2_000_000_000L; times.size() < 3 || System.nanoTime() < end; )
    times.add(solve(model, options().withThreads(1)).effort().seconds());
System.out.println(times.get(0) + " " + Collections.min(times));
"""


def first_and_warm(path: Path, idle: float) -> tuple[float, float]:
    printed: list[str] = []

    def keep(message: dict[str, Any]) -> None:
        if message["msg_type"] == "stream" and message["content"]["name"] == "stdout":
            printed.append(message["content"]["text"])

    manager, client = start_new_kernel(kernel_name="karush", startup_timeout=120)
    try:
        time.sleep(idle)
        cell = SOLVES % json.dumps(str(path))
        reply = client.execute_interactive(cell, timeout=600, output_hook=keep)
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    if reply["content"]["status"] != "ok":
        raise SystemExit(f"{path.name} failed: {reply['content']}")
    first, warm = "".join(printed).split()[-2:]
    return float(first), float(warm)


def main() -> None:
    times = {
        path.stem: first_and_warm(path, float(sys.argv[2])) for path in models(Path(sys.argv[1]))
    }
    rows: list[list[object]] = [
        [name, 1000 * first, 1000 * warm, first / warm] for name, (first, warm) in times.items()
    ]
    rows.append(["geometric mean", "", "", geometric_mean(a / b for a, b in times.values())])
    report("first-solve", ["problem", "first ms", "warm ms", "first over warm"], rows)


if __name__ == "__main__":
    main()
