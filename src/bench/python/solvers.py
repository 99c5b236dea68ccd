"""Drives the worker processes, and judges their answers by one standard."""

import json
import math
import subprocess
import sys
from argparse import Namespace
from dataclasses import dataclass
from pathlib import Path
from threading import Timer
from typing import Any

import numpy as np

from common import HERE, OUT, java, with_threads
from quadratic import degree

NAMES = ("karush", "ipopt", "pounce", "uno-ipm", "uno-sqp", "hipparchus", "highs", "clarabel")
ON_THE_JVM = ("karush", "hipparchus")

# These are not given problems of more variables and constraints than this.
LARGEST = {"uno-sqp": 600, "hipparchus": 100}
# These are given linear programs only, and quadratic programs only.
DEGREE = {"highs": 1, "clarabel": 2}
LOAD_SECONDS = 60
FEASIBLE = 1e-5


@dataclass(frozen=True)
class Result:
    verdict: str
    seconds: float = math.inf
    objective: float = math.nan


class Solver:
    """One worker, started again whenever it dies or has to be stopped."""

    def __init__(self, name: str, settings: Namespace) -> None:
        self.name = name
        self.settings = settings
        self.log = (OUT / f"{name}.log").open("w")
        self.process: subprocess.Popen[str] | None = None

    def solve(self, path: Path, model: Any) -> Result:
        if model.n + model.m > LARGEST.get(self.name, math.inf):
            return Result("skipped")
        if self.name in DEGREE and degree(model) != DEGREE[self.name]:
            return Result("skipped")
        self.process = self.process or self.start()
        print(path, file=self.process.stdin, flush=True)
        line = self.read(self.process, LOAD_SECONDS)
        if line == "loaded\n":
            # A solver looks at its clock once an iteration, if at all.
            line = self.read(self.process, self.settings.time_limit + 3)
        if not line.endswith("\n"):
            self.close()
            return Result("failed")
        reply = json.loads(line)
        if reply["seconds"] >= self.settings.time_limit:
            return Result("limit")
        if not reply["optimal"]:
            return Result("failed")
        x = np.array(reply["x"], dtype=float)
        if not violation(model, x) <= FEASIBLE:
            return Result("infeasible")
        return Result("solved", reply["seconds"], model.objective(x))

    def start(self) -> "subprocess.Popen[str]":
        settings = self.settings
        arguments = [self.name, str(settings.repeat), str(settings.time_limit)]
        if self.name in ON_THE_JVM:
            command = [*java(), "dev.karush.bench.Worker", *arguments]
            command += [str(settings.threads), settings.method, "cold" if settings.cold else "warm"]
        else:
            command = [sys.executable, str(HERE / "worker.py"), *arguments]
        return subprocess.Popen(
            command,
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            stderr=self.log,
            encoding="utf-8",
            env=with_threads(settings.threads),
        )

    @staticmethod
    def read(process: "subprocess.Popen[str]", seconds: float) -> str:
        assert process.stdout
        watchdog = Timer(seconds, process.kill)
        watchdog.start()
        try:
            return process.stdout.readline()
        finally:
            watchdog.cancel()

    def close(self) -> None:
        if self.process:
            self.process.kill()
            self.process.communicate()
            self.process = None


def violation(model: Any, x: Any) -> float:
    """The furthest that a variable or constraint lies outside its limits, relative to its size."""
    values = np.concatenate([x, model.constraints(x)])
    lower = np.concatenate([model.x_l, model.g_l])
    upper = np.concatenate([model.x_u, model.g_u])
    return float(
        np.max(np.abs(values - np.clip(values, lower, upper)) / np.maximum(1, abs(values)))
    )
