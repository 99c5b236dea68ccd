"""Karush's benchmarks. Each prints a table, and keeps it in target/bench."""

import os
import subprocess
from argparse import ArgumentDefaultsHelpFormatter, ArgumentParser, Namespace
from collections.abc import Callable
from pathlib import Path

import kernels
import peers
import scale
from common import HERE, ROOT, java
from solvers import NAMES


def in_kernel(script: str, *arguments: object) -> None:
    # This command of the launcher installs both kernels before it shows its help, in .venv if no
    # environment is active.
    inactive = os.environ | {"VIRTUAL_ENV": "", "CONDA_PREFIX": ""}
    launcher = [str(ROOT / "karush"), "run", "--help"]
    subprocess.run(launcher, env=inactive, stdout=subprocess.DEVNULL, check=True)
    command = [str(ROOT / ".venv/bin/python"), str(HERE / script), *map(str, arguments)]
    done = subprocess.run(command, env=os.environ | {"JUPYTER_PREFER_ENV_PATH": "1"}, check=False)
    raise SystemExit(done.returncode)


def first_cell(settings: Namespace) -> None:
    in_kernel("first_cell.py", settings.repeat)


def first_solve(settings: Namespace) -> None:
    in_kernel("first_solve.py", settings.folder, settings.idle)


def pde(settings: Namespace) -> None:
    command = [*java(f"-Xmx{settings.heap}"), "dev.karush.bench.PdeBenchmark"]
    raise SystemExit(subprocess.run([*command, *map(str, settings.sides)], check=False).returncode)


def cluster(settings: Namespace) -> None:
    opened = ("java.lang", "java.lang.invoke", "java.nio", "sun.nio.ch")
    command = java(*(f"--add-opens=java.base/{name}=ALL-UNNAMED" for name in opened))
    tested = ROOT / "target/pyspark/pyspark"
    environment = {"SPARK_HOME": str(tested)} if tested.exists() else {}
    environment |= os.environ | {"SPARK_LOCAL_IP": "127.0.0.1"}
    command.append("dev.karush.bench.ClusterBenchmark")
    raise SystemExit(subprocess.run(command, env=environment, check=False).returncode)


def positive(word: str) -> int:
    if int(word) < 1:
        raise ValueError(word)
    return int(word)


def main() -> None:
    parser = ArgumentParser(prog="src/bench/run", description=__doc__)
    commands = parser.add_subparsers(required=True, metavar="BENCHMARK")

    def add(name: str, run: Callable[[Namespace], None], summary: str) -> ArgumentParser:
        made = commands.add_parser(
            name, help=summary, formatter_class=ArgumentDefaultsHelpFormatter
        )
        made.set_defaults(run=run)
        return made

    command = add("peers", peers.run, "Karush against other solvers")
    command.add_argument("folder", type=Path, help="a folder of .nl files, or one file")
    command.add_argument("--solvers", nargs="+", choices=NAMES, default=NAMES, help="who runs")
    command.add_argument(
        "--repeat", type=positive, default=3, help="runs, of which the best counts"
    )
    command.add_argument("--time-limit", type=float, default=10.0, help="seconds for one run")
    command.add_argument("--threads", type=positive, default=1, help="for every solver")
    command.add_argument("--cold", action="store_true", help="leaves out the kernel's warm-up")
    command.add_argument("--method", default="auto", help="Karush's method")

    factorization = add("factorization", kernels.factorization, "LDLᵀ, on one and two threads")
    grids = ["5^1", "30000^1", "200^2", "24^3"]
    factorization.add_argument("--grids", nargs="+", default=grids, help="SIDE^DIMENSIONS")
    update = add("update", kernels.update, "the update kernel against OpenBLAS")
    update.add_argument(
        "--orders", nargs="+", type=positive, default=[256, 512, 1024], help="fronts"
    )
    derivatives = add("derivatives", kernels.derivatives, "derivatives against the functions alone")
    derivatives.add_argument("folder", type=Path, help="a folder of .nl files, or one file")
    for command in (factorization, update, derivatives):
        command.add_argument("--seconds", type=float, default=1.0, help="scales JMH's iterations")

    command = add("scale", scale.run, "optimal control with up to a million variables")
    command.add_argument(
        "--sizes", nargs="+", type=positive, default=[10**5, 10**6], help="variables"
    )
    command.add_argument("--heap", default="2g", help="the JVM's largest heap")
    command.add_argument("--threads", type=positive, default=1, help="for the solver")

    command = add("pde", pde, "trins against ipm on the control of a PDE")
    command.add_argument("--sides", nargs="+", type=positive, default=[], help="of the grid")
    command.add_argument("--heap", default="1g", help="the JVM's largest heap")

    add("cluster", cluster, "two Spark workers against one thread")

    command = add("first-cell", first_cell, "a new kernel against bare JJava")
    command.add_argument("--repeat", type=positive, default=5, help="launches; the median counts")

    command = add("first-solve", first_solve, "a new kernel's first solve against its warm time")
    command.add_argument("folder", type=Path, help="a folder of .nl files, or one file")
    command.add_argument("--idle", type=float, default=6.0, help="seconds before the first cell")

    settings = parser.parse_args()
    settings.run(settings)


if __name__ == "__main__":
    main()
