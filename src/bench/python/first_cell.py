"""The wait for a new kernel's first answer. Runs in the project's own Python environment."""

import statistics
import sys
import time

from jupyter_client.manager import start_new_kernel

from common import report

SOLVE = """
var m = new Model("hs71");
var x = m.variables("x", 4).between(1, 5).startAt(1, 5, 5, 1);
m.minimize(x.get(0).times(x.get(3)).times(sum(x.get(0), x.get(1), x.get(2))).plus(x.get(2)));
m.subjectTo("volume", product(x).atLeast(25));
m.subjectTo("sphere", sumOfSquares(x).equalTo(40));
solve(m)
"""
CASES = {
    "bare JJava, 1 + 1": ("java", "1 + 1"),
    "Karush, 1 + 1": ("karush", "1 + 1"),
    "Karush, a model solved and shown": ("karush", SOLVE),
}


def wait(kernel: str, cell: str) -> float:
    start = time.perf_counter()
    manager, client = start_new_kernel(kernel_name=kernel, startup_timeout=120)
    try:
        reply = client.execute_interactive(cell, timeout=120, output_hook=lambda _: None)
        seconds = time.perf_counter() - start
    finally:
        client.stop_channels()
        manager.shutdown_kernel(now=True)
    if reply["content"]["status"] != "ok":
        raise SystemExit(f"The cell failed in the kernel {kernel}: {reply['content']}")
    return seconds


def main() -> None:
    rounds = [[wait(*case) for case in CASES.values()] for _ in range(int(sys.argv[1]))]
    medians = [statistics.median(times) for times in zip(*rounds, strict=True)]
    rows = [[name, s, s / medians[0]] for name, s in zip(CASES, medians, strict=True)]
    report("first-cell", ["kernel and cell", "seconds from launch", "over bare JJava"], rows)


if __name__ == "__main__":
    main()
