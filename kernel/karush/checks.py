"""A clone's commands for contributors: test, javadoc and browser-test."""

from __future__ import annotations

import contextlib
import glob
import os
import re
import shutil
import time
from collections.abc import Iterator

from karush import build, environment
from karush.build import aloud, maven
from karush.layout import ROOT, TARGET
from karush.system import Failure, Lock, become, read

CHECKERS = ["requirements.txt", "requirements-test.txt"]


def test(arguments: list[str]) -> None:
    if arguments:
        raise Failure("test takes no arguments")
    start = time.monotonic()
    check_and_build = maven("-Pchecks", "spotless:check", "package")
    python = environment.venv(*CHECKERS)
    with _timed("Python's checks"):
        _check_python(python)
    with _timed("Java's checks and tests"), Lock(TARGET):
        build.package(check_and_build, quiet=False)
    with _timed("the Javadoc"):
        javadoc()
    with _timed("installing the kernel"):
        environment.with_venv()
    with _timed("the tests of the launcher, the jar and the kernel"):
        aloud([python, "-m", "unittest", "test_launcher", "test_jar", "test_kernel"])
    with _timed("the notebooks"):
        notebooks = sorted(glob.glob(os.path.join(glob.escape(ROOT), "notebooks", "*", "*.ipynb")))
        aloud([python, "-m", "karush.run_notebooks", "--jobs", "2", *notebooks])
    print(f"karush: everything passed, in {time.monotonic() - start:.0f} s")


def javadoc() -> None:
    # Whole packages, since JDK 17's javadoc crashes on a type nested in a record not given to it.
    packages = re.findall(r"(?m)^\| `([a-z.]+)` \|", read(os.path.join(ROOT, "docs", "api.md")))
    sources = ",".join(package.replace(".", "/") + "/*.java" for package in packages)
    command = maven(f"-Dapi.sources={sources}", "javadoc:jar", "source:jar-no-fork")
    build.refresh_jar()
    with Lock(TARGET):
        # The plugin would skip a run whose options are unchanged, so its last output goes first.
        shutil.rmtree(os.path.join(TARGET, "reports", "apidocs"), ignore_errors=True)
        with contextlib.suppress(FileNotFoundError):
            os.remove(os.path.join(TARGET, "maven-javadoc-plugin-stale-data.txt"))
        aloud(command)


def browser_test(arguments: list[str]) -> None:
    environment.with_venv()
    python = environment.venv(*CHECKERS)
    become([python, os.path.join(ROOT, "kernel", "browser_test.py"), *arguments])


def _check_python(python: str) -> None:
    bench = "src/bench/python"
    aloud([python, "-m", "ruff", "format", "--check", "kernel", bench])
    aloud([python, "-m", "ruff", "check", "kernel", bench])
    aloud([python, "-m", "mypy", "kernel"])
    lenient = ["--config-file=", "--ignore-missing-imports", "--disallow-untyped-defs"]
    aloud([python, "-m", "mypy", *lenient, bench])


@contextlib.contextmanager
def _timed(what: str) -> Iterator[None]:
    start = time.monotonic()
    yield
    print(f"karush: {what} took {time.monotonic() - start:.0f} s", flush=True)
